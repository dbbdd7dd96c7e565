/** The API for keywords of your own. */
import type * as t from "@babel/types";
import type { Keyword, KeywordOptions, Signature } from "../ast.ts";

export type { Signature };

/** A piece of source text. One that was read from the file keeps its origin when it is copied. */
export interface Token {
  text: string;
  kind?: "name" | "number" | "string" | "punctuation" | "other";
  /** Whether a line break stands before it. */
  startsLine?: boolean;
  start?: number;
  end?: number;
  loc?: t.Node["loc"];
}

/** What `source` makes. It is parsed where it is put. */
export interface Source {
  readonly strings: readonly string[];
  readonly holes: readonly Hole[];
}

/** A string, number, boolean or null becomes a literal, so a user's text never becomes code. */
export type Hole =
  t.Node | Signature | Token | Source | string | number | boolean | null | readonly Hole[];

/** Babel nodes, or source text. A plain string is code here, with the keyword as its origin. */
export type Code = t.Node | readonly t.Node[] | Source | string;

export interface Enclosing {
  /** The keyword, as the file spells it. */
  readonly keyword: string;
  /** The `data` of that keyword's context. */
  readonly data: Record<string, unknown>;
}

/** Keywords by name: your own, or funq's. */
export type InnerKeywords = Readonly<Record<string, KeywordDefinition | Keyword>>;

export interface BlockOptions {
  /** Switched on inside this block alone. */
  keywords?: InnerKeywords;
  /** Say so if the block will be a function's body: it decides what `return` and `await` mean. */
  function?: boolean | "async";
}

/** `Name extends Base with A, B is slow`; the clauses may come in any order, and may repeat. */
export interface NameWithOptions {
  name: t.Identifier;
  is: t.Expression[];
  extends: t.Expression[];
  with: t.Expression[];
}

export interface Context extends Enclosing {
  readonly filename: string | undefined;
  /** The keywords around this one, outermost first. */
  readonly enclosing: readonly Enclosing[];

  /** A template tag for code with holes. */
  source(strings: readonly string[], ...holes: Hole[]): Source;
  /** Adds statements before the statement that holds the construct. */
  before(code: Code): void;
  /** Adds statements at the start of the construct's block: the last one that was read. */
  atBlockStart(code: Code): void;
  /** Adds statements that run when that block is left, in whatever way. */
  atBlockEnd(code: Code): void;
  /** Imports a value under a unique name. A relative path starts from the plugin's own file. */
  import(name: string, from: string): t.Identifier;
  uniqueName(hint?: string): t.Identifier;
  /** Stops the compilation, with an error at a node or token, or else at the keyword. */
  error(message: string, at?: Pick<Token, "loc">): never;
}

/** Reading starts right after the keyword. All but `peek` and `read` skip space and comments. */
export interface ReadingContext extends Context {
  peek(count?: number): string;
  /** Reads so many characters, or what the pattern matches right here; else gives undefined. */
  read(what?: number | RegExp): (Token & { loc: t.Node["loc"] }) | undefined;
  skipSpace(): void;
  /** Reads this word or punctuation if it comes next. */
  accept(text: string): boolean;
  name(): t.Identifier;
  nameWithOptions(): NameWithOptions;
  signature(): Signature;
  expression(): t.Expression;
  block(options?: BlockOptions): t.BlockStatement;
  /** The rest of the statement. A template, RegExp, quote or JSX element is one token. */
  tokens(): Token[];
}

export interface NewKeyword {
  place: "statement" | "expression" | "member";
  /** The word is the keyword only where this matches the text right after it. */
  followedBy?: RegExp;
  /** May run more than once for one use, so it must change nothing outside its context. */
  expand(context: ReadingContext): Code;
}

export interface ExtendedFunction {
  /** Undefined for an anonymous function, and for a computed name. */
  name: string | undefined;
  signature: Signature | null;
  async: boolean;
  generator: boolean;
}

/** Reads and stands as `fun` or `method` does. Its block is the function's body. */
export interface ExtendedKeyword {
  extends: "fun" | "method";
  options?: KeywordOptions;
  /** Switched on inside the function alone. */
  keywords?: InnerKeywords;
  expand?(context: Context, fn: ExtendedFunction): void;
}

export type KeywordDefinition = NewKeyword | ExtendedKeyword;
