import { arityOf, dataOf, isNamed, isPositional } from "../signatures/data.ts";
import type { Clause, ParameterData, SignatureSource } from "../signatures/model.ts";
import type { Type } from "../types/model.ts";
import { sourceOf } from "./describe.ts";

export interface TypeInfo {
  check(value: unknown): boolean;
  /** False for an annotation that cannot be checked at run time. */
  readonly checked: boolean;
  /** The annotation as written. */
  toString(): string;
}

export interface ParameterInfo {
  readonly name: string;
  /** From 0; undefined for a named parameter and for the invocant. */
  readonly position: number | undefined;
  readonly named: boolean;
  /** The names that a caller may use; empty unless `named`. */
  readonly names: readonly string[];
  readonly optional: boolean;
  readonly slurpy: boolean;
  readonly invocant: boolean;
  /** Takes the values of the earlier parameters. */
  readonly default: Clause | undefined;
  readonly defaultWhen: "=" | "??=" | "||=" | undefined;
  /** Each takes the parameter's value, and then those of the earlier parameters. */
  readonly constraints: readonly Clause[];
  readonly traits: readonly string[];
  readonly type: TypeInfo | undefined;
  toString(): string;
}

export interface Info {
  readonly name: string;
  /** As the file spells it. */
  readonly keyword: string;
  /** Relative to the project. */
  readonly file: string | undefined;
  readonly line: number | undefined;
  readonly invocants: readonly ParameterInfo[];
  readonly invocant: ParameterInfo | undefined;
  readonly positionalRequired: readonly ParameterInfo[];
  readonly positionalOptional: readonly ParameterInfo[];
  readonly namedRequired: readonly ParameterInfo[];
  readonly namedOptional: readonly ParameterInfo[];
  readonly slurpy: ParameterInfo | undefined;
  readonly returns: TypeInfo | undefined;
  readonly traits: readonly string[];
  readonly argsMin: number;
  readonly argsMax: number;
  /** Only on a multi. */
  readonly variants?: readonly Info[];
}

/** Reads the type only when asked about it, since a trait gets its `info` while the module loads. */
function typeInfo<Key extends string>(
  holder: { [K in Key]?: Type },
  key: Key,
): TypeInfo | undefined {
  const property = Object.getOwnPropertyDescriptor(holder, key);
  if (!property?.get && !property?.value) return undefined;
  const type = (): Type => holder[key] as Type;
  return {
    check: (value) => !type().fault(value),
    get checked() {
      const known = type();
      return known.kind !== "any" || known.checked;
    },
    toString: () => type().text,
  };
}

function parameterInfo(data: ParameterData, position: number | undefined): ParameterInfo {
  const slurpy = data.kind === "rest" || data.kind === "namedRest";
  return {
    name: data.name,
    position: isNamed(data) ? undefined : position,
    named: isNamed(data),
    names: [...(data.names ?? [])],
    optional: slurpy || !!data.optional,
    slurpy,
    invocant: position === undefined,
    default: data.default,
    defaultWhen: data.defaultWhen,
    constraints: [...(data.constraints ?? [])],
    traits: [...(data.traits ?? [])],
    type: typeInfo(data, "type"),
    toString: () => data.name,
  };
}

interface Described {
  info: Info;
  parameters: ParameterInfo[];
}

const described = /* @__PURE__ */ new WeakMap<SignatureSource, Described>();

function build(source: SignatureSource): Described {
  const data = dataOf(source);
  const parameters = data.params.map(parameterInfo);
  const invocant = data.invocant && parameterInfo(data.invocant, undefined);
  const pick = (test: (each: ParameterData) => boolean, optional: boolean): ParameterInfo[] =>
    parameters.filter(
      (each, at) => test(data.params[at] as ParameterData) && each.optional === optional,
    );
  const ellipsis = data.open
    ? parameterInfo({ name: "...", kind: "rest" }, data.params.filter(isPositional).length)
    : undefined;
  const isName = (each: ParameterData): boolean => each.kind === "named";
  const [argsMin, argsMax] = arityOf({ params: data.params, open: data.open });
  const info: Info = {
    name: data.name,
    keyword: data.keyword ?? "fun",
    file: data.file,
    line: data.line,
    invocants: invocant ? [invocant] : [],
    invocant,
    positionalRequired: pick(isPositional, false),
    positionalOptional: pick(isPositional, true),
    namedRequired: pick(isName, false),
    namedOptional: pick(isName, true),
    slurpy: parameters.find((each) => each.slurpy) ?? ellipsis,
    returns: typeInfo(data, "returns"),
    traits: [...(data.traits ?? [])],
    argsMin,
    argsMax,
  };
  return { info, parameters };
}

function describedBy(source: SignatureSource): Described {
  let made = described.get(source);
  if (!made) described.set(source, (made = build(source)));
  return made;
}

export function infoOf(source: SignatureSource): Info {
  const { info } = describedBy(source);
  const variants = dataOf(source).variants?.().map(infoOf);
  if (!variants) return info;
  return {
    ...info,
    variants,
    argsMin: variants.reduce((min, each) => Math.min(min, each.argsMin), variants[0]?.argsMin ?? 0),
    argsMax: variants.reduce((max, each) => Math.max(max, each.argsMax), 0),
  };
}

/** What a parameter's trait is told; the invocant is at -1. */
export function parameterOf(source: SignatureSource, index: number): ParameterInfo {
  const { info, parameters } = describedBy(source);
  return (parameters[index] ?? info.invocant) as ParameterInfo;
}

/** The signature of a function that funq compiled; undefined for any other. */
export function info(fn: unknown): Info | undefined {
  const source = sourceOf(fn);
  return source && infoOf(source);
}
