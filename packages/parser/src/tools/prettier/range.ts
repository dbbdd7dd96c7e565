/**
 * To format a range, Prettier parses the file, cuts out whole statements, and parses that text
 * alone. Alone it has no imports, and `qw[a, b]` would be an index, so it is read in its file.
 */
import { contains, nodesIn, type Node, type Span } from "../common/nodes.ts";
import type { Options } from "./builtin.ts";
import { keysOf } from "./tree.ts";

const WHOLE = Symbol("the file that a range is cut from");

interface Whole {
  source: string;
  tree: Node;
  rangeStart: number;
}

type RangeOptions = Options & { [WHOLE]?: Whole };

/** Prettier copies the options of the first parse to the second. */
export function rememberFile(options: RangeOptions, source: string, tree: Node): void {
  const { rangeStart, rangeEnd } = options;
  if (rangeStart > 0 || rangeEnd < source.length) options[WHOLE] = { source, tree, rangeStart };
}

function outermostIn(span: Span, node: Node): Node[] {
  if (node.end <= span.start || span.end <= node.start) return [];
  // A statement's range may run on to a semicolon that the cut leaves out.
  if (/(Statement|Declaration|Directive|Function)$/.test(node.type) && span.start <= node.start) {
    return [node];
  }
  return keysOf(node).flatMap((key) => nodesIn(node[key]).flatMap((n) => outermostIn(span, n)));
}

function shift(value: unknown, by: number, seen: Set<object>): void {
  if (typeof value !== "object" || value === null || seen.has(value)) return;
  seen.add(value);
  for (const [key, field] of Object.entries(value)) {
    const isIndex = typeof field === "number" && /^(start|end|__contentEnd)$/.test(key);
    if (isIndex) Object.assign(value, { [key]: field + by });
    else if (key !== "loc") shift(field, by, seen);
  }
}

/** The tree of `text`, if it is a range of a file that uses funq. */
export function treeOfRange(text: string, options: RangeOptions): Node | undefined {
  const whole = options[WHOLE];
  if (!whole || options.parentParser) return undefined;
  const { source, tree, rangeStart } = whole;
  const start = source.indexOf(text, Math.max(0, rangeStart - text.length + 1));
  const span = { start, end: start + text.length };
  const statements = outermostIn(span, tree);
  const program = {
    ...span,
    type: "Program",
    directives: statements.filter(({ type }) => type === "Directive"),
    body: statements.filter(({ type }) => type !== "Directive"),
  };
  const comments = nodesIn(tree.comments).filter((comment) => contains(span, comment));
  const file = { ...span, type: "File", program, comments };
  shift(file, -start, new Set());
  return file;
}
