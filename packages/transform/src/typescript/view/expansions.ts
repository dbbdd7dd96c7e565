/**
 * What plugins' keywords made. It has no source text, so it is printed, and the user's own code is
 * put back in wherever the plugin placed it.
 */
import { createRequire } from "node:module";
import type { generate } from "@babel/generator";
import type * as t from "@babel/types";
import { isNode, type Expansion } from "@funq/parser";
import { endOf, HIDDEN, startOf, type Code, type Range } from "./code.ts";

const within = (inner: Range, outer: Range): boolean =>
  startOf(outer) <= startOf(inner) && endOf(inner) <= endOf(outer);

/** Whether the source in a node's range is something other than the node. */
export function isMade(node: t.Node, source: string, expansions: readonly Expansion[]): boolean {
  if (node.start === node.end) return node.type !== "TemplateElement";
  if (node.type === "Identifier") return !source.startsWith(node.name, startOf(node));
  const holder = expansions.findLast((expansion) => within(node, expansion));
  return !!holder && !holder.parts.some((part) => within(node, part));
}

/** A block to which a plugin has added code. */
export function isExtendedBlock(node: t.Node): node is t.BlockStatement {
  return node.type === "BlockStatement" && node.body.some((each) => each.start === each.end);
}

const HOLE = `${HIDDEN}Hole`;

/** `fill` gives the code of each part that is not to be printed. */
export function print(root: t.Node, fill: (node: t.Node) => Code): Code {
  const holes: Code[] = [];
  function withHoles(value: unknown): unknown {
    if (Array.isArray(value)) return value.map(withHoles);
    if (!isNode(value)) return value;
    const code = value === root || value.type === "TemplateElement" ? undefined : fill(value);
    if (code) return { type: "Identifier", name: `${HOLE}${holes.push(code) - 1}$` };
    const fields = Object.entries(value).filter(([key]) => !/^(loc|start|end|funq)$/.test(key));
    const copy = Object.fromEntries(fields.map(([key, field]) => [key, withHoles(field)]));
    return "shorthand" in copy ? { ...copy, shorthand: false } : copy;
  }
  // Few files need the generator, and it is slow to load.
  const generator = createRequire(import.meta.url)("@babel/generator") as {
    generate: typeof generate;
  };
  const { code } = generator.generate(withHoles(root) as t.Node, {
    concise: true,
    comments: false,
  });
  return code
    .split(new RegExp(`${HOLE}(\\d+)\\$`))
    .map((part, index) => (index % 2 ? holes[Number(part)] : part));
}
