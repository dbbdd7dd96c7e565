/**
 * Types that refer to themselves. A walk remembers each value that it has met, so cyclic and shared
 * data end, and it starts afresh from wherever it gets too deep, so long chains spare the stack.
 */
import { defineType } from "./basic.ts";
import type { Fault, Type } from "./model.ts";

const MAX_DEPTH = 100;
const MAX_STEPS = 1e6;

type Visit = [type: Type, value: unknown];

/** A value that is still being inspected counts as passing. */
let verdicts: Map<Type, Map<unknown, Fault | true>> | undefined;
let depth = 0;
let tooDeep: Visit | undefined;

function verdictsOf(type: Type): Map<unknown, Fault | true> {
  let known = verdicts?.get(type);
  if (!known) verdicts?.set(type, (known = new Map()));
  return known as Map<unknown, Fault | true>;
}

function visit(type: Type, value: unknown): Fault | true {
  const known = verdictsOf(type);
  let verdict = known.get(value);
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
    return verdict;
  } finally {
    verdicts = tooDeep = undefined;
  }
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
