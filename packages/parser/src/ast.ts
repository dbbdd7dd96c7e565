/**
 * What funq adds to Babel's AST. A construct is a standard node with one extra field, `funq`, so
 * that scope analysis, lint rules and printers see code that they know. Every node here has
 * `start`, `end` and `loc`. With the `estree` plugin a method's `funq` sits on its `value`.
 */
import type * as t from "@babel/types";

type Located = Pick<t.Identifier, "start" | "end" | "loc">;

export type ModifierKeyword = "before" | "after" | "around" | "override" | "augment";
export type FunctionKeyword =
  "fun" | "method" | "classmethod" | "objectmethod" | "quote" | ModifierKeyword;
export type Keyword = FunctionKeyword | "multi" | "subset" | "role" | "next";
export type QuoteKind = "q" | "qq" | "qw" | "tag";
export type BuiltinQuote = "q" | "qq" | "qw" | "qr";
export type DefaultOperator = "=" | "??=" | "||=";

export interface KeywordOptions {
  invocant?: string;
  name?: "optional" | "required" | "prohibited";
  arity?: "strict" | "lax";
  checks?: "on" | "off";
  dispatch?: "nearest" | "ordered" | "arity";
  traits?: string[];
}

/** A keyword as the file spells it: `proc` after `import { fun as proc }`. */
export interface Word extends Located {
  type: "FunqWord";
  name: string;
}

/** `is memoized`, `is retry(3)`, `is lib.traced`. The range starts at `is`. */
export interface Trait extends Located {
  type: "FunqTrait";
  expression: t.Expression;
  /** Set on a parameter's `is coerce(set)`, unless a `coerce` of the file's own is in scope. */
  hasConversions?: true;
}

/**
 * A literal where a name could stand, as a parameter's target or anywhere inside its pattern.
 * The value is a literal, `undefined`, `NaN`, `Infinity`, a negated number, or a dotted name.
 */
export interface LiteralPattern extends Located {
  type: "FunqLiteralPattern";
  value: t.Expression;
}

/** Inside a pattern, `_` stays an identifier, and binds nothing. */
export type Pattern = t.ArrayPattern | t.ObjectPattern | LiteralPattern;
export type Target = t.Identifier | Pattern;

export interface Parameter extends Located {
  type: "FunqParameter";
  /** In the order of the syntax: `x`, `...xs`, `:x`, `...:others`, `&block`, `...`, `this as me`. */
  kind: "positional" | "rest" | "named" | "namedRest" | "block" | "ellipsis" | "invocant";
  /** What stands before `as` in `[head, ...tail] as list`, whose `target` is the name. */
  pattern: Pattern | null;
  /** Null for `_`, `&`, `...` and a bare `this`. For a named parameter, the inner name. */
  target: Target | null;
  /** The outer names of a named parameter. */
  names: (t.Identifier | t.StringLiteral)[];
  /** Whether `?` is written. */
  optional: boolean;
  annotation: t.TSType | null;
  traits: Trait[];
  /** The expressions of the `where` clauses. */
  constraints: t.Expression[];
  defaultOperator: DefaultOperator | null;
  defaultValue: t.Expression | null;
  decorators: t.Decorator[];
  /** The words that make a parameter property, as written. */
  modifiers: ("public" | "protected" | "private" | "readonly" | "override")[];
}

/** The range covers the parentheses. */
export interface Signature extends Located {
  type: "FunqSignature";
  invocant: Parameter | null;
  /** As written, without the invocant. */
  parameters: Parameter[];
  /** How many parameters stand before `;`, or null with no `;`. */
  boundary: number | null;
}

/**
 * The `funq` field of a function or method. The node's own `params` lists the identifiers that the
 * signature binds (the same objects as in the targets; a renamed invocant is not among them).
 * `returnType` and `typeParameters` are Babel's own, in a .js file too. `static` is true for
 * `fun` and `classmethod` in a class. The range runs from the first keyword to the last trait.
 */
export interface FunctionHead extends Located {
  type: "FunqFunctionHead";
  keyword: FunctionKeyword;
  /** Null in `multi f()`. */
  word: Word | null;
  multi: Word | null;
  /**
   * The name of a variant that is a declaration. Its `id` is null, because Babel's scopes refuse a
   * name that is declared twice, or imported too. With the `estree` plugin `id` is set as well.
   */
  variantName: t.Identifier | null;
  /** The names after the first in `before a, b(x)`. */
  moreKeys: { key: t.Expression | t.PrivateName; computed: boolean }[];
  /** Those of the keyword, and over them those of `multi`. */
  options: KeywordOptions;
  /** Null with no parameter list. */
  signature: Signature | null;
  /** As written, with `is default` (an identifier named `default`) and a quote's `is KIND`. */
  traits: Trait[];
  quoteKind: QuoteKind | null;
  /** What a plugin's keyword that extends `fun` or `method` added outside the function. */
  extension?: Pick<Expansion, "before" | "imports">;
}

/** A `TSDeclareMethod` has no body: a role's requirement (in a .js file too), or an abstract method. */
export type FunqFunction = (
  | t.FunctionDeclaration
  | t.FunctionExpression
  | t.ArrowFunctionExpression
  | t.ClassMethod
  | t.ClassPrivateMethod
  | t.ObjectMethod
  | t.TSDeclareMethod
  | t.TSDeclareFunction
) & { funq: FunctionHead };

