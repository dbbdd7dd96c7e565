/**
 * Prettier lays out arrows and their chains by rules that it does not export. So it prints a `fun`
 * arrow too, and is handed the keyword as the type parameters, the signature as the one parameter,
 * and the traits with the return type.
 */
import type { Doc } from "prettier";
import { nodesIn, type Node } from "../common/nodes.ts";
import { estree, type Options, type Path, type Print } from "./builtin.ts";
import { printEach } from "./print-signature.ts";
import { constructOf } from "./tree.ts";

function disguise(arrow: Node): void {
  const { start, end } = arrow.signature as Node;
  // Right below an arrow, `<T>` would gain the comma that sets it apart from JSX.
  arrow.typeParameters = { type: "FunqOpening", start, end, generics: arrow.generics };
  if (nodesIn(arrow.traits).length > 0)
    arrow.returnType ??= { type: "TSTypeAnnotation", start, end };
}

/** Prints any arrow, with those that are chained to it. */
export function printArrows(path: Path, options: Options, print: Print, args: unknown): Doc {
  for (let each = path.node; each.type === "ArrowFunctionExpression"; each = each.body as Node) {
    if (constructOf(each)) disguise(each);
  }
  const printPart: Print = (selector, partArgs) => {
    const { node } = path;
    if (node.standsForSignature) return print("signature");
    if (constructOf(node) !== "arrow") return print(selector, partArgs);
    if (selector === "typeParameters") {
      const opening = [print("word"), " ", print(["typeParameters", "generics"])];
      // Next Prettier asks whether there are any, since they too break a chain.
      node.typeParameters = node.generics;
      return opening;
    }
    if (selector !== "returnType") return print(selector, partArgs);
    const traits = printEach(path, print, "traits").map((trait) => [" ", trait]);
    return [(node.returnType as Node).typeAnnotation ? print(selector) : "", traits];
  };
  return estree.print(path, options, printPart as Parameters<typeof estree.print>[2], args);
}
