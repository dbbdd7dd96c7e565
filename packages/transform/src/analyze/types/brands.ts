/** Properties that are there for the type checker alone. A value gets them by a cast. */
import { expand, type Field, type OfKind, type StaticType } from "./model.ts";

const BRAND_KEY = /^_+(brand|flavou?r|opaque|nominal)/i;
export const BRAND_SYMBOL = /brand|flavou?r|opaque|nominal|phantom|^_*tag$/i;

const hasBrandKey = ({ key }: Field): boolean => typeof key === "string" && BRAND_KEY.test(key);

/** As `string & { __brand: "Id" }` is. */
export const isBranded = ({ generic, loose }: StaticType): boolean =>
  generic?.of === "&" && !!loose;

/** Whether a member of an intersection is sure to be a brand. A primitive can have no property. */
export function isBrand(type: StaticType, besidePrimitive: boolean): boolean {
  const target = expand(type);
  if (target.instance) return besidePrimitive;
  if (target.kind !== "shape" || (target.fields.length === 0 && !target.loose)) return false;
  return besidePrimitive || target.fields.every(hasBrandKey);
}

/** No value can be written for `never`, or for the `unique symbol` of a property. */
function cannotBeGiven(type: StaticType): boolean {
  return type.kind === "union"
    ? type.members.length === 0
    : type.kind === "primitive" && type.name === "symbol" && !!type.loose;
}

function isNamedAsBrand(field: Field): boolean {
  const { key } = field;
  return (
    hasBrandKey(field) ||
    (typeof key !== "string" && BRAND_SYMBOL.test(key.symbol.split(".").at(-1) as string))
  );
}

/** Such a property may be real after all, so it is checked if it is there. */
const asPhantom = (field: Field): Field =>
  field.optional ? field : { ...field, optional: true, phantom: true };

/** An object type with a brand among its other members, as `{ name: string; __brand: "User" }`. */
export function withInnerBrands(type: OfKind<"shape">): OfKind<"shape"> {
  if (!type.fields.some(isNamedAsBrand) || type.fields.every(isNamedAsBrand)) return type;
  const fields = type.fields.map((each) => (isNamedAsBrand(each) ? asPhantom(each) : each));
  return { ...type, fields };
}

/** The members of an intersection, where those that are likely to be brands ask for no property. */
export function withLikelyBrands(members: StaticType[]): StaticType[] {
  // These seldom have properties of their own, while `_tag` or `__typename` is real in an object.
  const besideContainer = members.some((each) => /^(array|tuple|set|map)$/.test(expand(each).kind));
  const marks = besideContainer ? /^(_|brand$)/ : /^__(tag|phantom)_*$/;
  const isLikely = (field: Field): boolean =>
    isNamedAsBrand(field) ||
    cannotBeGiven(field.type) ||
    (typeof field.key === "string" && marks.test(field.key) && !isData(field));
  return members.map((member) => {
    const type = expand(member);
    const isMark = type.kind === "shape" && type.fields.length === 1 && type.fields.every(isLikely);
    return isMark && members.length > 1 ? { ...type, fields: type.fields.map(asPhantom) } : member;
  });
}

/** As in `Row[] & { _count: number }`. */
function isData({ type }: Field): boolean {
  return type.kind === "primitive" && /^(number|string|boolean|bigint)$/.test(type.name);
}
