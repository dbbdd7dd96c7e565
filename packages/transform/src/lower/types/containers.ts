/** All of a container's test that needs no loop. */
import type * as t from "@babel/types";
import {
  alternatives,
  isWildcard,
  mayBeUndefined,
  takesAnyObject,
  type Field,
  type OfKind,
  type StaticType,
} from "../../analyze/types/model.ts";
import type { Context } from "../context.ts";
import { and, binary, call, constant, hasTypeof, member, not, or, type Operand } from "../nodes.ts";
import { keyNode } from "../v2/type-value.ts";
import { fieldsInOrder, sparesGetters } from "./properties.ts";

export type Container = OfKind<"array" | "set" | "map" | "tuple" | "shape">;

interface PartSite {
  context: Context;
  mayBeLazy?: boolean;
  test: (part: StaticType, value: Operand) => t.Expression;
}

export function isObject(value: Operand): t.Expression {
  return or(
    and(hasTypeof(value(), "object"), binary(value(), "!==", constant(null))),
    hasTypeof(value(), "function"),
  );
}

export function isArray(value: Operand, context: Context): t.Expression {
  return call(member(context.names.global("Array"), "isArray"), value());
}

/** Not an array, a Map or another built-in, whose contents are not its keys. */
function isPlain(value: Operand, context: Context): t.Expression {
  const toString = member(member(context.names.global("Object"), "prototype"), "toString");
  return binary(call(member(toString, "call"), value()), "===", constant("[object Object]"));
}

/** The loop over keys sees no symbols, so an object that has some is left to the runtime. */
function symbolsTest({ indexes }: OfKind<"shape">, value: Operand, context: Context): t.Expression {
  const coversSymbols = indexes.some(([keys]) =>
    alternatives(keys).some((each) => each.kind === "primitive" && each.name === "symbol"),
  );
  if (!coversSymbols) return constant(true);
  const symbols = call(member(context.names.global("Object"), "getOwnPropertySymbols"), value());
  return binary(member(symbols, "length"), "===", constant(0));
}

export function isUndefined(value: t.Expression, context: Context): t.Expression {
  return binary(value, "===", context.names.global("undefined"));
}

export function outsideTest(type: Container, value: Operand, site: PartSite): t.Expression {
  const { context } = site;
  if (type.kind === "tuple") return tupleTest(type, value, site);
  if (type.kind === "shape") return shapeTest(type, value, site);
  if (type.kind === "array") return isArray(value, context);
  return binary(value(), "instanceof", context.names.global(type.kind === "set" ? "Set" : "Map"));
}

function optionalTest(type: StaticType, value: Operand, site: PartSite): t.Expression {
  return or(isUndefined(value(), site.context), site.test(type, value));
}

function tupleTest(
  { elements, required, rest, last, exact }: OfKind<"tuple">,
  value: Operand,
  site: PartSite,
): t.Expression {
  const length: Operand = () => member(value(), "length");
  const [min, max] = [required + last.length, rest ? Infinity : elements.length];
  const lengthTests =
    min === max
      ? [binary(length(), "===", constant(min))]
      : [
          ...(min > 0 ? [binary(length(), ">=", constant(min))] : []),
          ...(rest ? [] : [binary(length(), "<=", constant(max))]),
        ];
  return and(
    isArray(value, site.context),
    ...lengthTests,
    ...elements.map((each, index) => {
      const element: Operand = () => member(value(), index);
      if (index < required) return site.test(each, element);
      if (!exact) return optionalTest(each, element, site);
      return or(binary(length(), "<=", constant(index)), site.test(each, element));
    }),
    ...last.map((each, index) =>
      site.test(each, () => member(value(), binary(length(), "-", constant(last.length - index)))),
    ),
  );
}

function shapeTest(type: OfKind<"shape">, value: Operand, site: PartSite): t.Expression {
  const { context } = site;
  const [fields, { indexes }] = [fieldsInOrder(type, context), type];
  const outside =
    indexes.length > 0 && !takesAnyObject(type)
      ? and(isPlain(value, context), symbolsTest(type, value, context))
      : indexes.length > 0 || (fields.length > 0 && fields.every((field) => field.optional))
        ? isObject(value)
        : // `!= null` would have to rule out `document.all` too, which is slower.
          and(not(isUndefined(value(), context)), binary(value(), "!==", constant(null)));
  const has = (key: Field["key"]): t.Expression =>
    binary(keyNode(key, context), "in", call(context.names.global("Object"), value()));
  const fieldTest = ({ key, type, optional, exact }: Field): t.Expression => {
    const part: Operand = () =>
      member(value(), typeof key === "string" ? key : keyNode(key, context));
    if (optional && !exact) return optionalTest(type, part, site);
    if (!optional && !mayBeUndefined(type)) return site.test(type, part);

    if (optional) return or(not(has(key)), site.test(type, part));
    // A getter may be lazy, so it is not run just to see that it is there.
    if (isWildcard(type) && context.project.types === "all") return has(key);
    return and(or(not(isUndefined(part(), context)), has(key)), site.test(type, part));
  };
  if (!sparesGetters(type, site)) return and(outside, ...fields.map(fieldTest));
  return and(
    outside,
    ...fields.map((field) => {
      const test = fieldTest(field);
      if (isWildcard(field.type)) return test;
      const isAbsent = field.optional ? not(has(field.key)) : constant(false);
      return or(
        isAbsent,
        context.callHelper("hasGetter", value(), keyNode(field.key, context)),
        test,
      );
    }),
  );
}
