/**
 * Whether TypeScript would assign one type to another, which conditional types ask. The model knows
 * less than TypeScript does, so the answer is undefined wherever that could matter.
 */
import type * as t from "@babel/types";
import { typeParameterName } from "../../support/babel-versions.ts";
import {
  alternatives,
  ANY,
  expand,
  fieldId,
  isAny,
  isOpen,
  isPrimitiveValued,
  literal,
  membersOf,
  partsOf,
  primitiveOf,
  shape,
  takesAnyObject,
  unionOf,
  type Field,
  type InstanceMembers,
  type OfKind,
  type StaticType,
} from "./model.ts";
import { coversKey } from "./operators.ts";
import { Resolver } from "./resolver.ts";
import { orUndefined, structureOf, withoutUndefined } from "./shapes.ts";
import { splitByTemplate } from "./template.ts";

export type Verdict = boolean | undefined;

const DEEPEST = 40;

function every<T>(items: readonly T[], test: (item: T, index: number) => Verdict): Verdict {
  let verdict: Verdict = true;
  for (const [index, item] of items.entries()) {
    const own = test(item, index);
    if (own === false) return false;
    verdict &&= own;
  }
  return verdict;
}

function some<T>(items: readonly T[], test: (item: T) => Verdict): Verdict {
  const not = (verdict: Verdict): Verdict => (verdict === undefined ? undefined : !verdict);
  return not(every(items, (item) => not(test(item))));
}

export function splitBoolean(type: StaticType): StaticType[] {
  const target = expand(type);
  return target.kind === "primitive" && target.name === "boolean"
    ? [literal(true), literal(false)]
    : [type];
}

const BUILT_IN: Partial<Record<string, string>> = {
  array: "Array",
  tuple: "Array",
  set: "Set",
  map: "Map",
  function: "Function",
  typeof: "Function",
  string: "String",
  number: "Number",
  boolean: "Boolean",
  bigint: "BigInt",
  symbol: "Symbol",
};

/** The prototype of the language's class that all values of a type have. */
function prototypeOf(type: StaticType): object | undefined {
  const name =
    type.kind === "named"
      ? type.reference.origin === "builtin" && type.reference.name
      : BUILT_IN[primitiveOf(type) ?? type.kind];
  return name
    ? (Reflect.get(globalThis, name) as { prototype?: object } | undefined)?.prototype
    : undefined;
}

/** True only if it is sure. */
function lacks(type: StaticType, key: Field["key"]): boolean {
  if (typeof key === "string" && key in Object.prototype) return false;
  const prototype = prototypeOf(type);
  if (prototype) {
    const own =
      typeof key === "string" ? key : (Reflect.get(Symbol, key.symbol) as symbol | undefined);
    return (
      type.kind !== "typeof" &&
      !type.loose &&
      own !== undefined &&
      !(own in prototype) &&
      !/^(\d+|stack|cause|lastIndex|prototype)$/.test(String(own))
    );
  }
  const structure = type.kind === "object" ? shape("", []) : structureOf(type);
  const isCallable =
    type.kind === "intersection" &&
    !type.instance &&
    type.members.some((each) => expand(each).kind === "function");
  return (
    !!structure &&
    !isCallable &&
    !("unknown" in structure && structure.unknown) &&
    !structure.loose &&
    !structure.fields.some((each) => fieldId(each) === fieldId({ key }))
  );
}

/** A key that every value of a built-in type has, and hardly any other. */
function markOf(type: StaticType): string | undefined {
  const prototype = prototypeOf(type);
  const marks = {
    array: "concat",
    tuple: "concat",
    set: "has",
    map: "get",
    function: "apply",
    typeof: "apply",
  };
  if (prototype instanceof Error || prototype === Error.prototype) return "message";
  return (
    marks[type.kind as keyof typeof marks] ??
    Object.getOwnPropertyNames(prototype ?? {}).find((key) => !(key in Object.prototype))
  );
}

export class Relation {
  /** Whether an answer was missing because it depends on a type parameter. */
  metParameter = false;
  readonly #resolver: Resolver;
  readonly #candidates = new Map<string, StaticType[]>();
  /** The pairs that are being compared, which are taken to fit meanwhile. */
  readonly #assumed = new Set<string>();

