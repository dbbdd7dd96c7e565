/** A subset as a type and a value of the same name. */
import { subsetDefinition, type Subset } from "@funq/parser";
import type { Path } from "../../analyze/modules/paths.ts";
import { ANYTHING, marked, startOf } from "./code.ts";
import type { Rewriter } from "./rewriter.ts";

export function viewSubset(view: Rewriter, { node, parent }: Path<Subset>): void {
  const id = node.declarations[0]?.id ?? node;
  const { base, constraints } = subsetDefinition(node);
  const exported = parent?.node.type === "ExportNamedDeclaration" ? "export " : "";
  const name = view.written(id);
  const link = startOf(id);
  view.replace(node, () => [
    "type ",
    marked(view.verbatim(id), { link }),
    " = ",
    base ? view.copy(base) : "unknown",
    `; ${exported}const `,
    marked(view.verbatim(id), { link, quiet: true }),
    `: import("${view.facts.runtime}").Subset<${name}> = ${ANYTHING}; `,
    `void ((it: ${name}) => { `,
    constraints.map((clause) => ["if (!(", view.copy(clause), ")) throw 0; "]),
    "});",
  ]);
}
