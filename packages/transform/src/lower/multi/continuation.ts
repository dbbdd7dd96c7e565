/** The uses of `next` in a variant. */
import type * as t from "@babel/types";
import { isForward, type SpecialCall } from "@funq/parser";
import type { Context } from "../context.ts";
import {
  and,
  array,
  at,
  block,
  call,
  conditional,
  constant,
  declare,
  functionDeclaration,
  functionExpression,
  id,
  member,
  or,
  replace,
  returns,
  spread,
  thisExpression,
} from "../nodes.ts";
import type { PlacedSignature } from "../signature.ts";

interface NextCall {
  node: SpecialCall;
  /** The variant's arguments, as a list. */
  received(): t.Expression;
}

/** The uses of `next` in one variant, and the variable through which they find what follows. */
export interface NextCalls {
  variable: string;
  calls: NextCall[];
}

/** Undefined for `next(...)`. */
function argumentsOf({ arguments: args }: SpecialCall): t.Expression[] | undefined {
  return args[0] && isForward(args[0]) ? undefined : (args as t.Expression[]);
}

/** For a variant in two stages, whose body has not been lowered yet. The second gets the `Call`. */
export function continueThroughRuntime({ variable, calls }: NextCalls, context: Context): void {
  for (const { node, received } of calls) {
    const args = argumentsOf(node) ?? [spread(received())];
    const actual = constant(node.funq.actual);
    replace(node, (old) =>
      at(old, context.callHelper("nextVariant", id(variable), actual, ...args)),
    );
  }
}

/**
 * Makes a variant a function from the runtime's `Continuation` to itself. Its body has been lowered,
 * and it takes a fixed number of arguments.
 */
export function takeContinuation(
  { path, parameters, head }: PlacedSignature,
  name: string,
  { variable, calls }: NextCalls,
  context: Context,
): void {
  const { names } = context;
  const each = (hint: string): t.Identifier[] =>
    parameters.map(({ index }) => names.local(`${hint}${index + 1}`));
  const self = (): t.Identifier => names.local("receiver");
  const onward = (actual: boolean, args: t.Expression[]): t.Expression =>
    call(member(member(id(variable), actual ? "actual" : "next"), "call"), self(), ...args);
  const resume = (actual: boolean, args: t.Expression[]): t.Expression =>
    call(member(id(variable), "resume"), self(), array(each("given")), constant(actual), ...args);

  const functions = new Map<boolean, t.FunctionDeclaration>();
  function withOthers(actual: boolean): t.Expression {
    const hint = actual ? "nextActual" : "next";
    const values = (): t.Identifier[] => each("value");
    const fit = parameters.map(({ index }) => {
      const value = (): t.Expression => values()[index] as t.Expression;
      return or(
        call(member(names.global("Object"), "is"), each("given")[index] as t.Expression, value()),
        call(member(id(variable), "takes"), constant(index), value()),
      );
    });
    const result = conditional(
      and(...fit),
      at(head, onward(actual, values())),
      at(head, resume(actual, values())),
    );
    const params = [self(), ...each("given"), ...values()];
    functions.set(actual, functionDeclaration(names.local(hint).name, params, [returns(result)]));
    return names.local(hint);
  }

  function lower(use: SpecialCall): t.Expression {
    const [args, { actual }] = [argumentsOf(use), use.funq];
    if (!args) return onward(actual, each("given"));
    const isSpread = args.some((argument: t.Node) => argument.type === "SpreadElement");
    if (isSpread || args.length !== parameters.length) return resume(actual, args);
    return call(withOthers(actual), self(), ...each("given"), ...args);
  }
  for (const use of calls) {
    const lowered = lower(use.node);
    replace(use.node, (old) => at(old, lowered));
  }

  const node = path.node as t.FunctionDeclaration;
  const { params, body, async, generator, returnType, typeParameters, loc } = node;
  body.body.unshift(
    declare("const", self(), thisExpression()),
    ...each("given").map((given, index) => declare("const", given, member(id("arguments"), index))),
  );
  const parts = { params, body, async, generator, returnType, typeParameters, loc };
  const variant = { ...functionExpression([], []), ...parts, id: id(name) };
  Object.assign(node, {
    params: [id(variable)],
    body: block([...functions.values(), returns(variant)]),
    async: false,
    generator: false,
    returnType: undefined,
    typeParameters: undefined,
    loc: undefined,
  });
}
