/** A type that names no value, as the runtime will have it, so that the rule can be asked early. */
import * as basic from "../../../../runtime/src/types/basic.ts";
import { intersection, union } from "../../../../runtime/src/types/combined.ts";
import { arrayOf, shape, tuple } from "../../../../runtime/src/types/containers.ts";
import type { Class, Type } from "../../../../runtime/src/types/model.ts";
import { Int, Primitive } from "../../../../runtime/src/types/subset.ts";
import { expand, type StaticType } from "../../resolve/model.ts";

/** Only for types that are `isExact`. Each is converted once, however many name it. */
export function runtimeTypes(): (type: StaticType) => Type {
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
