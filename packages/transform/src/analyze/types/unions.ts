/** The members of a union as TypeScript keeps them, which is what types are computed from. */
import { distributed } from "./intersections.ts";
import {
  alternatives,
  expand,
  isAny,
  isPrimitive,
  isUndefinedType,
  literal,
  membersOf,
  primitiveBehind,
  type StaticType,
} from "./model.ts";

export function splitBoolean(type: StaticType): StaticType[] {
  return isPrimitive(expand(type), "boolean") ? [literal(true), literal(false)] : [type];
}

/** A union that has `any` or `unknown` in it is just that. */
export function absorbed(type: StaticType): StaticType {
  const tops = alternatives(type).filter(({ kind, open }) => kind === "any" && !open);
  return tops.find(isAny) ?? tops[0] ?? type;
}

/** Whether `wide` leaves no trace of `narrow` in a union, as `string` does of "a". */
function absorbs(wide: StaticType, narrow: StaticType): boolean {
  if (wide.generic || wide.loose || narrow.generic || wide === narrow) return false;
  if (wide.kind === "pattern")
    return (
      narrow.kind === "literal" &&
      typeof narrow.value === "string" &&
      new RegExp(wide.source).test(narrow.value)
    );
  if (isUndefinedType(narrow)) return wide.text === "void" && narrow.text !== "void";
  return (
    primitiveBehind(wide) === primitiveBehind(narrow) &&
    (narrow.kind !== "primitive" || !!narrow.loose)
  );
}

/** With intersections multiplied out. Each member is still under its name, if it has one. */
export function reduced(type: StaticType): StaticType[] {
  const members = membersOf(absorbed(type)).flatMap((each) => {
    const parts = distributed(each);
    return parts.length === 1 && parts[0] === expand(each) ? [each] : parts;
  });
  const wides = members
    .map(expand)
    .filter(({ kind }) => kind === "primitive" || kind === "pattern");
  return members.filter((each) => !wides.some((wide) => absorbs(wide, expand(each))));
}

/** Those of a type that is used as keys. The combinations of an enum's flags are none. */
export function keysIn(type: StaticType): StaticType[] {
  return reduced(type)
    .map(expand)
    .filter((each) => !("mask" in each));
}
