/** Types and variants as the runtime will have them, so that the rule can be asked early. */
import { allWays } from "../../../../runtime/src/dispatch/compound.ts";
import type { Variant } from "../../../../runtime/src/dispatch/model.ts";
import { fullOutline } from "../../../../runtime/src/dispatch/outline.ts";
import type { ParameterData } from "../../../../runtime/src/signatures/model.ts";
import * as basic from "../../../../runtime/src/types/basic.ts";
import { intersection, union } from "../../../../runtime/src/types/combined.ts";
import { arrayOf, shape, tuple } from "../../../../runtime/src/types/containers.ts";
import type { Class, Type } from "../../../../runtime/src/types/model.ts";
import { Int, Primitive } from "../../../../runtime/src/types/subset.ts";
import { expand, type StaticType } from "../../resolve/model.ts";
import { choosers, dispatchType } from "./parameters.ts";
import type { ClassFinder } from "./local-classes.ts";
import type { LoweredVariant } from "./variant.ts";

/** Only for types that are `isExact`, or that `classOf` knows. Each is converted once, however many name it. */
export function runtimeTypes(classOf?: ClassFinder): (type: StaticType) => Type {
  const known = new Map<StaticType, Type>();

  function convert(written: StaticType): Type {
    const type = expand(written);
    if (!known.has(type)) known.set(type, build(type));
    return known.get(type) as Type;
  }

  function build(type: StaticType): Type {
    const { text } = type;
    switch (type.kind) {
      case "primitive":
        return basic.primitive(type.name);
      case "int":
        return Int as unknown as Type;
      case "anyPrimitive":
        return Primitive as unknown as Type;
      case "literal":
        return basic.literal(type.value);
      case "pattern":
        return basic.pattern(/(?:)/, type.literal ? undefined : text);
      case "object":
        return basic.anyObject();
      case "function":
        return basic.instance(text, Function as Class);
      case "named":
        return basic.instance(text, classOf?.(type.reference) as Class);
      case "array":
        return arrayOf(text, convert(type.element));
      case "tuple": {
        const { elements, required, rest, last } = type;
        return tuple(
          text,
          elements.map(convert),
          required,
          rest && convert(rest),
          last.map(convert),
        );
      }
      case "shape":
        return shape(
          text,
          ...type.fields.map(({ key, type: part, optional }): [string | symbol, Type, boolean] => [
            typeof key === "string" ? key : (Reflect.get(Symbol, key.symbol) ?? Symbol()),
            convert(part),
            optional,
          ]),
        );
      case "union":
        return union(text, ...type.members.map(convert));
      case "intersection":
        return intersection(text, ...type.members.map(convert));
      default:
        return basic.wildcard(text);
    }
  }

  return convert;
}

/** A variant as the rule needs it, with no code. */
export function standIn(variant: LoweredVariant, convert: (type: StaticType) => Type): Variant {
  const { signature, rule, fallback } = variant;
  const { parameters, open, lax, head } = signature;
  const params = parameters.map((parameter): ParameterData => {
    const { node, optional } = parameter;
    const type = dispatchType(parameter);
    return {
      name: "",
      kind: node.kind === "positional" ? undefined : (node.kind as ParameterData["kind"]),
      optional,
      type: type && convert(type),
      where: node.constraints.map(() => ""),
      defaultWhen: node.defaultOperator ?? undefined,
    };
  });
  const bounded = rule === "arity" || head.signature?.boundary != null;
  const data = {
    name: "",
    params,
    open,
    lax,
    boundary: bounded ? choosers(signature).length : undefined,
  };

  return {
    source: () => data,
    run: () => undefined,
    text: "",
    ways: allWays,
    outline: fullOutline,
    fallback,
  };
}
