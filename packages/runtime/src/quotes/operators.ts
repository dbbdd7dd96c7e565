import { raise } from "../errors.ts";
import { shared } from "../state.ts";

const kinds = /* @__PURE__ */ shared("quoteKinds", () => new WeakMap<object, string>());

/** Records the kind that a `quote` declaration has. */
export function declareOperator(fn: object, kind: string): void {
  kinds.set(fn, kind);
}

/** Gives an imported operator, unless it was declared as another kind than it is read as. */
export function operator<F extends { name: string }>(fn: F, kind: string): F {
  const declared = kinds.get(fn);
  if (declared === undefined || declared === kind) return fn;
  const error = new TypeError(
    `${fn.name} is declared as a "${declared}" operator, but is imported as "${kind}". Write: with { quote: "${declared}" }`,
  );
  return raise(Object.assign(error, { code: "quote_kind_mismatch" }), operator);
}

/** What a template tag gets, for text that a template literal cannot spell. */
export function templateStrings(cooked: (string | undefined)[], raw: string[]): object {
  return Object.freeze(Object.defineProperty(cooked, "raw", { value: Object.freeze(raw) }));
}
