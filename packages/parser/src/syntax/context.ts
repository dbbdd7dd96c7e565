/** What one pass over one file knows, and the helpers that every construct uses. */
import type * as t from "@babel/types";
import type { FunctionHead, KeywordImport } from "../ast.ts";
import type { BabelParser, Position, TokenTypes } from "../babel/internals.ts";
import type { Code, Details } from "../errors/catalogue.ts";
import { compileError, type CompileError } from "../errors/compile-error.ts";
import type { Plugin } from "../keyword/load.ts";
import type { Expanding } from "../keyword/splice.ts";
import { LIMITS, type Nesting } from "../limits.ts";
import type { Project } from "../settings/types.ts";
import type { Words } from "./words.ts";

/** A function whose keyword has been read, on its way through Babel's own methods. */
export interface Opening {
  start: Position;
  head: Omit<FunctionHead, "signature" | "traits" | "quoteKind" | "start" | "end" | "loc">;
  place: "alone" | "class" | "role" | "object";
  isConstructor: boolean;
  /** A member's name, unless it is computed. */
  key?: t.Node | undefined;
  /** The plugin whose keyword extends this function's. */
  extension?: Plugin | undefined;
}

export interface Reading {
  project: Project;
  filename: string | undefined;
  words: Words;
  /** By position, since Babel reads some text twice. */
  imports: Map<number, KeywordImport>;
  runtime: string;
  hasConstructs: boolean;
  /** Handed from a keyword to the `parseFunctionParams` that follows it. */
  opening: Opening | null;
  /** Whether the keyword at a position starts a function, once that has been found out. */
  verdicts: Map<number, boolean>;
  arrows: {
    /** Whether the keyword at a position starts an arrow, once that has been found out. */
    verdicts: Map<number, boolean>;
    /** The start of the latest AssignmentExpression. */
    mayStartAt: number;
    /** How many conditionals around this place, within its brackets, still lack their `:`. */
    colons: number;
    /** The count for the expression after a conditional's `:`, or a `,` in the test of a `case`. */
    next?: { after: number; colons: number };
    /** While set, `(A) =>` is a type in parentheses, and then an arrow's `=>`. */
    endsType: boolean;
  };
  /** The file's names for `quote` whose declarations have been looked for. */
  quoteWords: Set<string>;
  /** The bodies of roles, by position. */
  roleBodies: Set<number>;
  /** The names of multis at the top level, and those of them that are exported. */
  variants: Set<string>;
  exportedVariants: Set<string>;
  /** In an annotation, the names that `x is T` may speak of. */
  predicateSubjects: Set<string> | null;
  depth: Record<Nesting, number>;
  budget: { tokens: number; refusal?: CompileError };
  /** Work that waits until the whole file is read, by position. */
  atEnd: Map<number, () => void>;
  expanding: Expanding;
  /** In text that a plugin made, whether an index is in the plugin's own words. */
  isPluginText?: (index: number) => boolean;
}

export interface Parser extends BabelParser {
  readonly tt: TokenTypes;
  funq: Reading;
  /** This parser if it reads TypeScript, or else one that does, on the same text. */
  typeParser(): Parser;
  /** A parser on the same text that leaves no trace on this one. */
  scout(): Parser;
  /** A parser for text that a plugin made, which stands in this one's scope. */
  detour(text: string, isPluginText: (index: number) => boolean): Parser;
}

export type At = Position | Pick<t.Node, "start" | "loc">;

export function positionOf(at: At): Position {
  if ("line" in at) return at;
  const { line, column } = at.loc?.start ?? { line: 1, column: 0 };
  return { line, column, index: at.start ?? 0 };
}

export function errorAt<C extends Code>(code: C, at: At, ...details: Details<C>): CompileError {
  return compileError(code, positionOf(at), ...details);
}

/** For a fault that leaves the tree whole: with `errorRecovery`, parsing goes on. */
export function report<C extends Code>(p: Parser, code: C, at: At, ...details: Details<C>): void {
  const error = errorAt(code, at, ...details);
  if (!p.options.errorRecovery) throw error;
  p.state.errors.push(error);
}

type Fields<T> = Omit<T, "start" | "end" | "loc"> & { type: string };

/** A node that runs from `start` to the end of the last token read. */
export function finish<T>(p: Parser, start: Position, fields: Fields<T>): T {
  return p.finishNode(Object.assign(p.startNodeAt<object>(start), fields), fields.type) as T;
}

/** Ends the pass for good: Babel would catch a mere error, and try another reading. */
export function giveUp({ funq: { budget } }: Parser, error: CompileError): never {
  budget.tokens = 0;
  throw (budget.refusal ??= error);
}

export function nested<T>(p: Parser, what: Nesting, read: () => T): T {
  const { depth } = p.funq;
  const limit = LIMITS.nesting[what];
  if (depth[what] >= limit) giveUp(p, errorAt("nesting_too_deep", p.state.startLoc, what, limit));
  depth[what]++;
  try {
    return read();
  } finally {
    depth[what]--;
  }
}

/** Runs `read` and goes back. There is no value if the text is not what `read` expects. */
export function lookAhead<T>(p: Parser, read: () => T): { value?: T; reached: number } {
  const before = p.state.clone();
  const { node, thrown, failState } = p.tryParse(read, before.clone());
  const reached = (failState ?? p.state).start;
  p.state = before;
  return thrown ? { reached } : { value: node as T, reached };
}
