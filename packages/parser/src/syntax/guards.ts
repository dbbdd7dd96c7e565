/** Keeps deep or much-retried input from exhausting the stack or the clock. */
import type * as t from "@babel/types";
import type { ParserClass } from "../babel/internals.ts";
import { LIMITS } from "../limits.ts";
import { errorAt, giveUp, nested, type Parser } from "./context.ts";

type Link = { [Key in "left" | "object" | "callee" | "tag" | "expression"]?: Link };

/** Babel reads `a + b + c` and `a.b().c` in a loop, but whatever walks the tree recurses. */
function checkChain<T extends t.Node>(p: Parser, node: T): T {
  if ((node.end ?? 0) - (node.start ?? 0) < LIMITS.chain) return node;
  let link = node as Link | undefined;
  for (let length = 0; link; length++) {
    if (length > LIMITS.chain) giveUp(p, errorAt("chain_too_long", node, LIMITS.chain));
    link = link.left ?? link.object ?? link.callee ?? link.tag ?? link.expression;
  }
  return node;
}

export const guards = (Base: ParserClass<Parser>): ParserClass<Parser> =>
  class extends Base {
    // TypeScript's ambiguities make Babel try again, and each level of them can double the work.
    override nextToken(): void {
      const { budget } = this.funq;
      if (--budget.tokens < 0) giveUp(this, errorAt("nesting_ambiguous", this.state.startLoc));
      super.nextToken();
    }

    override parseStatementContent(flags: number, decorators?: t.Decorator[] | null): t.Statement {
      return nested(this, "code", () => super.parseStatementContent(flags, decorators));
    }

    override parseMaybeAssign(errors?: unknown, afterLeft?: unknown): t.Expression {
      return nested(this, "code", () =>
        checkChain(this, super.parseMaybeAssign(errors, afterLeft)),
      );
    }
  };
