/** `"scan": "sample"`: which part of a large value a compiled test looks at. */
import { hasGetter } from "../types/lazy.ts";
import { guardedTest, isInsideCheck, type Test } from "./guarded-test.ts";

// Not `Math.random`, whose sequence a program may have seeded. Each process picks otherwise.
let seed = /* @__PURE__ */ firstSeed();

function firstSeed(): number {
  return Math.imul(Date.now(), 0x9e3779b1) | 1;
}

/** Up to this length, an array is taken to be in the processor's cache. */
const SHORT = 1024;

/** The walk through the long array that was sampled last. */
let [walkedLength, position, calls, stepsLeft] = [0, 0, 0, 0];

/**
 * At random, since counters at two levels could keep meeting the same elements. A jump in a long
 * array misses the cache, so one that is sampled again and again is walked, in ever longer runs.
 */
export function sampleIndex(length: number): number {
  seed ^= seed << 13;
  seed ^= seed >>> 17;
  seed ^= seed << 5;
  if (length === walkedLength && stepsLeft-- > 0 && (position += 1 + (seed & 1)) < length)
    return position;
  const index = Math.floor(((seed >>> 0) / 2 ** 32) * length);
  if (length > SHORT) {
    calls = length === walkedLength ? Math.min(calls + 1, 16 * SHORT) : 0;
    walkedLength = length;
    position = index;
    stepsLeft = calls >> 4;
  }
  return index;
}

/** A container with up to so many entries is sampled with no memory of it. */
const FEW = 8;

type Entry = [key: unknown, value: unknown];

/** Where the sampling of each large container has come to, as it has no index to pick by. */
const cursors = /* @__PURE__ */ new WeakMap<object, Iterator<unknown>>();

function nextOf<T>(container: object, start: () => Iterator<T>): T | undefined {
  let step = cursors.get(container)?.next();
  if (!step || step.done) {
    const cursor = start();
    cursors.set(container, cursor);
    step = cursor.next();
  }
  return step.value as T | undefined;
}

export function sampleEntry(container: Map<unknown, unknown> | Set<unknown>): Entry | undefined {
  if (container.size > FEW) return nextOf<Entry>(container, () => container.entries());
  let skipped = sampleIndex(container.size);
  for (const entry of container.entries()) if (skipped-- === 0) return entry;
  return undefined;
}

/** The keys of a large object are listed once for each pass over them. */
export function sampleProperty(
  object: Record<string, unknown>,
  sparesGetters?: boolean,
): Entry | undefined {
  const keys = cursors.has(object) ? undefined : Object.keys(object);
  const key =
    keys && keys.length <= FEW
      ? keys[sampleIndex(keys.length)]
      : nextOf(object, () => rotated(keys ?? Object.keys(object)));
  if (key === undefined || !(key in object) || (sparesGetters && hasGetter(object, key)))
    return undefined;
  return [key, object[key]];
}

/** From a random start, or else an object that is checked once would only ever show its first key. */
function* rotated(keys: string[]): Generator<string> {
  const start = sampleIndex(keys.length);
  for (let at = 0; at < keys.length; at++) yield keys[(start + at) % keys.length] as string;
}

/** How many nodes of recursive data one part of a sample looks at. */
const NODES = 4;

/** One check in so many also goes further down. */
const DESCENT_ODDS = 2;

/** A way down through one value, which each check takes a little further. */
interface Descent {
  test: Test;
  node: unknown;
  steps: number;
  /** A cycle has no end, so each descent is cut off, and later than the one before. */
  limit: number;
}

const descents = /* @__PURE__ */ new WeakMap<object, Descent>();
let [visited, cutTest, cutNode] = [0, undefined as Test | undefined, undefined as unknown];

/** Whether a sample has seen enough. Of the nodes that it leaves out, one is kept to go on from. */
export function endsSample(test: Test, node: unknown): boolean {
  if (Object(node) !== node || ++visited <= NODES) return false;
  if (sampleIndex(visited - NODES) === 0) [cutTest, cutNode] = [test, node];
  return true;
}

function sampleFrom(test: Test, node: unknown): boolean {
  visited = 0;
  cutTest = cutNode = undefined;
  return guardedTest(test, node);
}

/** Tests the top of recursive data, and a part further down that moves on with each call. */
export function sampledTest(test: Test, value: unknown): boolean {
  if (isInsideCheck()) return true;
  let passes = sampleFrom(test, value);
  if (passes && cutTest && sampleIndex(DESCENT_ODDS) === 0) {
    const known = descents.get(value as object);
    const descent = known ?? { test: cutTest, node: undefined, steps: 0, limit: NODES };
    if (!known) descents.set(value as object, descent);
    if (descent.node) passes = sampleFrom(descent.test, descent.node);
    const isCutOff = ++descent.steps > descent.limit;
    if (isCutOff) descent.limit *= 2;
    descent.node = passes && !isCutOff ? cutNode : undefined;
    if (descent.node) descent.test = cutTest;
    else descent.steps = 0;
  }
  cutNode = undefined;
  return passes;
}
