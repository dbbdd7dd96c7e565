/**
 * The slow paths of a signature. Compiled code tests the common case inline, and calls here when
 * that fails; a `check` returns if the value is right after all, as one from another realm may be.
 */
import { raise, SignatureError, type AnyFunction, type Mismatch } from "../errors.ts";
import { explain, got, isSecret } from "../messages/explain.ts";
import { isInstance } from "../types/instance.ts";
import type { Class, Fault } from "../types/model.ts";
import { arityOf, dataOf, isPositional } from "./data.ts";
import type { ParameterData, SignatureData, SignatureSource } from "./model.ts";

const PREFIXES = { rest: "...", named: ":", namedRest: "...:", block: "&" };

export function calleeOf({ owner, name }: SignatureData): string {
  return (owner ? owner + "." : "") + (name || "anonymous");
}

/** `Account.deposit(amount, :note)` */
export function titleOf(data: SignatureData): string {
  return `${calleeOf(data)}(${data.params
    .map((each) => (each.kind ? PREFIXES[each.kind] : "") + labelOf(each))
    .join(", ")
    .replace("&&", "&")})`;
}

/** The name by which a caller knows a parameter. */
export function labelOf(parameter: ParameterData): string {
  return parameter.names?.[0] ?? parameter.name;
}

export function errorOf(
  data: SignatureData,
  [code, reason, parameter, expected, path = []]: Mismatch,
): SignatureError {
  const error = new SignatureError(code, `${titleOf(data)}: ${reason}`);
  return Object.assign(error, { callee: calleeOf(data), parameter, expected, path });
}

/** Throws, unless the function only reports. A report may have no need to `describe` it. */
export function fail(
  source: SignatureSource,
  describe: (data: SignatureData) => Mismatch,
  entry: AnyFunction,
  subject?: string | number,
): void {
  const data = dataOf(source);
  if (data.report) data.report(data, describe, entry, subject);
  else raise(errorOf(data, describe(data)), entry);
}

export function typeMismatch(source: SignatureSource, index: number, fault: Fault): Mismatch {
  const parameter = parameterAt(source, index);
  const code = index < 0 ? "invocant_type" : "argument_type";
  return explain(code, fault, isSecret(parameter), subjectOf(parameter, index));
}

/** The invocant is at -1. */
export function parameterAt(source: SignatureSource, index: number): ParameterData {
  const { params, invocant } = dataOf(source);
  return (params[index] ?? invocant) as ParameterData;
}

/** `expected at least 2 arguments, got 1` */
export function countReason(min: number, max: number, count: number): string {
  const bound = count < min ? min : max;
  const side = min === max ? "" : count < min ? "at least " : "at most ";
  return `expected ${side}${bound} argument${bound === 1 ? "" : "s"}, got ${count}`;
}

/** A sentence to add to a message if the last arguments look like those of `map`. */
export function callbackHint(name: string, args: unknown[]): string {
  return typeof args.at(-2) === "number" && Array.isArray(args.at(-1))
    ? `. As a callback of map it also gets the index and the array: pass (x) => ${name || "f"}(x), or end the signature with ...`
    : "";
}

/** `params` are the positional ones. */
function countMismatch(
  { name, params }: SignatureData,
  min: number,
  max: number,
  args: unknown[],
): Mismatch {
  const missing = params.slice(args.length, min).map(labelOf).join(", ");
  const advice = missing ? "; missing " + missing : callbackHint(name, args);
  return ["argument_count", countReason(min, max, args.length) + advice];
}

/** For a signature whose parameters are all positional. */
export function failCount(
  source: SignatureSource,
  min: number,
  max: number,
  ...args: unknown[]
): void {
  fail(source, (data) => countMismatch(data, min, max, args), failCount);
}

export function wrongCount(source: SignatureSource, ...args: unknown[]): void {
  const describe = (data: SignatureData): Mismatch =>
    countMismatch({ ...data, params: data.params.filter(isPositional) }, ...arityOf(data), args);
  fail(source, describe, wrongCount);
}

export function checkArgument(source: SignatureSource, index: number, value: unknown): void {
  const fault = parameterAt(source, index).type?.fault(value);
  if (fault) fail(source, () => typeMismatch(source, index, fault), checkArgument, index);
}

/** A pattern, a literal and `_` have no name to call them by. */
export function subjectOf(parameter: ParameterData, index: number): string {
  const label = labelOf(parameter);
  return parameter.names ||
    !/[-[{"'`/.]|^(\d|(_|&|true|false|null|undefined|NaN|Infinity)$)/.test(label)
    ? label
    : `arguments[${index}]`;
}

/** `shown` is what the message says of the value. */
export function unsatisfied(label: string, condition: string | undefined, shown: string): Mismatch {
  return ["argument_constraint", `${label} must satisfy ${condition}${shown}`, label, condition];
}

export function failWhere(
  source: SignatureSource,
  index: number,
  clause: number,
  value: unknown,
): void {
  const parameter = parameterAt(source, index);
  const describe = (): Mismatch =>
    unsatisfied(
      subjectOf(parameter, index),
      parameter.where?.[clause],
      got(value, isSecret(parameter)),
    );
  fail(source, describe, failWhere, index);
}

export function checkReturn(source: SignatureSource, value?: unknown): void {
  const data = dataOf(source);
  const fault = (data.result ?? data.returns)?.fault(value);
  // A result may well be made from a secret argument.
  if (fault)
    fail(
      source,
      () => explain("return_type", fault, [data, ...data.params].some(isSecret)),
      checkReturn,
    );
}

/** For what an `async` function returns. It adopts this as it would `pending`, in as many turns. */
export function checkWhenSettled(source: SignatureSource, pending: PromiseLike<unknown>): object {
  return {
    then(resolve: (value: unknown) => void, reject: (error: unknown) => void): void {
      pending.then((value) => {
        try {
          // A thenable that is no promise may hand over another.
          const isPending =
            typeof (value as Partial<PromiseLike<unknown>> | undefined)?.then === "function";
          if (isPending) return resolve(checkWhenSettled(source, value as PromiseLike<unknown>));
          checkReturn(source, value);
        } catch (error) {
          if (error instanceof SignatureError) return reject(error);
        }
        resolve(value);
      }, reject);
    },
  };
}

/** Fails unless `value` is an instance of `Class`; with neither, for a call that had no receiver. */
export function checkReceiver(source: SignatureSource, value?: unknown, Class?: Class): void {
  const { name, owner, invocant } = dataOf(source);
  if (Class && isInstance(value, Class)) return;
  const reason = (): string =>
    value == null
      ? `called with no receiver. Call it as object.${name || "method"}(…), or bind it`
      : `the receiver must be an instance of ${owner ?? "its class"}${got(value, !!invocant && isSecret(invocant))}`;
  fail(source, () => ["invocant_type", reason(), "this", owner], checkReceiver);
}
