/** A call that is written in two ways, of which one runs. Engines inline each only in its plain form. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import type { Context } from "../context.ts";
import { array, assign, id, replace, spread } from "../nodes.ts";

type Argument = t.Expression | t.SpreadElement;

/** Whether an argument can be written twice. Each `orig` is known by its place, and is lowered later. */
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

/** `choose` gets the call, and a copy of its arguments for the other way. */
export function replaceByChoice(
  path: NodePath<t.CallExpression>,
  context: Context,
  choose: (written: t.CallExpression, copies: Argument[]) => t.Expression,
): void {
  const [args, first] = madePlain(path, context);
  const copies = args.map((each) => context.types.cloneNode(each, true, true));
  Reflect.deleteProperty(path.node, "funq");
  replace(path.node, (written) => {
    const choice = choose({ ...written, arguments: args }, copies);
    return first.length > 0
      ? { type: "SequenceExpression", expressions: [...first, choice] }
      : choice;
  });
}
