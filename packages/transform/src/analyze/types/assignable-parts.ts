/** Assignability between types that have parts. */
import type * as t from "@babel/types";
import { holdsInfer, Relation } from "./assignable.ts";
import { isBranded } from "./brands.ts";
import { lacks, prototypeOf } from "./built-ins.ts";
import { distributed } from "./intersections.ts";
import {
  alternatives,
  ANY,
  expand,
  fieldId,
  isAny,
  isOpen,
  isPrimitive,
  isUndefinedType,
  literal,
  MISSING,
  partsOf,
  primitiveBehind,
  takesAnyObject,
  unionOf,
  UNKNOWN,
  type Field,
  type OfKind,
  type StaticType,
} from "./model.ts";
import { coversKey, indexedType } from "./operators.ts";
import { orUndefined, structureOf, without, withoutUndefined, type Structure } from "./shapes.ts";
import { splitByTemplate } from "./template.ts";
import { every, type Verdict } from "./verdict.ts";

export function fitsTemplate(
  from: StaticType,
  { template, source }: OfKind<"pattern">,
  relation: Relation,
): Verdict {
  if (from.kind === "pattern") return undefined;
  if (from.kind !== "literal" || typeof from.value !== "string") return false;
  if (!template?.holes.some((each) => "infers" in each)) return new RegExp(source).test(from.value);
  if (template.holes.some((each) => !/^(any|primitive)$/.test(each.kind))) return undefined;
  const pieces = splitByTemplate(from.value, template.texts);
  if (!pieces || !new RegExp(source).test(from.value)) return false;
  return every(
    template.holes,
    (hole, at) => !("infers" in hole) || relation.fits(literal(pieces[at] as string), hole),
  );
}

type List = OfKind<"array" | "tuple">;

/** The types of all that a list may hold. */
function elementsOf(list: StaticType): StaticType {
  const hasHoles = list.kind === "tuple" && list.required < list.elements.length;
  return unionOf([...partsOf(list), ...(hasHoles ? [MISSING] : [])]);
}

export function fitsList(from: List, to: List, relation: Relation): Verdict {
  if (to.kind !== "tuple") return relation.fits(elementsOf(from), to.element);
  if (from.kind !== "tuple")
    return to.required + to.last.length > 0 || !to.rest ? false : undefined;
  if (from.required + from.last.length < to.required + to.last.length) return false;
  if (!to.rest && (from.rest || from.elements.length > to.elements.length)) return false;
  const isFixed = !from.rest && from.required === from.elements.length;
  if (!isFixed && (to.last.length > 0 || from.elements.length < to.elements.length))
    return undefined;
  if (from.required < to.required) return undefined;

  const end = from.elements.length - to.last.length;
  const elements = from.elements.slice(to.elements.length, end);
  const required = Math.max(Math.min(from.required, end) - to.elements.length, 0);
  const text = isFixed ? `[${elements.map((each) => each.text).join(", ")}]` : from.text;
  const middle: StaticType =
    from.rest && elements.length + from.last.length === 0
      ? { kind: "array", element: from.rest, text }
      : { ...from, elements, required, readonly: false, text };
  const rest = to.rest && expand(to.rest);
  // `...infer Rest` takes the elements as a tuple.
  const infers = rest?.kind === "any" && to.spreadsRest && rest.infers;
  if (infers && from.elements.length < to.elements.length) return undefined;
  const fitsAt = (own: StaticType, at: number): Verdict => {
    if (at >= end) return relation.fits(own, to.last[at - end] as StaticType);
    const wanted = to.elements[at];
    const isOptional = at >= to.required && !to.exact;
    return !wanted || relation.fits(isOptional ? withoutUndefined(own) : own, wanted);
  };
  const fitsRest = infers
    ? relation.infer(infers, middle)
    : !rest || partsOf(middle).length === 0 || relation.fits(elementsOf(middle), rest);
  return every([every(from.elements, fitsAt), fitsRest], (each) => each);
}

/** They are compared the other way round, and methods both ways, so a misfit proves nothing. */
function fitsParameters(own: StaticType, wanted: StaticType, relation: Relation): Verdict {
  const [takes, given] = [expand(own), expand(wanted)];
  if (given.kind === "any" && given.infers) return relation.infer(given.infers, own, true);
  const element = given.kind === "array" ? expand(given.element) : given;
  if (alternatives(element).length === 0) return true;
  // Even `any` cannot be passed for `never`.
  if (partsOf(takes).some((each) => distributed(each).length === 0)) return undefined;
  if (element.kind === "any" && (element === given || isAny(element))) return true;
  if (takes.kind !== "tuple" || given.kind !== "tuple") return undefined;
  if (!given.rest && takes.required > given.elements.length) return false;
  const isRestKnown = given.rest ? isAny(expand(given.rest)) : true;
  if (!isRestKnown || (takes.rest && takes.elements.length < given.elements.length))
    return undefined;
  return every(takes.elements.slice(0, given.elements.length), (each, at) => {
    const argument = expand(given.elements[at] as StaticType);
    if (argument.kind === "any" && argument.infers)
      return relation.infer(argument.infers, each, true);
    return relation.fits(argument, each) || undefined;
  });
}

