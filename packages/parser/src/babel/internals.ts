/**
 * The private parts of Babel's parser that funq uses. They are the same in both pinned versions,
 * and a test holds every name and number here against them.
 */
import type { ParserOptions } from "@babel/parser";
import type * as t from "@babel/types";

export interface Position {
  line: number;
  column: number;
  index: number;
}

export const ScopeFlag = { block: 0, function: 514, arrow: 4, class: 64, var: 3715 } as const;
export const BindingFlag = { value: 1, var: 4, lexical: 8201, class: 8331 } as const;
export const FunctionFlag = { declaration: 1, undeclared: 2, optionalId: 4, async: 8 } as const;
/** An expression in which `in` is an operator, and `await`, `yield` and `return` cannot stand. */
export const PLAIN_PRODUCTION = 24;
export const ProductionFlag = { await: 2, return: 4 } as const;
export const StatementFlag = { allowDeclaration: 2 } as const;

export interface TokenTypes {
  _in: number;
  dot: number;
  _const: number;
  _extends: number;
  _this: number;
  _true: number;
  _false: number;
  _null: number;
  arrow: number;
  at: number;
  bigint: number;
  bitwiseAND: number;
  bitwiseOR: number;
  braceL: number;
  braceR: number;
  bracketL: number;
  colon: number;
  comma: number;
  ellipsis: number;
  eof: number;
  eq: number;
  assign: number;
  lt: number;
  name: number;
  num: number;
  parenL: number;
  parenR: number;
  plusMin: number;
  privateName: number;
  question: number;
  semi: number;
  slash: number;
  slashAssign: number;
  star: number;
  string: number;
  template: number;
  templateTail: number;
  templateNonTail: number;
  jsxTagStart: number;
}

export interface State {
  type: number;
  value: unknown;
  pos: number;
  start: number;
  end: number;
  curLine: number;
  lineStart: number;
  startLoc: Position;
  endLoc: Position;
  lastTokEndLoc: Position;
  containsEsc: boolean;
  canStartJSXElement: boolean;
  inType: boolean;
  isAmbientContext: boolean;
  strict: boolean;
  errors: SyntaxError[];
  labels: unknown[];
  startIndex: number;
  tokensLength: number;
  commentsLen: number;
  commentStack: { start: number }[];
  clone(): State;
  curPosition(): Position;
}

export interface Scope {
  flags: number;
}

export interface ScopeHandler {
  parser: BabelParser;
  scopeStack: Scope[];
  undefinedExports: Map<string, unknown>;
  createScope(flags: number): Scope;
  currentScope(): Scope;
  enter(flags: number): void;
  exit(): void;
  declareName(name: string, binding: number, at: Position | number): void;
  checkLocalExport(id: t.Identifier): void;
}

export interface ClassState {
  hadConstructor: boolean;
  hadSuperClass: boolean;
}

/** A class member or an object's property, while it is being read. */
export type Member = Omit<t.ClassMethod, "kind"> & { kind: string; method?: boolean };

export type PluginMap = Map<string, Record<string, unknown>>;

export interface BabelParser {
  input: string;
  length: number;
  options: ParserOptions;
  plugins: PluginMap;
  state: State;
  tokens: unknown[];
  comments: t.Comment[];
  scope: ScopeHandler;
  prodParam: { enter(flags: number): void; exit(): void };
  classScope: unknown;
  expressionScope: unknown;
  classHeritageStart: number;
  sawUnambiguousESM: boolean;
  ambiguousScriptDifferentAst: boolean;

  parse(): t.File;
  hasPlugin(name: string): boolean;
  getScopeHandler(): new (...args: any[]) => ScopeHandler;
  enterInitialScopes(): void;
  tryParse<T>(
    attempt: () => T,
    before?: State,
  ): { node: T | null; thrown: boolean; failState: State | null };

  next(): void;
  nextToken(): void;
  skipSpace(): void;
  finishToken(type: number, value?: unknown): void;
  match(type: number): boolean;
  eat(type: number): boolean;
  expect(type: number): void;
  semicolon(): void;
  unexpected(): never;
  isLineTerminator(): boolean;
  hasPrecedingLineBreak(): boolean;
  lookaheadCharCode(): number;
  nextTokenStartSince(pos: number): number;
  nextTokenInLineStartSince(pos: number): number;

  startNodeAt<T>(start: Position): T;
  finishNode<T>(node: T, type: string): T;
  finishNodeAt<T>(node: T, type: string, end: Position): T;
  cloneIdentifier(id: t.Identifier): t.Identifier;

