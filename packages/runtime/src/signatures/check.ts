/**
 * The slow paths of a signature. Compiled code tests the common case inline, and calls here when
 * that fails; a `check` returns if the value is right after all, as one from another realm may be.
 */
import { raise, SignatureError, type AnyFunction, type SignatureErrorCode } from "../errors.ts";
import { explain } from "../messages/explain.ts";
import { show } from "../messages/show.ts";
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

export function parameterAt(source: SignatureSource, index: number): ParameterData {
  return dataOf(source).params[index] as ParameterData;
}

export function wrongCount(source: SignatureSource, ...args: unknown[]): never {
  const data = dataOf(source);
  const [min, max] = arityOf(data);
  const count = args.length;
  const few = count < min;
  const bound = few ? min : max;
  let reason = `expected ${min === max ? "" : few ? "at least " : "at most "}${bound} argument${bound === 1 ? "" : "s"}, got ${count}`;
  if (few) {
    const missing = data.params.slice(count, min).filter(isPositional);
    reason += `; missing ${missing.map(labelOf).join(", ")}`;
  } else if (typeof args[count - 2] === "number" && Array.isArray(args[count - 1])) {
    reason += `. A callback of map or forEach also gets the index and the array: pass (x) => ${data.name || "f"}(x), or end the signature with ...`;
  }
  fail("argument_count", source, reason, wrongCount);
}

export function checkArgument(source: SignatureSource, index: number, value: unknown): void {
  const parameter = parameterAt(source, index);
  const fault = parameter.type?.fault(value);
  if (fault)
    fail("argument_type", source, explain(fault, subjectOf(parameter, index)), checkArgument);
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
  const parameter =
    index < 0 ? (dataOf(source).invocant as ParameterData) : parameterAt(source, index);
  const reason = `${subjectOf(parameter, index)} must satisfy ${parameter.where?.[clause]}, got ${show(value)}`;
  fail("argument_constraint", source, reason, failWhere);
}

export function checkReturn(source: SignatureSource, value: unknown): void {
  const fault = dataOf(source).returns?.fault(value);
  if (fault) fail("return_type", source, explain(fault, "result"), checkReturn);
}

export function checkInvocant(source: SignatureSource, value: unknown): void {
  const { invocant, name } = dataOf(source);
  const fault = invocant?.type?.fault(value);
  const reason =
    value == null || (value === globalThis && !invocant?.type)
      ? `called with no receiver. Call it as object.${name || "method"}(…), or bind it`
      : fault && explain(fault, invocant?.name as string);
  if (reason) fail("invocant_type", source, reason, checkInvocant);
}
