/** `is trait` and `where condition`. */
import type * as t from "@babel/types";
import type { Trait } from "../ast.ts";
import { finish, type Parser } from "./context.ts";
import { after, currentWord, eatWord } from "./cursor.ts";

/** `is memoized` starts a trait; `is(x) {}`, a method after a requirement, does not. */
export function atTrait(p: Parser): boolean {
  return currentWord(p) === "is" && after(p).isWord;
}

export function parseTraits(p: Parser): Trait[] {
  const traits: Trait[] = [];
  while (atTrait(p)) {
    const start = p.state.startLoc;
    p.next();
    const nameStart = p.state.startLoc;
    const name = p.parseIdentifier(currentWord(p) === "default");
    const expression = p.parseSubscripts(name, nameStart);
    traits.push(finish<Trait>(p, start, { type: "FunqTrait", expression }));
  }
  return traits;
}

/** The name of a trait that is a plain word, or `coerce(set)`. */
export function traitWord({ expression, hasConversions }: Trait): string | undefined {
  if (hasConversions) return "coerce";
  return expression.type === "Identifier" ? expression.name : undefined;
}

/** Unlike Babel's conditional, its last branch leaves a following `= default` alone. */
function parseCondition(p: Parser): t.Expression {
  const start = p.state.startLoc;
  const test = p.parseExprOps();
  if (!p.eat(p.tt.question)) return test;
  const consequent = p.parseMaybeAssignAllowIn();
  p.expect(p.tt.colon);
  const alternate = parseCondition(p);
  const type = "ConditionalExpression";
  return finish<t.ConditionalExpression>(p, start, { type, test, consequent, alternate });
}

export function parseConstraints(p: Parser): t.Expression[] {
  const constraints: t.Expression[] = [];
  while (eatWord(p, "where")) constraints.push(parseCondition(p));
  return constraints;
}
