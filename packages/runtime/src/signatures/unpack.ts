/**
 * Data as `funq/v2` stores it: JSON, in which a list that starts with a number stands for that one of
 * `values`, or for a call of it with the rest of the list. No other list starts with a number.
 */
export function unpack(text: string, ...values: unknown[]): unknown {
  return JSON.parse(text, (_, part) => {
    if (typeof part?.[0] !== "number") return part;
    const value = values[part.shift()];
    return part.length ? (value as (...args: unknown[]) => unknown)(...part) : value;
  });
}
