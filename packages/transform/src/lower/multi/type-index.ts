/** The code that finds an argument's type index in the cache, with no call where a few tests can tell. */
import type * as t from "@babel/types";
import { FIRST_CLASS_INDEX, LONGEST_CHAIN, PRIMITIVES } from "../../../../runtime/src/internal.ts";
import { argumentType, dispatchType, parameterFor } from "../../analyze/dispatch/parameters.ts";
import {
  alternatives,
  primitive,
  primitiveOf,
  type PrimitiveName,
  type StaticType,
} from "../../analyze/types/model.ts";
import type { Context } from "../context.ts";
import {
  and,
  binary,
  call,
  constant,
  declare,
  functionDeclaration,
  hasTypeof,
  id,
  member,
  or,
  returns,
  when,
} from "../nodes.ts";
import { typeTest } from "../types/test.ts";
import type { LoweredVariant } from "./variant.ts";

const BUILT_IN_BASES: Partial<Record<StaticType["kind"], string>> = {
  array: "Array",
  tuple: "Array",
  function: "Function",
  typeof: "Function",
  set: "Set",
  map: "Map",
};

/** The runtime says which classes they are, and in what order: here only their number counts. */
function classCount(types: StaticType[], context: Context): number {
  const keys = types.flatMap((type) =>
    type.kind === "named" ? String(context.keys.keyOf(type)) : (BUILT_IN_BASES[type.kind] ?? []),
  );
  return new Set(keys).size;
}

/** A comparison with `true` is quicker than a test of truth. */
export function isOpen(multi: t.Expression, token: "chained" | "nested"): t.Expression {
  return binary(member(member(multi, token), "open"), "===", constant(true));
}

export type TypeIndexer = (multi: t.Expression, value: t.Expression) => t.Expression;

/** Adds to `functions` the one that it calls, if any. */
export function typeIndexer(
  name: string,
  variants: LoweredVariant[],
  position: number,
  functions: t.Statement[],
  context: Context,
): TypeIndexer {
  const types = variants.flatMap(({ signature }) => {
    const parameter = parameterFor(signature, position);
    const type = dispatchType(parameter);
    const each = parameter && type && argumentType(parameter, type);
    return each ? alternatives(each) : [];
  });
  const { path } = (variants[0] as LoweredVariant).signature;
  const local =
    (hint: string): (() => t.Identifier) =>
    () =>
      context.names.local(hint);
  const [multi, value, classes] = [local("multi"), local("value"), local("classes")];
  const ask: TypeIndexer = (from, argument) =>
    call(member(from, "slot"), constant(position), argument);

  const named = new Set<string | undefined>(types.map(primitiveOf));
  const primitives = PRIMITIVES.flatMap((each, index) => {
    const test = typeTest(primitive(each as PrimitiveName), value, {
      context,
      path,
      scope: path.scope,
    });
    return named.has(each) ? when(test, returns(constant(index))) : [];
  });
  const indexer = (): t.Expression => member(member(multi(), "axes"), position);
  const count = classCount(types, context);
  const tests = Array.from({ length: count > LONGEST_CHAIN ? 0 : count }, (_, at) =>
    when(
      binary(value(), "instanceof", member(classes(), at)),
      returns(constant(FIRST_CLASS_INDEX + at)),
    ),
  ).flat();
  const chain =
    tests.length === 0
      ? []
      : when(
          isOpen(multi(), "chained"),
          declare("const", classes(), member(indexer(), "probes")),
          ...tests,
        );
  if (primitives.length + count === 0) return ask;

  // With many classes, the lookup is quicker here than in code that every multi shares.
  const prototype = call(member(context.names.global("Reflect"), "getPrototypeOf"), value());
  const known = call(member(member(indexer(), "slots"), "get"), prototype);
  const isObject = and(hasTypeof(value(), "object"), binary(value(), "!==", constant(null)));
  const last = or(
    count > LONGEST_CHAIN ? and(isObject, known) : constant(false),
    ask(multi(), value()),
  );

  const finder = context.names.unique(`${name}_slot${position + 1}_`);
  functions.push(
    functionDeclaration(finder, [multi(), value()], [...primitives, ...chain, returns(last)]),
  );
  return (from, argument) => call(id(finder), from, argument);
}
