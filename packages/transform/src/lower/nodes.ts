/**
 * Builders for the nodes that lowering emits, all of which are the same in Babel 7 and 8. They skip
 * the validation of `@babel/types`, which would take most of the time of a compile.
 */
import type * as t from "@babel/types";

/** Makes a new node each time, as no node may stand twice in the tree. */
export type Operand = () => t.Expression;

export function id(name: string): t.Identifier {
  return { type: "Identifier", name };
}

export function thisExpression(): t.ThisExpression {
  return { type: "ThisExpression" };
}

export function constant(value: string | number | boolean | null): t.Expression {
  if (value === null) return { type: "NullLiteral" };
  if (typeof value === "string") return { type: "StringLiteral", value };
  if (typeof value === "boolean") return { type: "BooleanLiteral", value };
  return value < 0 || Object.is(value, -0)
    ? unary("-", constant(-value))
    : Number.isFinite(value)
      ? { type: "NumericLiteral", value }
      : id(String(value));
}

export function isName(key: string): boolean {
  return /^[a-z_$][\w$]*$/i.test(key);
}

export function member(
  object: t.Expression,
  key: string | number | t.Expression,
): t.MemberExpression {
  const computed = typeof key !== "string" || !isName(key);
  const property = typeof key === "object" ? key : computed ? constant(key) : id(key as string);
  return { type: "MemberExpression", object, property, computed };
}

export function call(
  callee: t.Expression,
  ...args: (t.Expression | t.SpreadElement)[]
): t.CallExpression {
  return { type: "CallExpression", callee, arguments: args };
}

export function spread(argument: t.Expression): t.SpreadElement {
  return { type: "SpreadElement", argument };
}

export function array(elements: (t.Expression | t.SpreadElement)[]): t.ArrayExpression {
  return { type: "ArrayExpression", elements };
}

export function property(
  key: string | t.Expression,
  value: t.ObjectProperty["value"],
): t.ObjectProperty {
  // A plain `__proto__` key would set the prototype.
  const computed = typeof key !== "string" || key === "__proto__";
  const keyNode =
    typeof key !== "string" ? key : isName(key) && !computed ? id(key) : constant(key);
  return { type: "ObjectProperty", key: keyNode, value, computed, shorthand: false };
}

/** Leaves out the fields that are undefined or false. */
export function object(
  fields: Record<string, t.Expression | undefined | false>,
): t.ObjectExpression {
  const properties = Object.entries(fields).flatMap(([key, value]) =>
    value ? [property(key, value)] : [],
  );
  return { type: "ObjectExpression", properties };
}

export function unary(
  operator: t.UnaryExpression["operator"],
  argument: t.Expression,
): t.UnaryExpression {
  return { type: "UnaryExpression", operator, argument, prefix: true };
}

export function binary(
  left: t.Expression,
  operator: t.BinaryExpression["operator"],
  right: t.Expression,
): t.BinaryExpression {
  return { type: "BinaryExpression", operator, left, right };
}

export function assign(
  left: t.AssignmentExpression["left"],
  right: t.Expression,
  operator = "=",
): t.AssignmentExpression {
  return { type: "AssignmentExpression", operator, left, right };
}

export function conditional(
  test: t.Expression,
  consequent: t.Expression,
  alternate: t.Expression,
): t.Expression {
  return { type: "ConditionalExpression", test, consequent, alternate };
}

export function sequence(expressions: t.Expression[]): t.Expression {
  return { type: "SequenceExpression", expressions };
}

export function isConstant(node: t.Expression, value: boolean): boolean {
  return node.type === "BooleanLiteral" && node.value === value;
}

function logical(operator: "&&" | "||", tests: t.Expression[]): t.Expression {
  const neutral = operator === "&&";
  if (tests.some((test) => isConstant(test, !neutral))) return constant(!neutral);
  const flat = (test: t.Expression): t.Expression[] =>
    test.type === "LogicalExpression" && test.operator === operator
      ? [...flat(test.left), ...flat(test.right)]
      : [test];
  const join = (parts: t.Expression[]): t.Expression => {
    // A chain of thousands would overflow the stack of every tool that walks it.
    if (parts.length > 64) {
      const half = parts.length >> 1;
      return {
        type: "LogicalExpression",
        operator,
        left: join(parts.slice(0, half)),
        right: join(parts.slice(half)),
      };
    }
    return parts.reduce((left, right) => ({ type: "LogicalExpression", operator, left, right }));
  };
  const parts = tests.filter((test) => !isConstant(test, neutral)).flatMap(flat);
  return parts.length > 0 ? join(parts) : constant(neutral);
}

