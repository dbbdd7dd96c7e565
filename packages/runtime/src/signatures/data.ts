import type { ParameterData, SignatureData, SignatureSource } from "./model.ts";

const resolved = /* @__PURE__ */ new WeakMap<SignatureSource, SignatureData>();

export function dataOf(source: SignatureSource): SignatureData {
  let data = resolved.get(source);
  if (!data) resolved.set(source, (data = source()));
  return data;
}

export function isPositional(parameter: ParameterData): boolean {
  return !parameter.kind || parameter.kind === "block";
}

export function isNamed(parameter: ParameterData): boolean {
  return parameter.kind === "named" || parameter.kind === "namedRest";
}

/** The fewest and the most arguments that a call may have; the named ones count as one. */
export function arityOf({
  params,
  open,
  lax,
}: Pick<SignatureData, "params" | "open" | "lax">): [min: number, max: number] {
  const positionals = params.filter(isPositional);
  const needsNames = params.some((each) => each.kind === "named" && !each.optional);
  const endless = open || lax || params.some((each) => each.kind === "rest");
  return [
    needsNames
      ? positionals.length + 1
      : positionals.map((each) => !each.optional).lastIndexOf(true) + 1,
    endless ? Infinity : positionals.length + +params.some(isNamed),
  ];
}
