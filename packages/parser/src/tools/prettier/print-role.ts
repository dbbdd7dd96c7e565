/** Prints a role as Prettier prints an interface that extends several. */
import type { Doc } from "prettier";
import { nodesIn, type Node } from "../common/nodes.ts";
import { builders, type Path, type Print } from "./builtin.ts";
import { printEach } from "./print-signature.ts";

const { group, indent, join, line } = builders;

/** What may follow `extends` as it is. Prettier itself encloses assignments and sequences. */
const NEEDS_NO_PARENTHESES =
  /^(Identifier|\w*Literal|(This|Array|Class|Function|New|Assignment|Sequence|TaggedTemplate|Parenthesized|TSNonNull|TSInstantiation|(Optional)?(Call|Member))Expression)$/;

export function printRole(path: Path, print: Print, keyword: string): Doc {
  const nodes = nodesIn(path.node.parents);
  const parents = printEach(path, print, "parents").map((parent, index) =>
    NEEDS_NO_PARENTHESES.test((nodes[index] as Node).type) ? parent : ["(", parent, ")"],
  );
  const list = join([",", line], parents);
  return [
    `${keyword} `,
    print("id"),
    print("typeParameters"),
    group(print("signature")),
    parents.length > 1 ? group(indent([line, "extends", group(indent([line, list]))])) : "",
    parents.length === 1 ? [" extends ", list] : "",
    " ",
    print("body"),
  ];
}
