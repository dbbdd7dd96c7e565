/** Tuples, as they are written and as parameter lists are. */
import type * as t from "@babel/types";
import { resolveAnnotation } from "./annotation.ts";
import { distributed } from "./intersections.ts";
import { hasExactOptionals } from "./members.ts";
import { alternatives, expand, OPEN, unionOf, type OfKind, type StaticType } from "./model.ts";
import { unchecked, type Environment } from "./resolver.ts";
import { orUndefined } from "./shapes.ts";
import { typeText } from "./text.ts";
import { absorbed } from "./unions.ts";

export interface TupleElement {
  type: StaticType;
  optional: boolean;
  spread: boolean;
}

const MOST_TUPLES = 64;

/** The same with each union that is spread multiplied out. Undefined if that makes too many. */
function choicesOf(elements: TupleElement[]): TupleElement[][] | undefined {
  let rows: TupleElement[][] = [[]];
  for (const element of elements) {
    const choices = element.spread ? distributed(absorbed(element.type)) : [element.type];
    if (choices.length > 1 && rows.length > 1 && rows.length * choices.length > MOST_TUPLES)
      return undefined;
    rows = rows.flatMap((row) => choices.map((type) => [...row, { ...element, type }]));
  }
  return rows;
}

/** Undefined if something is spread whose elements cannot be told. */
export function tupleOf(
  elements: TupleElement[],
  text: string,
  exact = false,
): StaticType | undefined {
  const spreadsUnion = elements.some(({ spread, type }) => spread && expand(type).kind === "union");
  if (spreadsUnion) {
    const members = choicesOf(elements)?.map((row) => tupleOf(row, text, exact));
    return members?.every((each) => !!each) ? { kind: "union", members, text } : undefined;
  }
  const tuple: StaticType = {
    kind: "tuple",
    elements: [],
    required: 0,
    rest: undefined,
    last: [],
    text,
  };
  // What follows a first rest becomes part of it, if another or an optional element follows.
  const addRest = (type: StaticType): void =>
    void (tuple.rest = tuple.rest ? unionOf([tuple.rest, ...tuple.last.splice(0), type]) : type);
  const add = (type: StaticType, optional: boolean): void => {
    if (optional) return tuple.rest ? addRest(orUndefined(type)) : void tuple.elements.push(type);
    // An element before a required one cannot be left out.
    for (; tuple.required < tuple.elements.length; tuple.required++)
      tuple.elements[tuple.required] = orUndefined(tuple.elements[tuple.required] as StaticType);
    if (tuple.rest) tuple.last.push(type);
    else tuple.required = tuple.elements.push(type);
  };
  for (const { spread, optional, type } of elements) {
    const inner = spread ? expand(type) : undefined;
    if (!inner) add(type, optional);
    else if (inner.kind === "tuple") {
      inner.elements.forEach((each, index) => add(each, index >= inner.required));
      if (inner.rest) addRest(inner.rest);
      for (const each of inner.last) add(each, false);
    } else if (inner.kind === "array") addRest(inner.element);
    else if (inner.kind === "any" || inner.kind === "unchecked") {
      addRest(inner);
      tuple.spreadsRest = true;
    } else if (inner.open) addRest(OPEN);
    else return undefined;
  }
  return exact && tuple.required < tuple.elements.length ? { ...tuple, exact } : tuple;
}

export function resolveTuple(node: t.TSTupleType, env: Environment): StaticType {
  const text = typeText(node, env);
  const elements = node.elementTypes.map((element): TupleElement => {
    const spread = element.type === "TSRestType";
    const labelled = (spread ? element.typeAnnotation : element) as typeof element;
    const bare = labelled.type === "TSNamedTupleMember" ? labelled.elementType : labelled;
    const optional =
      bare.type === "TSOptionalType" ||
      (labelled.type === "TSNamedTupleMember" && labelled.optional);
    const type = resolveAnnotation(
      bare.type === "TSOptionalType" ? bare.typeAnnotation : bare,
      env,
    );
    return { spread, optional, type };
  });
  const build = (): StaticType => {
    const unknown = {
      type: unchecked(node, env, "what it spreads cannot be worked out"),
      spread: true,
      optional: false,
    };
    return (
      tupleOf(elements, text, hasExactOptionals(env)) ?? (tupleOf([unknown], text) as StaticType)
    );
  };
  const spreadsAlias = elements.some(({ spread, type }) => spread && type.kind === "alias");
  return spreadsAlias
    ? env.resolver.alias(
        text,
        node,
        env,
        node,
        elements.map((each) => each.type),
        build,
      )
    : build();
}

/** What was spread into a tuple though it could not be worked out, and so may have any length. */
export function unknownRest({ spreadsRest, rest }: OfKind<"tuple">): StaticType | undefined {
  return spreadsRest && rest
    ? alternatives(rest).find(({ kind }) => kind === "unchecked")
    : undefined;
}
