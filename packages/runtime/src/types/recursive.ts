/**
 * Types that refer to themselves. A walk remembers each value that it has met, so cyclic and shared
 * data end, and it starts afresh from wherever it gets too deep, so long chains spare the stack.
 */
import { defineType } from "./basic.ts";
import type { Fault, Type } from "./model.ts";

const MAX_DEPTH = 100;
const MAX_STEPS = 1e6;

type Visit = [type: Type, value: unknown];

type Verdicts = Map<Type, Map<unknown, Fault | true>>;

/** A value that is still being inspected counts as passing. */
let verdicts: Verdicts | undefined;
/** What earlier walks have found, during one conversion. */
let remembered: Verdicts | undefined;
let depth = 0;
let tooDeep: Visit | undefined;

function verdictsOf(type: Type, all = verdicts): Map<unknown, Fault | true> {
  let known = all?.get(type);
  if (!known) all?.set(type, (known = new Map()));
  return known as Map<unknown, Fault | true>;
}

function visit(type: Type, value: unknown): Fault | true {
  const known = verdictsOf(type);
  let verdict = known.get(value) ?? remembered?.get(type)?.get(value);
  if (verdict) return verdict;
  if (depth >= MAX_DEPTH) throw (tooDeep = [type, value]);
  known.set(value, true);
  depth++;
  try {
    return (verdict = type.fault(value) ?? true);
  } finally {
    depth--;
    if (verdict) known.set(value, verdict);
    else known.delete(value);
  }
}

function walk(first: Visit): Fault | true {
  const waiting = [first];
  let verdict: Fault | true = true;
  verdicts = new Map();
  try {
    for (let next: Visit | undefined; (next = waiting.pop());) {
      const [type, value] = next;
      verdictsOf(type).delete(value);
      try {
        verdict = visit(type, value);
      } catch (thrown) {
        if (!tooDeep || thrown !== tooDeep) throw thrown;
        verdictsOf(type).set(value, true);
        waiting.push(next, tooDeep);
      }
    }
    if (remembered) remember(verdicts, verdict === true);
    return verdict;
  } finally {
    verdicts = tooDeep = undefined;
  }
}

/** In a walk that failed, a value may have passed only because it leads back to the one at fault. */
function remember(found: Verdicts, hasPassed: boolean): void {
  for (const [type, known] of found) {
    for (const [value, verdict] of known) {
      if (hasPassed || verdict !== true) verdictsOf(type, remembered).set(value, verdict);
    }
  }
}

/** A conversion checks a value again at each level. Inside `run`, no part is looked at each time. */
export function rememberingVerdicts<T>(run: () => T): T {
  const outer = remembered;
  remembered = new Map();
  try {
    return run();
  } finally {
    remembered = outer;
  }
}

/** For the rest of `rememberingVerdicts`. */
export function assumePasses(type: Type, value: object): void {
  verdictsOf(type, remembered).set(value, true);
}

export function isWalking(): boolean {
  return verdicts !== undefined;
}

const targets = /* @__PURE__ */ new WeakMap<() => Type, Type>();

/** A type of the user's naming. `make` is the same function wherever it is named, and is called once. */
export function alias(make: () => Type): Type {
  let type = targets.get(make);
  if (!type) targets.set(make, (type = make()));
  return type;
}

export function recursive(text: string, make: () => Type): Type {
  const target = (): Type => alias(make);
  return defineType(text, { kind: "recursive", target }, (value) =>
    verdicts ? visit(target(), value) : walk([target(), value]),
  );
}

let steps = 0;

/**
 * Whether a compiled test of a recursive type, which remembers nothing, may take one more step.
 * Once it may not, it fails at every level, and the walk above decides.
 */
export function mayDescend(level: number): boolean {
  if (level === 0) steps = 0;
  else if (level > MAX_DEPTH * 5) steps = MAX_STEPS;
  return ++steps < MAX_STEPS;
}
