/** The classes of any file, as its text shows them now. Only the runtime can tell if they still are so. */
import { isRole } from "@funq/parser";
import type { Class } from "../../../../runtime/src/internal.ts";
import type { Linker } from "../modules/linker.ts";
import { isClass, meaningOf, parentsOf } from "../modules/meaning.ts";
import type { Path } from "../modules/paths.ts";
import { mayAnswerInstanceOf, type ClassFinder } from "./local-classes.ts";

export function likelyClasses(linker: Linker): ClassFinder {
  const known = new Map<Path["node"], Class | undefined>();

  function build(declaration: Path): Class | undefined {
    const { node } = declaration;
    if (!isClass(node) || isRole(node) || mayAnswerInstanceOf(node)) return undefined;
    // A mix or a mixin.
    if (node.superClass?.type === "CallExpression") return undefined;
    const [names] = parentsOf(node);
    const parent = names && meaningOf(linker, names, declaration).declaration;
    const Parent = parent && isClass(parent.node) ? find(parent) : Object;
    return Parent && class extends (Parent as new () => object) {};
  }

  function find(declaration: Path): Class | undefined {
    const { node } = declaration;
    // A class may name itself as its parent.
    if (!known.has(node)) known.set(node, undefined).set(node, build(declaration));
    return known.get(node);
  }

  return ({ name, members, origin, owner }) => {
    if (!/^(class|value|member)$/.test(origin)) return undefined;
    const { declaration } = meaningOf(linker, [name, ...members], owner);
    return declaration && find(declaration);
  };
}
