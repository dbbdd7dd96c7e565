/** `"checks": "report"`: a failed check is told to handlers, and the call goes on. */
import {
  raise,
  SignatureError,
  type AnyFunction,
  type Mismatch,
  type StackControl,
} from "../errors.ts";
import { shared } from "../state.ts";
import { checkArgument, checkReturn, errorOf } from "./check.ts";
import { dataOf } from "./data.ts";
import type { Reporter, SignatureData, SignatureSource } from "./model.ts";

export type ViolationHandler = (error: SignatureError) => unknown;

/** A handler, in a box of its own so that one function can be added twice. */
interface Listener {
  handler: ViolationHandler;
  /** How many of its promises have not settled. */
  pending?: number;
  /** How many promises it has given since there was last none pending. */
  overlaps?: number;
  pausedUntil?: number;
}

const MAX_OVERLAPS = 1000;
const PAUSE_MS = 1000;

/** A stored format. */
interface Reporting {
  handlers: Set<Listener>;
  isHandling: boolean;
  /** Undefined leaves it to the environment. */
  throws?: boolean;
  /** By file and line, since a function that is made in a loop has new data each time. */
  warned: Set<string>;
}

const reporting = /* @__PURE__ */ shared<Reporting>("reporting", () => ({
  handlers: new Set(),
  isHandling: false,
  warned: new Set(),
}));

/** Calls `handler` with each violation in code that only reports. Gives a function that removes it. */
export function onViolation(handler: ViolationHandler): () => void {
  if (typeof handler !== "function")
    throw new TypeError("onViolation(handler): handler must be a function");
  const box = { handler };
  reporting.handlers.add(box);
  return () => void reporting.handlers.delete(box);
}

/** Makes code that only reports throw, as for a test run. Gives a function that undoes it. */
export function throwOnViolation(throws = true): () => void {
  const before = reporting.throws;
  reporting.throws = throws;
  return () => void (reporting.throws = before);
}

let byEnvironment: boolean | undefined;

function shouldThrow(): boolean {
  const global = globalThis as { process?: { env?: Record<string, string | undefined> } };
  return reporting.throws ?? (byEnvironment ??= global.process?.env?.FUNQ_CHECKS === "throw");
}

function warnOnce(place: string, text: () => string): void {
  if (reporting.warned.has(place)) return;
  reporting.warned.add(place);
  console.warn(`funq: ${text()}`);
}

const placeOf = ({ file = "line", line }: SignatureData): string => `${file}:${line}`;

function checkAt(data: SignatureData, entry: AnyFunction, subject?: string | number): string {
  return `${placeOf(data)} ${data.owner} ${data.name} ${entry.name} ${subject}`;
}

/** Spares a hot violation the making of its key. */
const muted = /* @__PURE__ */ new WeakMap<SignatureSource, Set<number | undefined>>();

/** Whether nobody would hear of a wrong argument, or with no `index` a result, so that it need not be explained. */
export function isMuted(source: SignatureSource, index?: number): boolean {
  if (reporting.isHandling) return true;
  if (reporting.handlers.size > 0 || reporting.warned.size === 0 || shouldThrow()) return false;
  if (muted.get(source)?.has(index)) return true;
  const entry = index === undefined ? checkReturn : checkArgument;
  const hasWarned = reporting.warned.has(checkAt(dataOf(source), entry, index));
  if (hasWarned) muted.set(source, (muted.get(source) ?? new Set<number | undefined>()).add(index));
  return hasWarned;
}

function complain(): void {
  warnOnce("handler", () => "a handler of onViolation threw, and was passed over");
}

/**
 * An async handler that breaks a check after it has waited would call itself for ever, and nothing
 * tells that report from another. A pause ends such a chain, and bounds a slow handler's backlog.
 */
function watch(listener: Listener, result: Promise<unknown>): void {
  listener.overlaps = listener.pending ? (listener.overlaps ?? 0) + 1 : 1;
  listener.pending = (listener.pending ?? 0) + 1;
  const settle = (): void => void (listener.pending as number)--;
  result.then(settle, () => {
    settle();
    complain();
  });
  if (listener.overlaps < MAX_OVERLAPS) return;
  listener.overlaps = 0;
  listener.pausedUntil = Date.now() + PAUSE_MS;
  warnOnce(
    "pause",
    () => "an async handler of onViolation cannot keep up, and will miss some reports",
  );
}

const isListening = ({ pausedUntil }: Listener): boolean =>
  !pausedUntil || pausedUntil <= Date.now();

function tell(listener: Listener, error: SignatureError): void {
  const { handler } = listener;
  try {
    const result = handler(error);
    if (result instanceof Promise) watch(listener, result);
  } catch {
    complain();
  }
}

/** Taking a stack is most of the cost of an error, so the constructor is kept from taking one too. */
function reportOf(data: SignatureData, mismatch: Mismatch, entry: AnyFunction): SignatureError {
  const engine = Error as StackControl;
  const limit = engine.stackTraceLimit;
  // `Reflect.set` does not throw where `Error` is frozen.
  const isLimited =
    !!limit && !!engine.captureStackTrace && Reflect.set(Error, "stackTraceLimit", 0);
  let error;
  try {
    error = errorOf(data, mismatch);
  } finally {
    if (isLimited) engine.stackTraceLimit = limit;
  }
  engine.captureStackTrace?.(error, entry);
  return Object.assign(error, { file: data.file, line: data.line });
}

/** An error takes far longer to make than a check does, so it is made only for someone to see. */
export const reportViolation: Reporter = (data, describe, entry, subject) => {
  if (reporting.isHandling) return;
  if (shouldThrow()) raise(errorOf(data, describe(data)), entry);
  reporting.isHandling = true;
  try {
    if (reporting.handlers.size === 0) {
      warnOnce(
        checkAt(data, entry, subject),
        () => `${errorOf(data, describe(data)).message} (${placeOf(data)})`,
      );
      return;
    }
    const listeners = [...reporting.handlers].filter(isListening);
    if (listeners.length === 0) return;
    const error = reportOf(data, describe(data), entry);
    for (const listener of listeners) tell(listener, error);
  } finally {
    reporting.isHandling = false;
  }
};

/** For a check that could not run to its end: only its verdict may stop the program. */
export function rethrowViolation(error: unknown): void {
  if (error instanceof SignatureError) throw error;
}