  parseExpression(): t.Expression;
  parseMaybeAssignAllowIn(): t.Expression;
  parseMaybeAssign(errors?: unknown, afterLeft?: unknown): t.Expression;
  parseExprSubscripts(): t.Expression;
  parseExprOps(): t.Expression;
  parseExprAtom(errors?: unknown): t.Expression;
  parseSubscripts(base: t.Expression, start: Position): t.Expression;
  parseCallExpressionArguments(placeholder?: boolean, call?: unknown, errors?: unknown): t.Node[];
  finishCallExpression(call: t.CallExpression, optional: boolean): t.CallExpression;
  parseParenAndDistinguishExpression(canBeArrow: boolean): t.Expression;
  parseCoverCallAndAsyncArrowHead(
    base: t.Expression,
    start: Position,
    state: { maybeAsyncArrow: boolean },
    optional: boolean,
  ): t.Expression;
  parseParenItem(item: t.Expression, start: Position): t.Expression;
  parseSuper(): t.Super;
  parseIdentifier(liberal?: boolean): t.Identifier;
  parseDecorator(): t.Decorator;
  parsePropertyDefinition(errors?: unknown): t.Node;
  parsePropertyName(member: Member): void;

  parseBindingAtom(): t.Node;
  parseMaybeDefault(start?: Position | null, left?: t.Node | null): t.Node;
  parseVarId(declarator: t.VariableDeclarator, kind: string): void;
  checkReservedWord(word: string, at: Position, keywords: boolean, binding: boolean): void;
  checkIdentifier(id: t.Identifier, binding: number): void;
  checkParams(fn: t.Function, duplicates: boolean, arrow: boolean, strict?: boolean): void;

  parseFunction<T extends t.Function>(fn: T, flags: number): T;
  parseArrowExpression(fn: t.Function, params: t.Node[], isAsync: boolean): t.Node;
  parseFunctionId(required?: boolean): t.Identifier | null;
  parseFunctionParams(fn: t.Function, isConstructor?: boolean): void;
  parseFunctionBody(fn: t.Function, allowExpression?: boolean, isMethod?: boolean): void;
  parseFunctionBodyAndFinish(fn: t.Function, type: string, isMethod?: boolean): t.Node;
  registerFunctionStatementId(fn: t.Function): void;
  parseMethod(
    member: Member,
    generator: boolean,
    async: boolean,
    isConstructor: boolean,
    allowDirectSuper: boolean,
    type: string,
    inClass?: boolean,
  ): t.ClassMethod;

  parseClass(node: t.Class, isStatement: boolean, optionalId?: boolean): t.Class;
  parseClassBody(hadSuperClass: boolean, wasStrict: boolean): t.ClassBody;
  parseClassElementName(member: Member): t.Expression | t.PrivateName;
  parsePostMemberNameModifiers(member: Member): void;
  parseClassMember(body: t.ClassBody, member: Member, state: ClassState): void;
  parseClassMemberWithIsStatic(
    body: t.ClassBody,
    member: Member,
    state: ClassState,
    isStatic: boolean,
  ): void;
  isNonstaticConstructor(member: Member): boolean;
  isPrivateName(key: t.Node): boolean;
  getPrivateNameSV(key: t.Node): string;
  declareClassPrivateMethodInScope(member: t.Node, kind: number): void;

  parseStatementContent(flags: number, decorators?: t.Decorator[] | null): t.Statement;
  parseLabeledStatement(node: t.Node, name: string, label: t.Node, flags: number): t.Node;
  parseStatementListItem(): t.Statement;
  parseBlock(directives: boolean, ownScope: boolean, atClosingBrace: () => void): t.BlockStatement;
  parseImport(node: t.Node): t.Node;
  shouldParseExportDeclaration(): boolean;
  isExportDefaultSpecifier(): boolean;
  parseExportDefaultExpression(): t.Node;
  checkDuplicateExports(node: t.Node, name: string): void;

  // Only with the typescript plugin.
  tsInType<T>(read: () => T): T;
  tsInAmbientContext<T>(read: () => T): T;
  tsTryParseDeclare(node: t.Node): t.Node | undefined;
  tsParseTypePredicateAsserts(): boolean;
  tsParseType(): t.TSType;
  tsCheckForInvalidTypeCasts(items: (t.Node | null)[]): void;
  tsParseTypeArguments(): t.TSTypeParameterInstantiation;
  tsParseTypeOrTypePredicateAnnotation(token: number): t.TSTypeAnnotation;
  tsIsStartOfFunctionType(): boolean;
  tsParseParenthesizedType(): t.TSType;
  tsParseThisTypeNode(): t.TSType;
  tsParseThisTypeOrThisTypePredicate(): t.TSType;
  tsParseTypePredicatePrefix(): t.Identifier | undefined;
  tsParseBindingListForSignature(): t.Node[];
  tsTryParseTypeParameters(modifiers: unknown): t.TSTypeParameterDeclaration | undefined;
  tsEatThenParseType(token: number): t.TSType | undefined;
  /** Only in Babel 7. */
  tsParseConstModifier?: unknown;
  tsParseModifier(allowed: unknown, atBlock?: boolean, sawStatic?: boolean): string | undefined;
}

/** A mixin's constructor must take any arguments; they are the options, the text and the plugins. */
export type ParserClass<T = BabelParser> = new (...args: any[]) => T;

/** A pinned @babel/parser, with the two exports that the build adds. */
export interface Vendor {
  parse(source: string, options: ParserOptions): t.File;
  getParserClass(plugins: PluginMap): ParserClass;
  tt: TokenTypes;
}
