/**
 * The slow paths of a signature. Compiled code tests the common case inline, and calls here when
 * that fails; a `check` returns if the value is right after all, as one from another realm may be.
 */
import {
  raise,
  SignatureError,
  type AnyFunction,
  type SignatureErrorCode,
  type SignatureErrorData,
} from "../errors.ts";
import { explain, got, isSecret, keysOf } from "../messages/explain.ts";
import { show } from "../messages/show.ts";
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
  const names = data.params.map((each) => (each.kind ? PREFIXES[each.kind] : "") + labelOf(each));
  return `${calleeOf(data)}(${names.join(", ").replace("&&", "&")})`;
}

/** The name by which a caller knows a parameter. */
export function labelOf(parameter: ParameterData): string {
  return parameter.names?.[0] ?? parameter.name;
}

type Details = Partial<Pick<SignatureErrorData, "parameter" | "path" | "expected">>;

export function errorOf(
  code: SignatureErrorCode,
  data: SignatureData,
  reason: string,
  details?: Details,
): SignatureError {
  return Object.assign(
    new SignatureError(code, `${titleOf(data)}: ${reason}`),
    { callee: calleeOf(data), path: [] },
    details,
  );
}

/** Throws, unless the function only reports. */
export function fail(
  code: SignatureErrorCode,
  source: SignatureSource,
  reason: () => string,
  entry: AnyFunction,
  details?: Details,
): void {
  const data = dataOf(source);
  const make = (): SignatureError => errorOf(code, data, reason(), details);
  if (data.report) data.report(data, code + details?.parameter, make, entry);
  else raise(make(), entry);
}

/** For the parameter at `index`, or with none for the result. */
export function failType(
  source: SignatureSource,
  index: number | undefined,
  fault: Fault,
  entry: AnyFunction,
): void {
  const parameter = index === undefined ? undefined : parameterAt(source, index);
  const code = !parameter
    ? "return_type"
    : (index as number) < 0
      ? "invocant_type"
      : "argument_type";
  const label = parameter ? subjectOf(parameter, index as number) : "result";
  const details = {
    parameter: parameter && label,
    path: keysOf(fault),
    expected: fault.type.text,
  };
  fail(code, source, () => explain(fault, label, parameter ?? dataOf(source)), entry, details);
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

export function wrongCount(source: SignatureSource, ...args: unknown[]): void {
  const data = dataOf(source);
  const [min, max] = arityOf(data);
  const missing = data.params.slice(args.length, min).filter(isPositional).map(labelOf).join(", ");
  const advice = missing ? "; missing " + missing : callbackHint(data.name, args);
  fail("argument_count", source, () => countReason(min, max, args.length) + advice, wrongCount);
}

export function checkArgument(source: SignatureSource, index: number, value: unknown): void {
  const fault = parameterAt(source, index).type?.fault(value);
  if (fault) failType(source, index, fault, checkArgument);
}

/** A pattern, a literal and `_` have no name to call them by. */
export function subjectOf(parameter: ParameterData, index: number): string {
  const label = labelOf(parameter);
  return parameter.names || !/^([-[{"'`/\d.]|(_|&|true|false|null|undefined)$)/.test(label)
    ? label
    : `arguments[${index}]`;
}

export function failWhere(
  source: SignatureSource,
  index: number,
  clause: number,
  value: unknown,
): void {
  const parameter = parameterAt(source, index);
  const [label, expected] = [subjectOf(parameter, index), parameter.where?.[clause]];
  const reason = (): string =>
    `${label} must satisfy ${expected}${got(value, isSecret(parameter))}`;
  fail("argument_constraint", source, reason, failWhere, { parameter: label, expected });
}

export function checkReturn(source: SignatureSource, value?: unknown): void {
  const { result, returns } = dataOf(source);
  const fault = (result ?? returns)?.fault(value);
  if (fault) failType(source, undefined, fault, checkReturn);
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
  const { name, owner } = dataOf(source);
  if (Class && isInstance(value, Class)) return;
  const reason =
    value == null
      ? `called with no receiver. Call it as object.${name || "method"}(…), or bind it`
      : `the receiver must be an instance of ${owner ?? "its class"}, got ${show(value)}`;
  fail("invocant_type", source, () => reason, checkReceiver);
}
