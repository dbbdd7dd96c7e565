/** The classes of this file whose ancestry can be read from the text. */
import type * as t from "@babel/types";
import type { Class } from "../../../../runtime/src/internal.ts";
import type { Path } from "../modules/paths.ts";
import { nearestDeclared } from "../modules/scopes.ts";
import type { Reference } from "../types/model.ts";

/** Gives a class with the same parents, among those it has given, or else undefined. */
export type ClassFinder = (reference: Reference) => Class | undefined;

/** A decorator may replace the class, and a computed static may be `Symbol.hasInstance`. */
export function mayAnswerInstanceOf({ body, decorators }: t.Class): boolean {
  return (
    !!decorators?.length ||
    body.body.some((each) => "computed" in each && each.computed && "static" in each && each.static)
  );
}

export function localClasses(reassigned: ReadonlySet<t.Node>): ClassFinder {
  const known = new Map<Path, Class | undefined>();

  function build({ node, parent }: Path): Class | undefined {
    if (reassigned.has(node) || node.type !== "ClassDeclaration" || "funq" in node)
      return undefined;
    if (mayAnswerInstanceOf(node)) return undefined;
    const { superClass } = node;
    if (superClass && superClass.type !== "Identifier") return undefined;
    const declared = superClass && nearestDeclared(parent, superClass.name)?.variable;
    const Parent = declared ? find(declared) : Object;
    return Parent && class extends (Parent as new () => object) {};
  }

  function find(variable: Path): Class | undefined {
    // A class may name itself as its parent.
    if (!known.has(variable)) known.set(variable, undefined).set(variable, build(variable));
    return known.get(variable);
  }

  return ({ name, origin, owner }) => {
    const variable = origin === "class" && nearestDeclared(owner, name)?.variable;
    return variable ? find(variable) : undefined;
  };
}
