/** The names that stand for one symbol, as keys and as types. */
import type * as t from "@babel/types";
import { annotationOf, dottedName } from "../../support/babel-versions.ts";
import { isDeclarationFile } from "../../support/extensions.ts";
import { constantOf } from "../../support/literals.ts";
import { staticMember } from "../modules/meaning.ts";
import { closest, type Path } from "../modules/paths.ts";
import { isConstant } from "../modules/scopes.ts";
import { BRAND_SYMBOL } from "./brands.ts";
import type { Reference, SymbolKey } from "./model.ts";
import { referenceTo, writtenReference, type Use } from "./references.ts";

export interface UniqueSymbol {
  /** Whether only the type checker has it. */
  isPhantom: boolean;
  /** Undefined if this file has no way to spell it. */
  key: SymbolKey | undefined;
  reference: Reference | undefined;
}

function partsOf({ node }: Path): [annotated: t.Node, value: t.Node | null | undefined] {
  return node.type === "VariableDeclarator"
    ? [node.id, node.init]
    : [node, (node as t.ClassProperty).value];
}

/** Undefined unless the name is a constant, or a static member, whose type is a `unique symbol`. */
export function uniqueSymbol(use: Use, mayKeepImport: boolean): UniqueSymbol | undefined {
  const { names, env } = use;
  const { linker } = env.resolver;
  const constant = linker.link(names, env.scope).declarations.find(isConstant);
  const holders = names.length > 1 ? linker.link(names.slice(0, -1), env.scope).declarations : [];
  const declaration = constant ?? staticMember(holders, names.at(-1));
  if (!declaration) return undefined;

  const [annotated, value] = partsOf(declaration);
  const annotation = annotationOf(annotated);
  const call = value?.type === "CallExpression" ? value : undefined;
  const called = call && dottedName(call.callee)?.join(".");
  const isUnique = annotation
    ? annotation.type === "TSTypeOperator" && annotation.operator === "unique"
    : (called === "Symbol" || called === "Symbol.for") && !annotated.type.endsWith("Pattern");
  if (!isUnique) return undefined;

  // A package declares the symbols that it has, but also those of its brands.
  const isPhantom = isDeclarationFile(declaration.module.filename)
    ? BRAND_SYMBOL.test(names.at(-1) ?? "")
    : !!closest(declaration, (node) => "declare" in node && !!node.declare);
  const reference = constant
    ? referenceTo(constant, use, "value", { mayKeepImport })
    : writtenReference(use, "value", { mayKeepImport });
  const registered = called === "Symbol.for" && call?.arguments[0] && constantOf(call.arguments[0]);
  const key: SymbolKey | undefined =
    typeof registered === "string"
      ? { symbol: registered, registered: true }
      : reference && {
          symbol: [reference.name, ...reference.members].join("."),
          constant: reference,
          place: `${declaration.module.filename}:${declaration.node.start}`,
        };
  return { isPhantom, key, reference };
}
