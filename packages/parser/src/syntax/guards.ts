/** Keeps deep or much-retried input from exhausting the stack or the clock. */
import type * as t from "@babel/types";
import type { ParserClass } from "../babel/internals.ts";
import { errorAt, giveUp, nested, type Parser } from "./context.ts";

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
      return nested(this, "code", () => super.parseMaybeAssign(errors, afterLeft));
    }
  };
