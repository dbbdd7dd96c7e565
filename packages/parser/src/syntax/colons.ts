/** Counts the colons that the code around an expression still waits for, as in `c ? d ? here`. */
import type { Parser } from "./context.ts";

/** What follows the test of a `case` is a statement, so its colons cannot be counted. */
export const IN_CASE = Infinity;

/** For the AssignmentExpression that starts at the current token, by the token before it. */
export function colonsAfter({ input, state, funq: { arrows } }: Parser): number {
  const end = state.lastTokEndLoc?.index ?? 0;
  const { colons } = arrows;
  if (input[end - 1] === "?") return colons + 1;
  if (input.endsWith("case", end) && !/[\w$.#]/.test(input.charAt(end - 5))) return IN_CASE;
  if (end === arrows.next?.after) return arrows.next.colons;
  return colons > 0 && ["=", "=>", "yield"].some((text) => input.endsWith(text, end)) ? colons : 0;
}

/** After an AssignmentExpression: its `:` or `,` may lead to one that the same code waits for. */
export function leave(p: Parser, outer: number): void {
  const { arrows } = p.funq;
  const { colons } = arrows;
  const isConsequent = colons === outer + 1 && p.match(p.tt.colon);
  if (isConsequent) arrows.next = { after: p.state.end, colons: outer };
  else if (colons === IN_CASE && p.match(p.tt.comma)) arrows.next = { after: p.state.end, colons };
  arrows.colons = outer;
}
