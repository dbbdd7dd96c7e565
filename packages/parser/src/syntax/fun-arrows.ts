/** `fun (x) => x`, and how it is told from a function, and from a call before a colon. */
import type * as t from "@babel/types";
import { ScopeFlag } from "../babel/internals.ts";
import { IN_CASE } from "./colons.ts";
import { errorAt, lookAhead, report, type Parser } from "./context.ts";
import { currentWord } from "./cursor.ts";
import { checkName, readPrefix, type FunctionPrefix } from "./function-prefix.ts";
import { checkArrow, parseHead, parseHeadParts } from "./head.ts";

const ARROW_SCOPE = ScopeFlag.function | ScopeFlag.arrow;

function skipHead(p: Parser, { steps }: FunctionPrefix, mayBeArrow: boolean): void {
  steps.forEach(() => p.next());
  if (p.eat(p.tt.star) && currentWord(p)) p.next();
  p.scope.enter(ARROW_SCOPE);
  parseHeadParts(p, true, mayBeArrow);
  p.scope.exit();
}

/** `c ? fun (x) : y => z` is a call, unless that would leave a colon over. */
function fitsAsCall(p: Parser, arrowAt: number): boolean {
  const { arrows } = p.funq;
  const { colons } = arrows;
  p.parseExprOps();
  if (colons === IN_CASE) return p.match(p.tt.colon);
  for (let left = colons - 1; left >= 0 && p.eat(p.tt.colon); left--) {
    arrows.next = { after: p.state.lastTokEndLoc.index, colons: left };
    p.parseMaybeAssign();
  }
  return p.state.start > arrowAt && !p.match(p.tt.colon);
}

function readsAsArrow(p: Parser, prefix: FunctionPrefix, mayBeOverload: boolean): boolean {
  const { value: arrowAt } = lookAhead(p, () => {
    skipHead(p, prefix, true);
    return p.match(p.tt.arrow) ? p.state.start : undefined;
  });
  if (arrowAt === undefined) return false;
  if (prefix.steps.length === 1 && !(prefix.main ?? prefix.multi)?.named) {
    return p.funq.arrows.colons === 0 || !lookAhead(p, () => fitsAsCall(p, arrowAt)).value;
  }
  // `export default fun (x): (a) => B;` declares a function that returns a function.
  const isOverload = (): boolean => {
    skipHead(p, prefix, false);
    return p.state.start > arrowAt && p.isLineTerminator();
  };
  return !(mayBeOverload && lookAhead(p, isOverload).value);
}

/** True also for what only looks like one, such as `method (x) => x`, so that it is refused as that. */
export function startsArrow(p: Parser, prefix: FunctionPrefix, mayBeOverload = false): boolean {
  if (!/^[(<*]$/.test(prefix.next.text)) return false;
  const { arrows } = p.funq;
  const { verdicts, mayStartAt } = arrows;
  const { start } = p.state;
  if (!verdicts.has(start)) {
    // For the time that the other readings are tried.
    verdicts.set(start, false);
    verdicts.set(start, readsAsArrow(p, prefix, mayBeOverload));
    arrows.mayStartAt = mayStartAt;
  }
  return verdicts.get(start) === true;
}

export function parseArrow(p: Parser, prefix: FunctionPrefix): t.ArrowFunctionExpression {
  const start = p.state.startLoc;
  const node = p.startNodeAt<t.ArrowFunctionExpression>(start);
  const opening = readPrefix(p, prefix, "alone");
  checkArrow(opening, { generator: p.match(p.tt.star) });
  checkName(p, opening, null);
  if (start.index !== p.funq.arrows.mayStartAt) {
    const place = "where any arrow can. Put it in parentheses";
    throw errorAt("keyword_misplaced", start, `${opening.head.word?.name} (…) =>`, place);
  }

  // Babel opens an arrow's scope only at its body, so the head has one around that.
  p.scope.enter(ARROW_SCOPE);
  const { signature } = parseHead(p, node, opening, true);
  if (!signature) throw errorAt("parameter_expected", p.state.startLoc);
  if (signature.invocant) report(p, "invocant_misplaced", signature.invocant, true);
  if (p.hasPrecedingLineBreak()) {
    report(p, "syntax_invalid", p.state.startLoc, "No line break is allowed before '=>'.");
  }
  p.expect(p.tt.arrow);
  p.parseArrowExpression(node, node.params, opening.isAsync);
  p.scope.exit();
  return node;
}
