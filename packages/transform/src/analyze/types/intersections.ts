/** `A & B`, reduced as TypeScript reduces it. */
import { isBrand, isBranded, withLikelyBrands } from "./brands.ts";
import {
  alternatives,
  ANY,
  expand,
  isAny,
  isPrimitive,
  isPrimitiveValued,
  isSameKey,
  isUndefinedType,
  isUpperBound,
  NEVER,
  primitiveBehind,
  unionOf,
  UNKNOWN,
  type Field,
  type StaticType,
} from "./model.ts";
import { flatten, intersectAll } from "./shapes.ts";
import { absorbed, splitBoolean } from "./unions.ts";

const MOST_COMBINATIONS = { ofObjects: 64, ofPrimitives: 10_000 };
const DEEPEST = 8;

const isEmptyShape = (type: StaticType): boolean =>
  type.kind === "shape" && type.fields.length + type.indexes.length === 0 && !type.loose;
const isUnknown = (type: StaticType): boolean => type.kind === "any" && !type.open && !isAny(type);
const isNullish = (type: StaticType): boolean => isPrimitive(type, "null") || isUndefinedType(type);

/** Whether a type of primitives is sure to have no value in common with another, which is no union. */
function excludes(value: StaticType, other: StaticType): boolean {
  if (other.kind === "object") return true;
  if (!primitiveBehind(other))
    return (
      isNullish(value) &&
      value.text !== "void" &&
      /^(shape|array|tuple|function|set|map)$/.test(other.kind)
    );
  if (primitiveBehind(value) !== primitiveBehind(other)) return true;
  if (value.symbol && other.symbol) return !isSameKey(value.symbol, other.symbol);
  if (value.kind !== "literal") return false;
  if (other.kind === "pattern") return !new RegExp(other.source).test(String(value.value));
  return other.kind === "literal" && (value.value !== other.value || value.enum !== other.enum);
}

/** The intersection of types that are no unions, of which `values` are those of primitives. */
function meetPrimitives(values: StaticType[], parts: StaticType[], text: string): StaticType {
  if (values.some((value) => parts.some((other) => excludes(value, other)))) return NEVER;
  const [first, second] = values.filter(({ kind }) => kind !== "primitive");
  const exact = values.find(({ kind }) => kind === "literal");
  const narrowest =
    exact ?? first ?? values.find((each) => each.text !== "void") ?? (values[0] as StaticType);
  const others = parts.filter((each) => !values.includes(each));
  const isBrandable = narrowest.text !== "void";
  if (
    (second && !exact) ||
    others.some(({ kind, instance }) => (kind !== "shape" && !instance) || !isBrandable)
  )
    return intersectAll(
      parts.filter((each) => !isBrand(each, true)),
      text,
    );
  const generic = { of: "&", args: parts };
  if (!others.every(isEmptyShape) || values.some(isBranded))
    return { ...narrowest, loose: true, generic };
  // `string & {}` is written to keep the literals beside it from being absorbed.
  return others.length > 0 && !first ? { ...narrowest, generic } : narrowest;
}

function meet(row: StaticType[], text: string): StaticType {
  const members = flatten(row).filter((each) => !isUnknown(expand(each)));
  const parts = members.map(expand);
  if (parts.some(isAny)) return ANY;
  if (parts.length < 2) return parts[0] ?? UNKNOWN;
  const values = parts.filter(primitiveBehind);
  return values.length > 0 ? meetPrimitives(values, parts, text) : expand(intersect(members, text));
}

/** As `{ kind: "a" } & { kind: "b" }` does, which TypeScript takes for `never`. */
function contradictsItself(type: StaticType): boolean {
  const operands = (each: StaticType): StaticType[] =>
    each.kind === "intersection" && !each.instance ? each.members.flatMap(operands) : [each];
  const isUnit = (each: StaticType): boolean => each.kind === "literal" || isNullish(each);
  const isImpossible = ({ type: part, optional }: Field): boolean => {
    if (optional || part.kind !== "intersection") return false;
    const sides = operands(part).map((each) => alternatives(each).flatMap(splitBoolean));
    const isRuledOut = (tag: StaticType): boolean =>
      sides.some((side) => side.every((each) => excludes(tag, each)));
    return (
      sides.every(({ length }) => length > 0) &&
      sides.some((side) => side.every((each) => isUnit(each) && isRuledOut(each)))
    );
  };
  return type.kind === "shape" && type.fields.some(isImpossible);
}

/** One for each way to choose among the alternatives of the members. Undefined if those are too many. */
function combinations(
  members: StaticType[],
  text: string,
  depth: number,
): StaticType[] | undefined {
  const choices = members.map((each) => distributed(each, depth + 1));
  const isCheap = choices.some((column) => column.every(primitiveBehind));
  const count = choices.reduce((product, { length }) => product * length, 1);
  if (count > MOST_COMBINATIONS[isCheap ? "ofPrimitives" : "ofObjects"]) return undefined;
  const rows = choices.reduce<StaticType[][]>(
    (made, column) => made.flatMap((row) => column.map((part) => [...row, part])),
    [[]],
  );
  return rows
    .map((row) => meet(row, text))
    .filter((each) => each !== NEVER && !contradictsItself(each));
}

/** The alternatives of a type, with `A & (B | C)` as `A & B` and `A & C`. */
export function distributed(type: StaticType, depth = 0): StaticType[] {
  return alternatives(type).flatMap((each) => {
    if (each.kind !== "intersection" || each.instance || depth > DEEPEST)
      return contradictsItself(each) ? [] : [each];
    const made = combinations(each.members, each.text, depth) ?? [each];
    const isAsItWas = made.length === 1 && made[0]?.kind === "intersection" && !holdsUnion(each);
    return isAsItWas ? [each] : made;
  });
}

/** Of what `distributed` gives, this tells an intersection that had too many combinations. */
export function holdsUnion(type: StaticType): boolean {
  return type.kind === "intersection" && type.members.some((each) => expand(each).kind === "union");
}

export function intersect(types: StaticType[], text: string): StaticType {
  if (types.some((each) => isAny(expand(each)))) return ANY;
  const besidePrimitive = types.some(isPrimitiveValued);
  const members = types.filter((each) => !isBrand(each, besidePrimitive));
  const merged = intersectAll(withLikelyBrands(members.length > 0 ? members : types), text);
  return members.length === types.length
    ? merged
    : { ...expand(merged), loose: true, generic: { of: "&", args: types } };
}

/** The same, with primitives worked out, so that `keyof T & string` is a union of keys. */
export function intersectExactly(types: StaticType[], text: string): StaticType {
  if (types.some(isUpperBound)) return intersect(types, text);
  const sides = types.map(alternatives);
  if (sides.some(({ length }) => length === 0)) return NEVER;
  const members = types.filter((each) => !isUnknown(expand(absorbed(each)))).map(absorbed);
  if (members.length < 2) return members[0] ?? UNKNOWN;
  const made = sides.flat().some(primitiveBehind) && combinations(members, text, 0);
  if (made) return unionOf(made);
  const merged = intersect(members, text);
  // Only `{}` itself is dropped. Any other empty type lets a primitive by, as in `Pick<string, never> & { _?: never }`.
  const isLenient = members.map(expand).some((each) => isEmptyShape(each) && each.text !== "{}");
  const isWeak =
    merged.kind === "shape" &&
    merged.indexes.length === 0 &&
    merged.fields.every(({ optional }) => optional);
  return isLenient && isWeak && merged.fields.length > 0
    ? { ...merged, takesPrimitives: true }
    : merged;
}
