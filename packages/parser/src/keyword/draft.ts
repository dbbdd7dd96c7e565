/** Lays a plugin's source and its holes out as one text, and remembers where each part came from. */
import type { Position } from "../babel/internals.ts";
import { positionAt } from "../positions.ts";
import { positionOf } from "../syntax/context.ts";
import type { Hole, Source, Token } from "./types.ts";
import { isMember, isNode, isStatement, type AnyNode } from "./walk.ts";

/** A stretch of the draft that stands for a stretch of the file. */
interface Span {
  from: number;
  to: number;
  origin: Position;
  length: number;
}

export function isSource(value: unknown): value is Source {
  return Array.isArray((value as Source | null | undefined)?.holes);
}

/** Text that parses wherever the node could stand. */
function standIn(node: AnyNode): string {
  if (node.type === "Identifier") return String(node.name);
  if (node.type === "BlockStatement") return "{}";
  return isStatement(node) || isMember(node) ? "$hole;" : "$hole";
}

export class Draft {
  text = "";
  /** The nodes to put in the place of their stand-ins, by the index of those. */
  readonly nodes = new Map<number, { node: AnyNode; end: number }>();
  readonly #spans: Span[] = [];
  readonly #file: string;

  constructor(file: string) {
    this.#file = file;
  }

  add(hole: Hole): void {
    if (hole === null || /^(string|number|boolean)$/.test(typeof hole)) {
      this.text += ` ${typeof hole === "string" ? JSON.stringify(hole) : hole} `;
    } else if (Array.isArray(hole)) this.#addList(hole);
    else if (isSource(hole)) {
      for (const [index, text] of hole.strings.entries()) {
        this.text += text;
        if (index < hole.holes.length) this.add(hole.holes[index] as Hole);
      }
    } else if (isNode(hole)) this.#addNode(hole);
    else if (typeof (hole as Token | undefined)?.text === "string") this.#addToken(hole as Token);
    else throw new TypeError(`A hole of source\`…\` cannot hold ${String(hole)}.`);
  }

  /** Values are separated by commas; statements, tokens and sources are not. */
  #addList(holes: readonly Hole[]): void {
    const isValue = (hole: Hole): boolean =>
      isNode(hole) ? !isStatement(hole) && !isMember(hole) : !hole || typeof hole !== "object";
    for (const [index, hole] of holes.entries()) {
      const startsLine = (hole as Token | null)?.startsLine;
      if (index > 0) this.text += isValue(hole) ? ", " : startsLine ? "\n" : " ";
      this.add(hole);
    }
  }

  #addNode(node: AnyNode): void {
    const { start = 0, end = 0, loc } = node as Partial<Token>;
    if (node.type === "FunqSignature") {
      // It is read again as a part of the function that it now belongs to.
      return this.#addToken({ text: this.#file.slice(start, end), start, end, loc });
    }
    const text = standIn(node);
    this.nodes.set(this.text.length, { node, end: this.text.length + text.length });
    this.#addToken({ text, start, end, loc });
  }

  #addToken({ text, start, end, loc }: Token): void {
    const from = this.text.length;
    this.text += text;
    if (!loc || start === undefined || end === undefined) return;
    const origin = positionOf({ start, loc });
    this.#spans.push({ from, to: this.text.length, origin, length: end - start });
  }

  /** Where an index of the draft lies in the file; undefined in the plugin's own text. */
  originOf(index: number, side: "start" | "end"): Position | undefined {
    const inside = side === "start" ? index : index - 1;
    let [low, high] = [0, this.#spans.length];
    while (low < high) {
      const middle = (low + high) >> 1;
      if ((this.#spans[middle]?.to ?? 0) <= inside) low = middle + 1;
      else high = middle;
    }
    const span = this.#spans[low];
    if (!span || inside < span.from) return undefined;
    const offset = index === span.to ? span.length : Math.min(index - span.from, span.length);
    return positionAt(this.#file, span.origin.index + offset, span.origin);
  }
}
