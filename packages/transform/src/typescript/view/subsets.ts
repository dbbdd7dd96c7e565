/** A subset as a type and a value of the same name. */
import { subsetDefinition, type Subset } from "@funq/parser";
import { childPath, type Path } from "../../analyze/modules/paths.ts";
import { ANYTHING, marked, startOf } from "./code.ts";
import type { Rewriter } from "./rewriter.ts";
import type * as t from "@babel/types";
import { conditionOf } from "./parameters.ts";

export function viewSubset(view: Rewriter, path: Path<Subset>): void {
  const { node, parent } = path;
  const id = node.declarations[0]?.id ?? node;
  const definition = subsetDefinition(node);
  const { base, constraints } = definition;
  const owner = childPath(path, definition as unknown as t.Node);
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
    constraints.map((clause) => ["if (!", conditionOf(view, clause, "it", owner), ") throw 0; "]),
    "});",
  ]);
}
