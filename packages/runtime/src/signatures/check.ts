/**
 * The slow paths of a signature. Compiled code tests the common case inline, and calls here when
 * that fails; a `check` returns if the value is right after all, as one from another realm may be.
 */
import { raise, SignatureError, type AnyFunction, type SignatureErrorCode } from "../errors.ts";
import { explain } from "../messages/explain.ts";
import { show } from "../messages/show.ts";
import { isInstance } from "../types/instance.ts";
import type { Class } from "../types/model.ts";
import { arityOf, dataOf, isPositional } from "./data.ts";
import type { ParameterData, SignatureData, SignatureSource } from "./model.ts";

const PREFIXES = { rest: "...", named: ":", namedRest: "...:", block: "&" };

/** `Account.deposit(amount, :note)` */
export function titleOf({ owner, name, params }: SignatureData): string {
  const names = params.map((each) => (each.kind ? PREFIXES[each.kind] : "") + labelOf(each));
  return `${owner ? owner + "." : ""}${name || "anonymous"}(${names.join(", ").replace("&&", "&")})`;
}

/** The name by which a caller knows a parameter. */
export function labelOf(parameter: ParameterData): string {
  return parameter.names?.[0] ?? parameter.name;
}

export function fail(
  code: SignatureErrorCode,
  source: SignatureSource,
  reason: string,
  entry: AnyFunction,
): never {
  raise(new SignatureError(code, `${titleOf(dataOf(source))}: ${reason}`), entry);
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

export function wrongCount(source: SignatureSource, ...args: unknown[]): never {
  const data = dataOf(source);
  const [min, max] = arityOf(data);
  const missing = data.params.slice(args.length, min).filter(isPositional).map(labelOf).join(", ");
  const advice = missing ? "; missing " + missing : callbackHint(data.name, args);
  fail("argument_count", source, countReason(min, max, args.length) + advice, wrongCount);
}

export function checkArgument(source: SignatureSource, index: number, value: unknown): void {
  const parameter = parameterAt(source, index);
  const fault = parameter.type?.fault(value);
  const code = index < 0 ? "invocant_type" : "argument_type";
  if (fault) fail(code, source, explain(fault, subjectOf(parameter, index)), checkArgument);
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
): never {
  const parameter = parameterAt(source, index);
  const reason = `${subjectOf(parameter, index)} must satisfy ${parameter.where?.[clause]}, got ${show(value)}`;
  fail("argument_constraint", source, reason, failWhere);
}

export function checkReturn(source: SignatureSource, value?: unknown): void {
  const { result, returns } = dataOf(source);
  const fault = (result ?? returns)?.fault(value);
  if (fault) fail("return_type", source, explain(fault, "result"), checkReturn);
}

/** Fails unless `value` is an instance of `Class`; with neither, for a call that had no receiver. */
export function checkReceiver(source: SignatureSource, value?: unknown, Class?: Class): void {
  const { name, owner } = dataOf(source);
  if (Class && isInstance(value, Class)) return;
  const reason =
    value == null
      ? `called with no receiver. Call it as object.${name || "method"}(…), or bind it`
      : `the receiver must be an instance of ${owner ?? "its class"}, got ${show(value)}`;
  fail("invocant_type", source, reason, checkReceiver);
}

let isTesting = false;

/**
 * Runs a compiled test of a value that may have getters. One that throws is left to the check above,
 * which passes over it. One that calls a checked function would start the same test again, for ever.
 */
export function guardedTest(
  test: (value: unknown, level: number) => boolean,
  value: unknown,
): boolean {
  if (isTesting) return true;
  isTesting = true;
  try {
    return test(value, 0);
  } catch {
    return false;
  } finally {
    isTesting = false;
  }
}