export function fitsFunction(from: StaticType, to: StaticType, relation: Relation): Verdict {
  return every(to.signatures?.() ?? [], (wanted) => {
    const all = from.signatures?.().filter(({ isNew }) => isNew === wanted.isNew) ?? [];
    const own = all.at(-1);
    if (!own) return false;
    if (wanted.isGeneric) return undefined;
    const receiver = wanted.receiver && expand(wanted.receiver);
    if (receiver?.kind === "any" && receiver.infers)
      relation.infer(receiver.infers, own.receiver ?? UNKNOWN, true);
    else if (receiver && own.receiver && !relation.fits(receiver, own.receiver)) return undefined;
    const result =
      expand(wanted.result).text === "void" || relation.fits(own.result, wanted.result);
    const verdict = every(
      [result, fitsParameters(own.parameters, wanted.parameters, relation)],
      (each) => each,
    );
    // Another overload might fit, or other type arguments.
    return (all.length > 1 || own.isGeneric) && !verdict ? undefined : verdict;
  });
}

/** As TypeScript has it. */
const isOptional = ({ optional, phantom }: Field): boolean => optional && !phantom;

function fitsField(from: Structure, wanted: Field, relation: Relation): Verdict {
  const field = from.fields.find((each) => fieldId(each) === fieldId(wanted));
  if (!field) {
    const mayBeIndexed = from.indexes.some(([keys]) => coversKey(keys, wanted.key));
    return isOptional(wanted) && !from.unknown && !mayBeIndexed ? true : undefined;
  }
  if (!isOptional(wanted)) return !isOptional(field) && relation.fits(field.type, wanted.type);
  if (wanted.exact) return relation.fits(field.type, wanted.type);
  const defined = without(field.type, (each) => isUndefinedType(each) && each.text !== "void");
  return holdsInfer(wanted.type) && alternatives(defined).length === 0
    ? undefined
    : relation.fits(defined, wanted.type);
}

function fitsIndex(
  from: StaticType,
  structure: Structure,
  [keys, values]: Structure["indexes"][number],
  relation: Relation,
): Verdict {
  const isDeclared =
    !!from.instance || (from.generic?.of as t.Node | undefined)?.type === "TSInterfaceDeclaration";
  return every(alternatives(keys), (key) => {
    const declared = indexedType(structure, key);
    if (declared) return relation.fits(declared, values);
    // An interface has no index signature but those that it declares.
    if (isDeclared) return false;
    const covered = [
      ...structure.fields
        .filter((each) => coversKey(key, each.key))
        .map(({ type, optional, exact }) =>
          optional && !exact && isPrimitive(key, "number") ? orUndefined(type) : type,
        ),
      ...(isPrimitive(key, "string")
        ? structure.indexes
            .filter(([own]) => !isPrimitive(expand(own), "symbol"))
            .map(([, each]) => each)
        : []),
    ];
    // Whether an optional key counts with its `undefined` depends on how its type was made.
    const isDoubtful = structure.fields.some(({ optional }) => optional) && holdsInfer(values);
    if (isDoubtful || (covered.length === 0 && holdsInfer(values))) return undefined;
    const verdict = relation.fits(unionOf(covered), values);
    // An intersection has such a signature only if none of its members is an interface.
    return verdict && (structure.unknown || structure.hasInterface) ? undefined : verdict;
  });
}

/** What a promise gives or a collection holds, if that is what `to` asks for. */
function heldBy(from: StaticType, to: StaticType): StaticType | undefined {
  if (to.generic?.of === "PromiseLike") return "awaited" in from ? from.awaited : undefined;
  return to.generic?.of === "Iterable" && /^(array|set|tuple)$/.test(from.kind)
    ? elementsOf(from)
    : undefined;
}

export function fitsShape(from: StaticType, to: OfKind<"shape">, relation: Relation): Verdict {
  if (to.fields.some((each) => !isOptional(each) && lacks(from, each.key))) return false;
  const held = heldBy(from, to);
  if (held) return relation.fits(held, to.generic?.args[0] ?? ANY);
  if (to.fields.length + to.indexes.length === 0) return true;
  const takesAny = takesAnyObject(to) && !isOpen(to);
  const hasStringIndex = to.indexes.some(([keys]) => coversKey(keys, "\0"));
  if (to.indexes.length > 0 && primitiveBehind(from))
    return isBranded(from) || (primitiveBehind(from) === "string" && !hasStringIndex)
      ? undefined
      : false;
  if (takesAny && to.fields.length === 0) return true;
  const structure = structureOf(from);
  if (!structure) return hasStringIndex && !takesAny && prototypeOf(from) ? false : undefined;
  // TypeScript refuses a type that has nothing in common with one whose members are all optional.
  const own = new Set(structure.fields.map(fieldId));
  const isWeak = to.indexes.length === 0 && to.fields.every(isOptional);
  if (isWeak && own.size > 0 && !to.fields.some((each) => own.has(fieldId(each))))
    return structure.unknown ? undefined : false;
  const fields = every(to.fields, (each) => fitsField(structure, each, relation));
  const indexes = every(takesAny ? [] : to.indexes, (each) =>
    fitsIndex(from, structure, each, relation),
  );
  return every([fields, indexes], (each) => each);
}