export interface RoleHead extends Located {
  type: "FunqRoleHead";
  word: Word;
  options: KeywordOptions;
  signature: Signature | null;
  /** The roles after `extends`. They see the signature's names, and `superClass` stays null. */
  parents: t.Expression[];
}

export type Role = t.ClassDeclaration & { funq: RoleHead };

/** The `init` of a subset's declarator. The range starts after the name. */
export interface SubsetDefinition extends Located {
  type: "FunqSubsetDefinition";
  base: t.TSType | null;
  /** Conditions on `it`. */
  constraints: t.Expression[];
}

/** A `const` declaration with one declarator, whose `init` is a `SubsetDefinition`. */
export type Subset = t.VariableDeclaration & { funq: { type: "FunqSubsetHead"; word: Word } };

export interface QuoteHead {
  type: "FunqQuoteHead";
  /** How the text was read. `qr` reads as `tag`, with the RegExp's source in `raw`. */
  kind: QuoteKind;
  builtin: BuiltinQuote | null;
  open: string;
  close: string;
  /** The flags of `qr`. */
  flags: string;
}

/** `tag` is the operator's name. Each element's `cooked` is its text, with the kind's escapes read. */
export type Quote = t.TaggedTemplateExpression & { tag: t.Identifier; funq: QuoteHead };

/** The only argument of a call that is written `(...)`. */
export interface Forward extends Located {
  type: "FunqForward";
}

export interface CallHead {
  type: "FunqCallHead";
  /**
   * `super` marks a call in a funq method that is no constructor. The callee is as written: `Super`,
   * an identifier (`yield` too), or `next.actual.unseen` as member expressions. `orig(...)`, and
   * `super(...)` in a constructor, carry no head: only their `Forward`.
   */
  form: "next" | "super" | "yield";
  actual: boolean;
  unseen: boolean;
}

export type SpecialCall = t.CallExpression & { funq: CallHead };

/** A place where the file switches keywords on, or says how to read an imported operator. */
export interface KeywordImport {
  /** An import, a declarator whose `init` is a `require`, or a statement that is a bare `require`. */
  node: t.ImportDeclaration | t.VariableDeclarator | t.ExpressionStatement;
  /** The specifiers or properties that give a keyword or a built-in operator, and no value. */
  keywords: (t.ImportSpecifier | t.ObjectProperty)[];
  /** The import attributes that are funq's. */
  attributes: t.ImportAttribute[];
  /** Whether nothing is left to load at run time once the keywords are gone. */
  onlyKeywords: boolean;
  /** The users' operators that a bare import switches on, and that still need a binding. */
  operators: string[];
}

/** A value that a plugin's keyword imports. The lowering adds the import. */
export interface ValueImport {
  local: string;
  imported: string;
  source: string;
}

/**
 * One use of a plugin's keyword; the range covers all that it read. It stands in the tree only with
 * `expand: false`. A node that the plugin made has an empty range.
 */
export interface Expansion extends Located {
  type: "FunqExpansion";
  word: Word;
  place: "statement" | "expression" | "member";
  /** What takes its place. */
  nodes: t.Node[];
  /** What goes before the statement that holds it. */
  before: t.Statement[];
  /** The names, expressions, signatures and blocks that it read from the user's text. */
  parts: t.Node[];
  imports: ValueImport[];
}

/** The `funq` field of a `File` that has any keyword or operator switched on. */
export interface FileFacts {
  imports: KeywordImport[];
  /** `@funq/runtime` if the file took its keywords from there, or else `funq`. */
  runtime: string;
  typescript: boolean;
  /** Whether the file holds any construct. */
  hasConstructs: boolean;
  /** Whether its annotated plain functions get signatures too. Only a build sets it. */
  enforce?: boolean;
  /** In the order of the tree, outer ones first. */
  expansions: Expansion[];
  valueImports: ValueImport[];
}

export type FunqFile = t.File & { funq?: FileFacts };

function headType(node: object): string | undefined {
  return (node as { funq?: { type?: string } }).funq?.type;
}

export function isFunqFunction(node: object): node is FunqFunction {
  return headType(node) === "FunqFunctionHead";
}

export function isRole(node: object): node is Role {
  return headType(node) === "FunqRoleHead";
}

export function isSubset(node: object): node is Subset {
  return headType(node) === "FunqSubsetHead";
}

export function isQuote(node: object): node is Quote {
  return headType(node) === "FunqQuoteHead";
}

export function isSpecialCall(node: object): node is SpecialCall {
  return headType(node) === "FunqCallHead";
}

export function isLiteralPattern(node: object): node is LiteralPattern {
  return (node as { type?: string }).type === "FunqLiteralPattern";
}

/** The name that holds a parameter's whole value. */
export function wholeNameOf({ target }: Parameter): string | undefined {
  return target?.type === "Identifier" ? target.name : undefined;
}

/** What a parameter's value is matched against and unpacked by, with `as` or without. */
export function patternOf({ pattern, target }: Parameter): Pattern | null {
  return pattern ?? (target?.type === "Identifier" ? null : target);
}

export function isForward(node: object): node is Forward {
  return (node as { type?: string }).type === "FunqForward";
}

export function subsetDefinition(subset: Subset): SubsetDefinition {
  return subset.declarations[0]?.init as unknown as SubsetDefinition;
}
