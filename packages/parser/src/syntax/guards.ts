/** Keeps deep or much-retried input from exhausting the stack or the clock. */
import type * as t from "@babel/types";
import type { ParserClass } from "../babel/internals.ts";
import { colonsAfter, leave } from "./colons.ts";
import { errorAt, giveUp, nested, type Parser } from "./context.ts";

// Arrows keep their counts here too: a mixin of their own would add frames to each level of nesting.
export const guards = (Base: ParserClass<Parser>): ParserClass<Parser> =>
  class extends Base {
    // TypeScript's ambiguities make Babel try again, and each level of them can double the work.
    override nextToken(): void {
      const { budget } = this.funq;
      if (--budget.tokens < 0) giveUp(this, errorAt("nesting_ambiguous", this.state.startLoc));
      super.nextToken();
    }

    override parseStatementContent(flags: number, decorators?: t.Decorator[] | null): t.Statement {
      const { arrows } = this.funq;
      const { colons } = arrows;
      arrows.colons = 0;
      try {
        return nested(this, "code", () => super.parseStatementContent(flags, decorators));
      } finally {
        arrows.colons = colons;
      }
    }

    override parseMaybeAssign(errors?: unknown, afterLeft?: unknown): t.Expression {
      const { arrows } = this.funq;
      const { colons } = arrows;
      arrows.colons = colonsAfter(this);
      arrows.mayStartAt = this.state.start;
      try {
        return nested(this, "code", () => super.parseMaybeAssign(errors, afterLeft));
      } finally {
        leave(this, colons);
      }
    }
  };
