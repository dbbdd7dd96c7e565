/** What the checker's view of a `where` clause names. */

/** Whatever counts by its truth, or holds values, or tests text. */
type NoFunction =
  | (object & { readonly call?: undefined })
  | string
  | number
  | boolean
  | bigint
  | symbol
  | null
  | undefined;

/** A clause that is matched by its value. A type guard narrows the parameter. */
export interface MatchesClause {
  <Value, Narrowed extends Value>(
    value: Value,
    clause: (value: Value) => value is Narrowed,
  ): value is Narrowed;
  <Value>(value: Value, clause: ((value: Value) => unknown) | NoFunction): boolean;
}
