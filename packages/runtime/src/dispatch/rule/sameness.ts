/** Whether two variants have the same signature, as keys that can be compared. */
import type { Type } from "../../types/model.ts";
import type { Rule, Variant } from "../model.ts";
import { choosers, has } from "./outline.ts";
import { outlineOf } from "./arguments.ts";
import { isObject } from "../../messages/show.ts";

const ids = /* @__PURE__ */ new WeakMap<object, number>();
const symbolIds = /* @__PURE__ */ new Map<symbol, number>();
let lastId = 0;

function idOf(value: object | symbol): number {
  const known = (typeof value === "symbol" ? symbolIds : ids) as Map<unknown, number>;
  if (!known.has(value)) known.set(value, ++lastId);
  return known.get(value) as number;
}

/** With `byName`, a subset or schema counts by its name, since a reload makes it anew. */
export function typeKey(type: Type | undefined, byName = false): string {
  const keys = (types: (Type | undefined)[]): string[] =>
    types.map((each) => typeKey(each, byName));
  const key = (...parts: unknown[]): string => `${type?.kind}(${parts.join()})`;
  switch (type?.kind) {
    case undefined:
    case "any":
      return "any";
    case "primitive":
      return type.name;
    case "literal":
      if (typeof type.value === "symbol" || isObject(type.value))
        return key(byName ? type.text : idOf(type.value));
      return key(typeof type.value, JSON.stringify(String(type.value)));
    case "pattern":
      return key(type.regexp);
    case "instance":
    case "subclass":
      return key(idOf(type.class));
    case "collection":
      return key(idOf(type.class), keys(type.parts));
    case "tuple":
      return key(
        type.required,
        keys(type.elements),
        type.rest && key(keys([type.rest, ...type.last])),
      );
    case "shape": {
      const fields = type.properties.map((each) =>
        key(
          typeof each.key === "symbol" && !byName
            ? idOf(each.key)
            : JSON.stringify(String(each.key)),
          each.optional,
          typeKey(each.type, byName),
        ),
      );
      return key(fields.sort(), keys(type.indexes.flat()));
    }
    case "union":
    case "intersection":
      return key(keys(type.members).sort());
    case "subset":
      return key(byName ? type.text : idOf(type.conditions[0] ?? type.conditions));
    case "schema":
      return key(byName ? type.text : idOf(type.schema));
    case "recursive":
      return key(type.text);
    default:
      return key();
  }
}

function signatureKey(variant: Variant, byName: boolean): string {
  const { min, max, data } = outlineOf(variant);
  const parameters = choosers(data).map((each) => [
    each.kind === "block" ? undefined : each.kind,
    each.names,
    typeKey(has(each, "assumed") ? undefined : each.type, byName),
    has(each, "coerce"),
    each.where,
  ]);
  return JSON.stringify([min, max, parameters.map((each) => JSON.stringify(each))]);
}

export interface Identity {
  /** Undefined with a `where`, whose meaning cannot be compared. */
  signature: string | undefined;
  /** Equal for the same declaration in a module that is loaded again. */
  declaration: string | undefined;
}

const identities = /* @__PURE__ */ new WeakMap<Variant, Identity>();

export function identityOf(variant: Variant, rule: Rule): Identity {
  let identity = identities.get(variant);
  if (!identity) {
    const { data, min, max } = outlineOf(variant);
    const guarded = choosers(data).some((each) => each.where?.length);
    identity = {
      signature:
        rule === "arity" ? `${min}-${max}` : guarded ? undefined : signatureKey(variant, false),
      declaration: data.file && data.file + signatureKey(variant, true),
    };
    identities.set(variant, identity);
  }
  return identity;
}
