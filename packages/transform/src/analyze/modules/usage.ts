/** Which imports a file needs at run time. tsc drops the others, and a check must not bring them back. */
import type * as t from "@babel/types";
import { childrenOf, traitWord, type FunctionHead, type Parameter } from "@funq/parser";
import { dottedName } from "../../support/babel-versions.ts";
import { childPath, holdsTypes, walk, type Path } from "./paths.ts";
import { declaredBy, isReference, lookup, nearestDeclared } from "./scopes.ts";

export interface Usage {
  /** The imports whose values are there in any case. */
  loaded: Set<t.Node>;
  /** The declarations that the types of `is coerce` parameters name. */
  coerced: Set<t.Node>;
}

const isTypesOnly = (node: t.Node): boolean =>
  /^TS(Interface|TypeAlias|Declare|IndexSignature)/.test(node.type) ||
  ("declare" in node && !!node.declare) ||
  ("exportKind" in node && node.exportKind === "type");

/** The declarations that a type names, also through the file's own aliases and interfaces. */
function addNamed(type: Path, found: Set<t.Node>): void {
  walk(type, (path) => {
    const { node } = path;
    const name =
      node.type === "TSTypeReference"
        ? node.typeName
        : node.type === "TSTypeQuery"
          ? node.exprName
          : undefined;
    for (const each of name ? lookup(path, dottedName(name)?.[0] ?? "") : []) {
      if (found.has(each.node)) continue;
      found.add(each.node);
      if (/^TS(TypeAlias|Interface|TypeParameter)/.test(each.node.type)) addNamed(each, found);
    }
  });
}

export function usageOf(program: Path<t.Program>): Usage {
  const [loaded, coerced] = [new Set<t.Node>(), new Set<t.Node>()];
  // Dispatch and conversion go by the classes themselves, so these uses count as those of values.
  const dispatched = new Set<t.Node>();
  const imports = declaredBy(program);

  function visit(path: Path): void {
    const node = path.node as t.Node | Parameter;
    if (node.type === "FunqParameter" && node.annotation) {
      const type = childPath(path, node.annotation);
      if (node.traits.some((trait) => traitWord(trait) === "coerce")) addNamed(type, coerced);
      if ((path.parent?.parent?.node as unknown as FunctionHead).multi) addNamed(type, dispatched);
    } else if (
      (node.type === "Identifier" || node.type === "JSXIdentifier") &&
      imports.has(node.name) &&
      isReference(path)
    ) {
      const variable = nearestDeclared(path, node.name)?.variable;
      const holder = variable?.parent?.node;
      // What is only exported again may be a type, and then loads nothing.
      const isSure =
        holder?.type === "ImportDeclaration" && !path.parent?.node.type.startsWith("Export");
      for (const each of isSure ? holder.specifiers : variable ? [variable.node] : [])
        loaded.add(each);
    }
    for (const child of childrenOf(node, holdsTypes))
      if (!isTypesOnly(child)) visit(childPath(path, child));
  }

  visit(program);
  return { loaded: new Set([...loaded, ...coerced, ...dispatched]), coerced };
}
