/** Types and variants as the runtime will have them, so that the rule can be asked early. */
import * as runtime from "../../../../runtime/src/internal.ts";
import type { ParameterData, Type } from "../../../../runtime/src/internal.ts";
import { outerNames, traitName } from "../types/heads.ts";
import { expand, takesAnyObject, type OfKind, type StaticType } from "../types/model.ts";
import type { TypeSummaries } from "../types/summary.ts";
import type { Variant } from "./multis.ts";
import { choosers, dispatchType } from "./parameters.ts";

export type Convert = (type: StaticType) => Type;

/** `named` gives what a name stands for. Each type is converted once, however many name it. */
export function runtimeTypes(
  summaries: TypeSummaries,
  named: (type: OfKind<"named" | "typeof">) => Type = ({ text }) => runtime.wildcard(text),
): Convert {
  const known = new Map<StaticType, Type>();
  function convert(written: StaticType): Type {
    const type = expand(written);
    const isRecursive = written.kind === "alias" && summaries.refersToItself(written.alias);
    if (!known.has(type))
      known.set(type, isRecursive ? runtime.recursive(type.text, () => build(type)) : build(type));
    return known.get(type) as Type;
  }

  function build(type: StaticType): Type {
    const { text } = type;
    switch (type.kind) {
      case "primitive":
        return runtime.primitive(type.name);
      case "int": {
        const int = runtime.Int as unknown as Type;
        if (type.mask === undefined) return int;
        return runtime.subset(text, () => int, []) as unknown as Type;
      }
      case "anyPrimitive":
        return runtime.Primitive as unknown as Type;
      case "literal":
        return runtime.literal(type.value);
      case "pattern":
        return runtime.pattern(/(?:)/, type.literal ? undefined : text);
      case "object":
        return runtime.anyObject();
      case "function":
        return runtime.instance(text, Function as runtime.Class);
      case "named":
      case "typeof":
        return named(type);
      case "set":
        return runtime.setOf(text, convert(type.element));
      case "map":
        return runtime.mapOf(text, convert(type.keys), convert(type.values));
      case "record":
        return runtime.indexed(text, [[convert(type.keys), convert(type.values)]]);
      case "array":
        return runtime.arrayOf(text, convert(type.element));
      case "tuple": {
        const { elements, required, rest, last } = type;
        return runtime.tuple(
          text,
          elements.map(convert),
          required,
          rest && convert(rest),
          last.map(convert),
        );
      }
      case "shape": {
        const fields = type.fields.map(
          ({ key, type: part, optional }): [string | symbol, Type, boolean] => [
            typeof key === "string" ? key : (Reflect.get(Symbol, key.symbol) ?? Symbol()),
            convert(part),
            optional,
          ],
        );
        const indexes = type.indexes.map((pair) => pair.map(convert) as [Type, Type]);
        return indexes.length > 0 && !takesAnyObject(type)
          ? runtime.indexed(text, indexes, ...fields)
          : runtime.shape(text, ...fields);
      }
      case "union":
        return runtime.union(text, ...type.members.map(convert));
      case "intersection":
        if (type.instance) return convert(type.members[0] as StaticType);
        return runtime.intersection(text, ...type.members.map(convert));
      default:
        return runtime.wildcard(text);
    }
  }

  return convert;
}

/** A variant as the rule needs it, with no code. */
export function standIn(
  variant: Variant,
  convert: Convert,
  classes?: runtime.Comparison,
): runtime.Variant {
  const { signature, rule, fallback } = variant;
  const { parameters, open, lax, head } = signature;
  const params = parameters.map((parameter): ParameterData => {
    const { node, optional } = parameter;
    const type = dispatchType(parameter);
    return {
      name: "",
      kind: node.kind === "positional" ? undefined : (node.kind as ParameterData["kind"]),
      names: node.kind === "named" ? outerNames(node) : undefined,
      traits: node.traits.map(traitName),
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
    ways: runtime.allWays,
    outline: runtime.fullOutline,
    named: runtime.namedPlace,
    order: (ranked, args) => runtime.byNarrowness(ranked, args, classes),
    fallback,
  };
}

/** A type, and those inside it. */
export function typesIn(root: Type): Type[] {
  const found = new Set([root]);
  for (const type of found) {
    const {
      members = [],
      parts = [],
      elements = [],
      properties = [],
    } = type as Partial<
      Record<"members" | "parts" | "elements", Type[]> & { properties: { type: Type }[] }
    >;
    const inner = [...members, ...parts, ...elements, ...properties.map((each) => each.type)];
    if (type.kind === "recursive") inner.push(type.target());
    if (type.kind === "subset") inner.push(type.base());
    if (type.kind === "shape") inner.push(...type.indexes.flat());
    if (type.kind === "tuple") inner.push(...type.last, ...(type.rest ? [type.rest] : []));
    for (const each of inner) found.add(each);
  }
  return [...found];
}
