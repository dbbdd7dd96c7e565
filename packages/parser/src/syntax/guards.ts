/** Keeps deep or much-retried input from exhausting the stack or the clock. */
import type * as t from "@babel/types";
import type { ParserClass } from "../babel/internals.ts";
import { nested, type Parser } from "./context.ts";

export const guards = (Base: ParserClass<Parser>): ParserClass<Parser> =>
  class extends Base {
    override parseStatementContent(flags: number, decorators?: t.Decorator[] | null): t.Statement {
      return nested(this, "expressions and statements", () =>
        super.parseStatementContent(flags, decorators),
      );
    }

    override parseMaybeUnary(errors?: unknown, sawUnary?: boolean): t.Expression {
      return nested(this, "expressions and statements", () =>
        super.parseMaybeUnary(errors, sawUnary),
      );
    }
  };
