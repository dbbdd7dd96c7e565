/** An alias that is inferred from the schema of the same name. */
import type * as t from "@babel/types";
import { dottedName } from "../../support/babel-versions.ts";
import { isDependency } from "../../support/extensions.ts";
import { constantOf, keyOf } from "../../support/literals.ts";
import { Linker } from "../modules/linker.ts";
import { closest, textIn, walk, type Path } from "../modules/paths.ts";
import { isReference, isVariableDeclarator, nearestDeclared } from "../modules/scopes.ts";

const INFERRED =
  /^[\w$.]*(infer|output|input|typeof)(\w*)<\s*typeof ([^\s<>]+)\s*>$|^typeof (\S+)\.infer(\w*)$/i;

/** By these zod, valibot and arktype give an output of another type than the input. */
const TRANSFORMING = {
  methods: /^(transform|pipe|to)$/,
  functions:
    /^(\w*[tT]ransform\w*|preprocess|codec|pipe|stringbool|to(Number|Big[iI]nt|Boolean|Date|String)|(parse|stringify)(Json|Boolean)|(map|reduce)Items|findItem|morph)$/,
  definitions: /\w\.parse\b|^(=>|\|>)$/,
};

/** What is given to these only tests or describes a value. */
const CHECKING = /^(refine|superRefine|check|narrow|describe|meta)$/;

/** Which side of its schema `type User = z.infer<typeof User>` means; undefined for any other alias. */
export function sideOfSchema(alias: Path): "input" | "output" | undefined {
  const { id, typeAnnotation } = alias.node as t.TSTypeAliasDeclaration;
  const [, verb = "", ending = "", inArguments, before, suffix = ""] =
    INFERRED.exec(textIn(alias, typeAnnotation)) ?? [];
  if ((inArguments ?? before) !== id.name) return undefined;
  return /input$|in$/i.test(verb + ending + suffix) ? "input" : "output";
}

function calledName({ callee }: t.CallExpression): string {
  const name =
    callee.type === "MemberExpression"
      ? keyOf({ key: callee.property, computed: callee.computed })
      : dottedName(callee)?.[0];
  return name ?? "";
}

function transforms(path: Path): boolean {
  const { node } = path;
  if (node.type !== "CallExpression") {
    const text = constantOf(node);
    return typeof text === "string" && TRANSFORMING.definitions.test(text);
  }
  const [root = "", ...members] = dottedName(node.callee) ?? [];
  const variable = nearestDeclared(path, root)?.variable;
  const holder = variable?.parent?.node;
  const source = holder?.type === "ImportDeclaration" ? holder.source.value : undefined;
  const name =
    members.length === 0 && variable?.node.type === "ImportSpecifier"
      ? (keyOf({ key: variable.node.imported }) as string)
      : calledName(node);
  // Valibot's `pipe` only lists the steps.
  if (name === "pipe" && (root === "v" || source?.includes("valibot"))) return false;
  return TRANSFORMING.methods.test(name) || (!!root && TRANSFORMING.functions.test(name));
}

function isOnlyChecking(path: Path): boolean {
  const isChecker = (node: t.Node): boolean =>
    node.type === "CallExpression" &&
    CHECKING.test(calledName(node)) &&
    (node.callee.end ?? 0) <= (path.node.start ?? 0);
  return !!closest(path, isChecker);
}

/** Whether a schema, or a schema or a function that it is made with, may refuse its own output. */
export function mayTransform(declaration: Path, linker: Linker, seen = new Set<t.Node>()): boolean {
  const isVariable = isVariableDeclarator(declaration);
  if (
    !(isVariable || declaration.node.type === "FunctionDeclaration") ||
    seen.has(declaration.node) ||
    isDependency(declaration.module.filename ?? "")
  )
    return false;
  seen.add(declaration.node);
  if (isVariable && !declaration.node.init) return true;
  let found = false;
  walk(declaration, (path) => {
    if (found || isOnlyChecking(path)) return;
    const names =
      /^(Identifier|MemberExpression)$/.test(path.node.type) &&
      isReference(path) &&
      dottedName(path.node);
    found = names
      ? mayBeOwn(names, path, linker) &&
        linker.link(names, path).declarations.some((each) => mayTransform(each, linker, seen))
      : transforms(path);
  });
  return found;
}

/** What is called on a package is the schema library's, whose files need not be read. */
function mayBeOwn([root = "", ...members]: string[], path: Path, linker: Linker): boolean {
  const holder = nearestDeclared(path, root)?.variable?.parent?.node;
  if (members.length === 0 || holder?.type !== "ImportDeclaration") return true;
  const { modules } = linker;
  return !isDependency(modules.resolve(holder.source.value, modules.nameOf(path.module)) ?? "");
}
