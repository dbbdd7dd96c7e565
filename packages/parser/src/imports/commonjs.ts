/** What a `require` switches on. */
import type * as t from "@babel/types";
import { keyName } from "../names.ts";
import { errorAt, type Parser } from "../syntax/context.ts";
import { isValue, type Meaning, type NamespaceMeaning } from "../vocabulary.ts";
import { applied, bareEntries, moduleNamed, type Switches } from "./esm.ts";

function textOf(node: t.Node | undefined): string | undefined {
  if (node?.type === "TemplateLiteral" && node.expressions.length === 0) {
    return node.quasis[0]?.value.cooked;
  }
  const value = (node as { value?: unknown } | undefined)?.value;
  return typeof value === "string" ? value : undefined;
}

export function requiredName(node: t.Node | null | undefined): string | undefined {
  if (node?.type === "TSAsExpression") return requiredName(node.expression);
  if (node?.type !== "CallExpression" || node.callee.type !== "Identifier") return undefined;
  return node.callee.name === "require" ? textOf(node.arguments[0]) : undefined;
}

function dynamicName(node: t.Node | null | undefined): string | undefined {
  const call = node?.type === "AwaitExpression" ? node.argument : undefined;
  if (call?.type === "ImportExpression") return textOf(call.source);
  const isImport = call?.type === "CallExpression" && call.callee.type === "Import";
  return isImport ? textOf(call.arguments[0]) : undefined;
}

/** The module that an expression gives as one object, if that module has keywords. */
export function namespaceOf(
  p: Parser,
  node: t.Node | null | undefined,
): NamespaceMeaning | undefined {
  if (node?.type === "Identifier") {
    const meaning = p.funq.words.meaningOf(p, node.name);
    return meaning?.kind === "namespace" ? meaning : undefined;
  }
  const specifier = requiredName(node) ?? dynamicName(node);
  const entries = specifier && moduleNamed(p, specifier)?.entries;
  return entries ? { kind: "namespace", specifier, entries } : undefined;
}

/** `require("funq");` */
export function readBareRequire(p: Parser, node: t.ExpressionStatement): Switches | undefined {
  const specifier = requiredName(node.expression);
  const module = specifier && moduleNamed(p, specifier);
  if (!module) return undefined;
  const entries = bareEntries(module);
  const operators = entries.filter(([, entry]) => isValue(entry)).map(([name]) => name);
  return {
    meanings: new Map(entries),
    record: { node, keywords: [], attributes: [], onlyKeywords: operators.length === 0, operators },
    runtime: module.runtime,
  };
}

/** `const { fun: proc } = require("funq")` */
export function readDeclarator(p: Parser, node: t.VariableDeclarator): Switches | undefined {
  const { id, init } = node;
  const namespace = namespaceOf(p, init);
  if (!namespace) return undefined;
  const { specifier, entries } = namespace;
  const { runtime } = moduleNamed(p, specifier) ?? {};
  const meanings = new Map<string, Meaning>();
  if (id.type === "Identifier") {
    return { meanings: meanings.set(id.name, namespace), record: null, runtime };
  }
  if (id.type !== "ObjectPattern") return undefined;

  const keywords: t.ObjectProperty[] = [];
  for (const property of id.properties) {
    if (property.type === "RestElement" || property.computed) continue;
    const name = keyName(property.key);
    const entry = entries.get(name);
    if (!entry) continue;
    const local = property.value.type === "Identifier" ? property.value.name : undefined;
    if (!isValue(entry)) {
      if (!local || !requiredName(init)) {
        throw errorAt("keyword_import_form", property, name, specifier);
      }
      keywords.push(property);
    }
    if (local) meanings.set(local, applied(entry, true));
  }
  const onlyKeywords = keywords.length === id.properties.length;
  const record = { node, keywords, attributes: [], onlyKeywords, operators: [] };
  return { meanings, record: meanings.size > 0 ? record : null, runtime };
}
