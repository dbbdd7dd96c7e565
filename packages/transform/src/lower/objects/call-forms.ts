/** A call that is written in several ways, of which one runs. Engines inline each only in its plain form. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import type { Context } from "../context.ts";
import { array, assign, call, id, member, replace, spread, thisExpression } from "../nodes.ts";

type Argument = t.Expression | t.SpreadElement;

/** Whether an argument can be written again. Each `orig` is known by its place, and is lowered later. */
function isPlain(argument: Argument): boolean {
  const value = argument.type === "SpreadElement" ? argument.argument : argument;
  return value.type === "Identifier"
    ? value.name !== "orig"
    : /^(Numeric|String|Boolean|Null)Literal$/.test(value.type);
}

/** Plain arguments for the same values, and the assignments that must come before them. */
function madePlain(
  path: NodePath<t.CallExpression>,
  context: Context,
): [args: Argument[], first: t.Expression[]] {
  const written = path.node.arguments as Argument[];
  if (written.every(isPlain)) return [written, []];
  const first: t.Expression[] = [];
  const args = written.map((each) => {
    const name = context.pending.nearest(path).variable("argument");
    const isSpread = each.type === "SpreadElement";
    first.push(assign(id(name), isSpread ? array([each]) : each));
    return isSpread ? spread(id(name)) : id(name);
  });
  return [args, first];
}

/** `choose` gets the call, and makes a copy of its arguments for each way. */
export function replaceByChoice(
  path: NodePath<t.CallExpression>,
  context: Context,
  choose: (written: t.CallExpression, args: () => Argument[]) => t.Expression,
): void {
  const [args, first] = madePlain(path, context);
  const copy = (): Argument[] => args.map((each) => context.types.cloneNode(each));
  Reflect.deleteProperty(path.node, "funq");
  replace(path.node, (written) => {
    const choice = choose(written, copy);
    return first.length > 0
      ? { type: "SequenceExpression", expressions: [...first, choice] }
      : choice;
  });
}

/** JavaScriptCore takes twenty times as long to spread `arguments` as to apply it. */
function isAllArguments([first, second]: Argument[]): boolean {
  const value = first?.type === "SpreadElement" && !second ? first.argument : undefined;
  return value?.type === "Identifier" && value.name === "arguments";
}

export function listOf(args: Argument[]): t.Expression {
  return isAllArguments(args) ? id("arguments") : array(args);
}

function onThis(args: Argument[]): [name: string, args: Argument[]] {
  return isAllArguments(args)
    ? ["apply", [thisExpression(), id("arguments")]]
    : ["call", [thisExpression(), ...args]];
}

export function callOnThis(method: t.Expression, args: Argument[]): t.CallExpression {
  const [name, all] = onThis(args);
  return call(member(method, name), ...all);
}

/** Not `super.name?.()`, which loses its receiver when Babel compiles an async method. */
export function callIfPresent(method: t.Expression, args: Argument[]): t.Expression {
  const [name, all] = onThis(args);
  return {
    type: "OptionalCallExpression",
    callee: {
      type: "OptionalMemberExpression",
      object: method,
      property: id(name),
      computed: false,
      optional: true,
    },
    arguments: all,
    optional: false,
  };
}