/** For tests with no effects: a constant among them may drop the others. */
export function and(...tests: t.Expression[]): t.Expression {
  return logical("&&", tests);
}

export function or(...tests: t.Expression[]): t.Expression {
  return logical("||", tests);
}

const OPPOSITES: Partial<Record<string, t.BinaryExpression["operator"]>> = {
  "===": "!==",
  "!==": "===",
  "==": "!=",
  "!=": "==",
};

/** The negation, as a person would write it. */
export function not(test: t.Expression): t.Expression {
  if (test.type === "BooleanLiteral") return constant(!test.value);
  if (test.type === "UnaryExpression" && test.operator === "!") return test.argument;
  if (test.type === "LogicalExpression" && test.operator !== "??") {
    return {
      ...test,
      operator: test.operator === "&&" ? "||" : "&&",
      left: not(test.left),
      right: not(test.right),
    };
  }
  const operator = test.type === "BinaryExpression" && OPPOSITES[test.operator];
  return operator ? { ...(test as t.BinaryExpression), operator } : unary("!", test);
}

export function hasTypeof(value: t.Expression, name: string): t.Expression {
  return binary(unary("typeof", value), "===", constant(name));
}

export function statement(expression: t.Expression): t.ExpressionStatement {
  return { type: "ExpressionStatement", expression };
}

export function block(body: t.Statement[]): t.BlockStatement {
  return { type: "BlockStatement", body, directives: [] };
}

/** `if (test) …`, or less where the test is a constant or there is nothing to do. */
export function when(test: t.Expression, ...body: t.Statement[]): t.Statement[] {
  if (isConstant(test, false) || body.length === 0) return [];
  if (isConstant(test, true)) return body;
  const [only] = body;
  const bare = body.length === 1 && only && !/^If|Declaration$/.test(only.type);
  return [{ type: "IfStatement", test, consequent: bare ? only : block(body) }];
}

export function returns(argument: t.Expression): t.ReturnStatement {
  return { type: "ReturnStatement", argument };
}

export function declare(
  kind: "const" | "let" | "var",
  target: t.VariableDeclarator["id"],
  init?: t.Expression,
): t.VariableDeclaration {
  return {
    type: "VariableDeclaration",
    kind,
    declarations: [{ type: "VariableDeclarator", id: target, init }],
  };
}

export function declareAll(kind: "let" | "var", names: string[]): t.Statement[] {
  const declarations = names.map((name): t.VariableDeclarator => ({
    type: "VariableDeclarator",
    id: id(name),
  }));
  return names.length > 0 ? [{ type: "VariableDeclaration", kind, declarations }] : [];
}

export type Params = t.FunctionExpression["params"];

export function arrow(
  params: Params,
  body: t.Expression | t.BlockStatement,
): t.ArrowFunctionExpression {
  return {
    type: "ArrowFunctionExpression",
    params,
    body,
    expression: body.type !== "BlockStatement",
    async: false,
  };
}

export function functionExpression(params: Params, body: t.Statement[]): t.FunctionExpression {
  return {
    type: "FunctionExpression",
    id: null,
    params,
    body: block(body),
    async: false,
    generator: false,
  };
}

export function functionDeclaration(
  name: string,
  params: Params,
  body: t.Statement[],
): t.FunctionDeclaration {
  return { ...functionExpression(params, body), type: "FunctionDeclaration", id: id(name) };
}

/** Lets a bundler drop the call when nothing uses its result. */
export function pure(node: t.CallExpression): t.CallExpression {
  node.leadingComments = [{ type: "CommentBlock", value: "#__PURE__" }];
  return node;
}

/** Maps a generated node to the user's text. Coverage tools count any statement that has a place. */
export function at<Node extends t.Node>(
  origin: { loc?: t.SourceLocation | null },
  node: Node,
): Node {
  node.loc = origin.loc;
  if (node.type === "CallExpression") node.callee.loc ??= origin.loc;
  for (const each of node.type === "VariableDeclaration" ? node.declarations : []) {
    each.loc = origin.loc;
    if (each.init) each.init.loc ??= origin.loc;
  }
  return node;
}

/**
 * Turns a node into another, so that whatever holds it need not be told. `make` gets a copy of the
 * node as it was. The comments around it stay where they are.
 */
export function replace<Node extends t.Node>(node: Node, make: (old: Node) => t.Node): void {
  const { leadingComments, trailingComments, ...old } = node;
  const made = make(old as Node);
  for (const key of Object.keys(node)) Reflect.deleteProperty(node, key);
  Object.assign(node, made, {
    leadingComments: [...(leadingComments ?? []), ...(made.leadingComments ?? [])],
    trailingComments,
  });
}
