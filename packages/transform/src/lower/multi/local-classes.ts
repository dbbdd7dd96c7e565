/** The classes of this file whose ancestry can be read from the text. */
import type { Binding } from "@babel/traverse";
import type { Class } from "../../../../runtime/src/internal.ts";
import type { Reference } from "../../resolve/model.ts";

/** Gives a class with the same parents, among those it has given, or else undefined. */
export type ClassFinder = (reference: Reference) => Class | undefined;

export function localClasses(): ClassFinder {
  const known = new Map<Binding, Class | undefined>();

  function build({ path, constant }: Binding): Class | undefined {
    const { node, scope } = path;
    if (!constant || node.type !== "ClassDeclaration" || "funq" in node) return undefined;
    // A decorator may replace the class, and a computed static may be `Symbol.hasInstance`.
    const isOpaque = node.body.body.some(
      (each) => "computed" in each && each.computed && "static" in each && each.static,
    );
    if (isOpaque || node.decorators?.length) return undefined;
    const { superClass } = node;
    if (superClass && superClass.type !== "Identifier") return undefined;
    const declared = superClass && scope.getBinding(superClass.name);
    const Parent = declared ? find(declared) : Object;
    return Parent && class extends (Parent as new () => object) {};
  }

  function find(binding: Binding): Class | undefined {
    // A class may name itself as its parent.
    if (!known.has(binding)) known.set(binding, undefined).set(binding, build(binding));
    return known.get(binding);
  }

  return ({ name, origin, owner }) => {
    const binding = origin === "class" ? owner?.getBinding(name) : undefined;
    // Inside a class, its name is a second binding.
    const outer =
      binding?.kind === "local" ? binding.path.parentPath?.scope.getBinding(name) : binding;
    return outer && outer.path.node === binding?.path.node ? find(outer) : undefined;
  };
}
