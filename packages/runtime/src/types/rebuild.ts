/**
 * Makes a changed copy of a value, part by part. The steps are generators, so a long chain spares the
 * stack. Under a recursive type each object is copied once, so shared parts and cycles keep their form.
 */
import { isObject } from "../messages/show.ts";
import { enumerableKeys, faultOfKey, under, underEntry } from "./containers.ts";
import { copyError } from "./copy-error.ts";
import { isInstance } from "./instance.ts";
import type { Fault, Type } from "./model.ts";
import { assumePasses } from "./recursive.ts";

/** The value to use, or why there is none. */
export type Outcome = { value: unknown; fault?: undefined } | { fault: Fault };

/** Yields each part that it wants changed, and gets the outcome back. */
export type Steps = Generator<[type: Type, part: unknown], Outcome, Outcome>;

interface Visit {
  outcome?: Outcome;
  /** What a cycle was given before the copy was ready. */
  early?: object;
}

type Entry = [key: string | symbol, part: unknown];

function entriesOf(whole: object): Entry[] {
  return enumerableKeys(whole).map((key) => [key, Reflect.get(whole, key)]);
}

function typeOfPart(type: Type, whole: object, key: string | symbol): Type | undefined {
  if (type.kind === "shape") {
    return (
      type.properties.find((each) => each.key === key)?.type ??
      type.indexes.find(([keys]) => !faultOfKey(keys, key))?.[1]
    );
  }
  if (!Array.isArray(whole) || typeof key === "symbol" || !/^\d+$/.test(key)) return undefined;
  if (type.kind === "collection") return type.parts[0];
  if (type.kind !== "tuple") return undefined;
  return type.last[+key - whole.length + type.last.length] ?? type.elements[+key] ?? type.rest;
}

function withEntries(whole: object, entries: Entry[]): object {
  const parts = Object.fromEntries(entries);
  if (Array.isArray(whole)) return Object.assign(new Array(whole.length) as object, parts);
  const copy = isInstance(whole, Error) ? takeParts(copyError(whole), parts) : parts;
  return Object.setPrototypeOf(copy, Object.getPrototypeOf(whole) as object | null) as object;
}

function takeParts(target: object, from: object): object {
  return Object.defineProperties(target, Object.getOwnPropertyDescriptors(from));
}

/** A copy of an array or object with its parts changed; the caller's own is left alone. */
export function* changeParts(type: Type, whole: object): Steps {
  const entries = entriesOf(whole);
  for (const entry of entries) {
    const [key, value] = entry;
    const partType = value === undefined ? undefined : typeOfPart(type, whole, key);
    const outcome = partType ? yield [partType, value] : { value };
    if (outcome.fault) {
      if (Array.isArray(whole) && type.kind !== "shape")
        return { fault: under(Number(key), outcome.fault) };
      const isDeclared = type.kind === "shape" && type.properties.some((each) => each.key === key);
      return { fault: (isDeclared ? under : underEntry)(key, outcome.fault) };
    }
    entry[1] = outcome.value;
  }
  return { value: withEntries(whole, entries) };
}

export function rebuild(
  type: Type,
  value: unknown,
  change: (type: Type, value: unknown) => Steps,
): Outcome {
  let visits: Map<Type, Map<object, Visit>> | undefined;

  function* once(target: Type, whole: object): Steps {
    const known = (visits ??= new Map()).get(target) ?? new Map<object, Visit>();
    visits.set(target, known);
    let visit: Visit | undefined = known.get(whole);
    if (visit?.outcome) return visit.outcome;
    if (visit) {
      assumePasses(target, (visit.early ??= withEntries(whole, entriesOf(whole))));
      return { value: visit.early };
    }
    known.set(whole, (visit = {}));
    const outcome = yield [target, whole];
    const made = !outcome.fault && outcome.value;
    const { early } = visit;
    // A user's conversion may have given something other than a copy.
    const isCopy =
      early && isObject(made) && Object.getPrototypeOf(made) === Object.getPrototypeOf(early);
    return (visit.outcome = isCopy ? { value: takeParts(early, made) } : outcome);
  }

  function start(partType: Type, part: unknown): Steps {
    if (partType.kind !== "recursive") return change(partType, part);
    return isObject(part) ? once(partType.target(), part) : start(partType.target(), part);
  }

  const open = [start(type, value)];
  let outcome: Outcome = { value };
  for (let steps; (steps = open.at(-1));) {
    const step = steps.next(outcome);
    if (step.done) {
      open.pop();
      outcome = step.value;
    } else open.push(start(...step.value));
  }
  return outcome;
}