  constructor(resolver: Resolver) {
    this.#resolver = resolver;
  }

  /** What an `infer` has met. */
  inferred(name: string): StaticType | undefined {
    const candidates = this.#candidates.get(name);
    return candidates && unionOf(candidates);
  }

  fits(source: StaticType, target: StaticType): Verdict {
    const [from, to] = [expand(source), expand(target)];
    if (to.kind === "any" && to.infers) return this.#infer(to.infers, source);
    if (to.kind === "any" && !to.open) return true;
    const isPattern = to.open && this.#holdsInfer(target);
    if (from.open || (to.open && !isPattern)) return void (this.metParameter = true);
    if (from.kind === "unchecked" || to.kind === "unchecked") return undefined;
    if (from.kind === "any") return isAny(from) && alternatives(to).length > 0;
    const pair = [from, to].map((each) => this.#resolver.keys.identityOf(each));
    if (pair[0] === pair[1] || this.#assumed.has(pair.join())) return true;
    if (this.#assumed.size > DEEPEST || !this.#resolver.spend()) return undefined;
    this.#assumed.add(pair.join());
    const verdict = this.#compare(from, to);
    this.#assumed.delete(pair.join());
    return verdict;
  }

  #infer(parameter: t.TSTypeParameter, type: StaticType): true {
    const name = typeParameterName(parameter);
    this.#candidates.set(name, [...(this.#candidates.get(name) ?? []), type]);
    return true;
  }

  #holdsInfer(type: StaticType, seen = new Set<StaticType>()): boolean {
    const target = expand(type);
    if (seen.has(target)) return false;
    seen.add(target);
    const parts = [
      ...partsOf(target),
      ...(target.generic?.args ?? []),
      ...("template" in target ? (target.template?.holes ?? []) : []),
    ];
    return (
      (target.kind === "any" && !!target.infers) ||
      parts.some((each) => this.#holdsInfer(each, seen))
    );
  }

  #compare(from: StaticType, to: StaticType): Verdict {
    const parts = from.kind === "union" ? from.members : splitBoolean(from);
    if (parts[0] !== from) return every(parts, (each) => this.fits(each, to));
    if (to.kind === "union") {
      const isInfer = (each: StaticType): number => +("infers" in each);
      const verdict = some(
        to.members.toSorted((a, b) => isInfer(a) - isInfer(b)),
        (each) => this.fits(from, each),
      );
      // TypeScript would go on to try each value of a tag apart.
      const hasTags =
        from.kind === "shape" &&
        alternatives(to).filter(({ kind }) => kind === "shape").length > 1 &&
        from.fields.some(
          ({ type }) => membersOf(type).flatMap(splitBoolean).length > 1 && isPrimitiveValued(type),
        );
      return verdict === false && hasTags ? undefined : verdict;
    }
    if (from.generic && from.generic.of === to.generic?.of) {
      const verdict = this.#arguments(from.generic, to.generic.args);
      if (verdict !== undefined) return verdict;
    }
    if (to.instance) return this.#instance(from, to);
    if (to.kind === "intersection") return every(to.members, (each) => this.fits(from, each));
    if (from.kind === "intersection" && !from.instance) {
      if (some(from.members, (each) => this.fits(each, to))) return true;
      if (!structureOf(from) || to.kind === "function") return undefined;
    }
    const verdict = this.#forms(from, to);
    const isKnown =
      to.generic?.of === "PromiseLike"
        ? "awaited" in from
        : to.generic?.of === "Iterable" && /^(array|tuple|set)$/.test(from.kind);
    return verdict && to.loose && !isKnown ? undefined : verdict;
  }

  /** Only the library's types are known to be covariant. */
  #arguments({ of, args }: NonNullable<StaticType["generic"]>, wanted: StaticType[]): Verdict {
    const isCovariant = typeof of === "string" && of !== "&";
    if (args.length !== wanted.length) return undefined;
    return every(wanted, (want, at) => {
      const own = args[at] as StaticType;
      const verdict = this.fits(own, want);
      const isSame =
        verdict && (expand(want).kind === "any" || this.#holdsInfer(want) || this.fits(want, own));
      return isCovariant ? verdict : isSame || undefined;
    });
  }

  #instance(from: StaticType, to: StaticType): Verdict {
    const { members, isNominal } = (to.instance as () => InstanceMembers)();
    const descends = from.instance?.().ancestors.includes(to.generic?.of as t.Node);
    if (descends && to.generic?.args.every((each) => isAny(expand(each)))) return true;
    if (isNominal && !descends)
      return from.instance?.().members.loose ||
        (from.kind === "named" && !from.instance && !prototypeOf(from)) ||
        (from.kind === "intersection" && !from.instance)
        ? undefined
        : false;
    const verdict = this.fits(from, members);
    return isNominal && verdict ? undefined : verdict;
  }

