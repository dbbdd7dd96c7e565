/** Types and variants as the runtime will have them, so that the rule can be asked early. */
import {
  allWays,
  anyObject,
  arrayOf,
  fullOutline,
  instance,
  Int,
  intersection,
  literal,
  pattern,
  primitive,
  Primitive,
  shape,
  tuple,
  union,
  wildcard,
  type Class,
  type ParameterData,
  type Type,
  type Variant,
} from "../../../../runtime/src/internal.ts";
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
        return primitive(type.name);
      case "int":
        return Int as unknown as Type;
      case "anyPrimitive":
        return Primitive as unknown as Type;
      case "literal":
        return literal(type.value);
      case "pattern":
        return pattern(/(?:)/, type.literal ? undefined : text);
      case "object":
        return anyObject();
      case "function":
        return instance(text, Function as Class);
      case "named":
        return instance(text, classOf?.(type.reference) as Class);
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
        return wildcard(text);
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
