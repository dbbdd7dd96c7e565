/** Tuples, as they are written and as parameter lists are. */
import type * as t from "@babel/types";
import { resolveAnnotation } from "./annotation.ts";
import { alternatives, expand, OPEN, unionOf, type StaticType } from "./model.ts";
import { unchecked, type Environment } from "./resolver.ts";
import { typeText } from "./text.ts";

export interface TupleElement {
  type: StaticType;
  optional: boolean;
  spread: boolean;
}

/** Undefined if something is spread whose elements cannot be told. */
export function tupleOf(elements: TupleElement[], text: string): StaticType | undefined {
  const at = elements.findIndex(({ spread, type }) => spread && expand(type).kind === "union");
  const choices = at < 0 ? [] : alternatives((elements[at] as TupleElement).type);
  if (at >= 0 && elements.filter((each) => each.spread).length === 1) {
    const members = choices.map((type) =>
      tupleOf(elements.with(at, { type, spread: true, optional: false }), text),
    );
    return members.every((each) => !!each) ? { kind: "union", members, text } : undefined;
  }
  const tuple: StaticType = {
    kind: "tuple",
    elements: [],
    required: 0,
    rest: undefined,
    last: [],
    text,
  };
  const add = (type: StaticType, optional: boolean): void => {
    if (tuple.rest) tuple.last.push(type);
    else if (tuple.elements.push(type) && !optional) tuple.required = tuple.elements.length;
  };
  // What follows a first rest becomes part of it, if there is another.
  const addRest = (type: StaticType): void =>
    void (tuple.rest = tuple.rest ? unionOf([tuple.rest, ...tuple.last.splice(0), type]) : type);
  for (const { spread, optional, type } of elements) {
    const inner = spread ? expand(type) : undefined;
    if (!inner) add(type, optional);
    else if (inner.kind === "tuple") {
      inner.elements.forEach((each, index) => add(each, index >= inner.required));
      if (inner.rest) addRest(inner.rest);
      for (const each of inner.last) add(each, false);
    } else if (inner.kind === "array") addRest(inner.element);
    else if (inner.kind === "any" || inner.kind === "unchecked") addRest(inner);
    else if (inner.open) addRest(OPEN);
    else return undefined;
  }
  return tuple;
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
    return tupleOf(elements, text) ?? (tupleOf([unknown], text) as StaticType);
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