  #forms(from: StaticType, to: StaticType): Verdict {
    const own = primitiveOf(from);
    // Only the run time knows what such a name stands for.
    const isOpaque = (type: StaticType): boolean =>
      type.kind === "record" ||
      type.kind === "anyPrimitive" ||
      (type.kind === "named" && !type.instance && !/builtin|platform/.test(type.reference.origin));
    if (isOpaque(from) || isOpaque(to) || to.kind === "int") return undefined;
    if (to.kind === "primitive")
      return own === to.name && (from.text !== "void" || to.text === "void");
    if (to.kind === "literal") return from.kind === "literal" && from.value === to.value;
    if (to.kind === "pattern") return this.#template(from, to);
    if (own === "null" || own === "undefined") return false;
    if (to.kind === "object") return !own;
    if (to.kind === "shape") return this.#shape(from, to);
    if (own) return false;
    if (to.kind === "function" && from.signatures) return this.#call(from, to);
    if (from.readonly && !to.readonly) return false;
    if (
      (from.kind === "array" || from.kind === "tuple") &&
      (to.kind === "array" || to.kind === "tuple")
    )
      return this.#list(from, to);
    if (from.kind === to.kind && /^(set|map)$/.test(to.kind))
      return every(partsOf(to), (each, at) => this.fits(partsOf(from)[at] as StaticType, each));
    const [prototype, wanted] = [prototypeOf(from), prototypeOf(to)];
    if (prototype && wanted && !to.generic?.args.length && !to.signatures && to.kind !== "typeof") {
      if (prototype === wanted || Object.prototype.isPrototypeOf.call(wanted, prototype))
        return true;
    }
    const isOtherBuiltIn =
      prototype && wanted && prototype !== wanted && !(wanted instanceof Error);
    const mark = markOf(to);
    return isOtherBuiltIn || (mark && lacks(from, mark)) ? false : undefined;
  }

  #template(from: StaticType, { template, source }: OfKind<"pattern">): Verdict {
    if (from.kind === "pattern") return undefined;
    if (from.kind !== "literal" || typeof from.value !== "string") return false;
    if (!template?.holes.some((each) => "infers" in each))
      return new RegExp(source).test(from.value);
    const pieces = splitByTemplate(from.value, template.texts);
    return (
      !!pieces &&
      every(
        template.holes,
        (hole, at) => this.fits(literal(pieces[at] as string), hole) || undefined,
      )
    );
  }

  #list(from: OfKind<"array" | "tuple">, to: OfKind<"array" | "tuple">): Verdict {
    if (to.kind !== "tuple") return this.fits(unionOf(partsOf(from)), to.element);
    if (from.kind !== "tuple")
      return to.required + to.last.length > 0 || !to.rest ? false : undefined;
    if (from.required + from.last.length < to.required + to.last.length) return false;
    if (!to.rest && (from.rest || from.elements.length > to.elements.length)) return false;
    if (from.rest || from.required < from.elements.length)
      return to.rest || to.elements.length > 0 ? undefined : false;
    const end = from.elements.length - to.last.length;
    const middle = from.elements.slice(to.elements.length, end);
    const rest = to.rest && expand(to.rest);
    const text = `[${middle.map((each) => each.text).join(", ")}]`;
    // `...infer Rest` takes the elements as a tuple.
    if (rest?.kind === "any" && rest.infers)
      this.#infer(rest.infers, {
        ...from,
        elements: middle,
        required: middle.length,
        readonly: false,
        text,
      });
    return every(from.elements, (each, at) => {
      const want =
        at >= end
          ? to.last[at - end]
          : (to.elements[at] ?? (rest && "infers" in rest ? ANY : rest));
      return this.fits(each, want as StaticType);
    });
  }

  #call(from: StaticType, to: StaticType): Verdict {
    return every(to.signatures?.() ?? [], (wanted) => {
      const all = from.signatures?.().filter(({ isNew }) => isNew === wanted.isNew) ?? [];
      const own = all.at(-1);
      if (!own) return false;
      const result = expand(wanted.result).text === "void" || this.fits(own.result, wanted.result);
      const verdict = every(
        [result, this.#parameters(own.parameters, wanted.parameters)],
        (each) => each,
      );
      return all.length > 1 && !verdict ? undefined : verdict;
    });
  }

  /** They are compared the other way round, and methods both ways, so a misfit proves nothing. */
  #parameters(own: StaticType, wanted: StaticType): Verdict {
    const [takes, given] = [expand(own), expand(wanted)];
    if (given.kind === "any") return given.infers ? this.#infer(given.infers, own) : true;
    const element = given.kind === "array" ? expand(given.element) : given;
    if (isAny(element) || alternatives(element).length === 0) return true;
    if (takes.kind !== "tuple" || given.kind !== "tuple" || takes.rest) return undefined;
    if (!given.rest && takes.required > given.elements.length) return false;
    const rest = given.rest && expand(given.rest);
    if (rest && !isAny(rest)) return undefined;
    return every(takes.elements.slice(0, given.elements.length), (each, at) => {
      const argument = expand(given.elements[at] as StaticType);
      if (argument.kind === "any" && argument.infers)
        return this.#infer(argument.infers, at < takes.required ? each : orUndefined(each));
      return this.fits(argument, each) || undefined;
    });
  }

  #shape(from: StaticType, to: OfKind<"shape">): Verdict {
    if (to.fields.some(({ key, optional }) => !optional && lacks(from, key))) return false;
    const awaited = "awaited" in from ? from.awaited : undefined;
    const element =
      from.kind === "array" || from.kind === "set" || from.kind === "tuple"
        ? unionOf(partsOf(from))
        : undefined;
    const held =
      to.generic?.of === "PromiseLike"
        ? awaited
        : to.generic?.of === "Iterable"
          ? element
          : undefined;
    if (held) return this.fits(held, to.generic?.args[0] ?? ANY);
    if (to.fields.length + to.indexes.length === 0) return true;
    const takesAny = takesAnyObject(to) && !isOpen(to);
    if (to.indexes.length > 0 && primitiveOf(from)) return false;
    if (takesAny && to.fields.length === 0) return true;
    const structure = structureOf(from);
    if (!structure)
      return to.indexes.some(([keys]) => keys.text === "string") && !takesAny && prototypeOf(from)
        ? false
        : undefined;
    const own = new Map(structure.fields.map((field) => [fieldId(field), field]));
    // TypeScript refuses a type that has nothing in common with one whose members are all optional.
    const isWeak = to.indexes.length === 0 && to.fields.every((each) => each.optional);
    if (isWeak && own.size > 0 && !to.fields.some((each) => own.has(fieldId(each))))
      return structure.unknown ? undefined : false;
    const fields = every(to.fields, (wanted) => {
      const field = own.get(fieldId(wanted));
      if (!field) return wanted.optional && !structure.unknown ? true : undefined;
      if (!wanted.optional) return !field.optional && this.fits(field.type, wanted.type);
      return this.fits(withoutUndefined(field.type), wanted.type);
    });
    const isDeclared =
      !!from.instance ||
      (from.generic?.of as t.Node | undefined)?.type === "TSInterfaceDeclaration";
    const indexes = every(takesAny ? [] : to.indexes, ([keys, values]) => {
      // An interface has no index signature but those that it declares.
      if (structure.indexes.length === 0 && isDeclared) return false;
      const covered = structure.fields
        .filter(({ key }) => coversKey(keys, key))
        .map((each) => each.type);
      return this.fits(unionOf([...covered, ...structure.indexes.map(([, each]) => each)]), values);
    });
    return every([fields, indexes], (each) => each);
  }
}
