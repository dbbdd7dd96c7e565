/** A parameter's target: Babel's own patterns, in which a literal may stand for a name. */
import type * as t from "@babel/types";
import type { LiteralPattern, Target } from "../ast.ts";
import type { ParserClass } from "../babel/internals.ts";
import { errorAt, finish, nested, type Parser } from "./context.ts";
import { currentWord } from "./cursor.ts";
import { inPattern, shadowAll } from "./shadowing.ts";
import { scopeOf } from "./words.ts";

function atLiteral(p: Parser): boolean {
  const { num, bigint, string, slash, slashAssign, _true, _false, _null, plusMin } = p.tt;
  return (
    [num, bigint, string, slash, slashAssign, _true, _false, _null].includes(p.state.type) ||
    (p.match(plusMin) && p.state.value === "-") ||
    /^(undefined|NaN|Infinity)$/.test(currentWord(p) ?? "") ||
    atDottedName(p)
  );
}

function atDottedName(p: Parser): boolean {
  if (!currentWord(p) || p.match(p.tt._this)) return false;
  const next = p.nextTokenStartSince(p.state.end);
  return p.input[next] === "." && p.input[next + 1] !== ".";
}

function parseDottedName(p: Parser): t.Expression {
  const start = p.state.startLoc;
  let object: t.Expression = p.parseIdentifier();
  while (p.eat(p.tt.dot)) {
    const fields: Pick<t.MemberExpression, "object" | "property" | "computed"> = {
      object,
      property: p.parseIdentifier(true),
      computed: false,
    };
    object = finish<t.MemberExpression>(p, start, { type: "MemberExpression", ...fields });
  }
  return object;
}

function parseLiteral(p: Parser): t.Expression {
  const start = p.state.startLoc;
  if (atDottedName(p)) return parseDottedName(p);
  if (!p.eat(p.tt.plusMin)) return p.parseExprAtom();
  if (!p.match(p.tt.num) && !p.match(p.tt.bigint) && currentWord(p) !== "Infinity")
    throw errorAt("parameter_expected", start);
  const fields = { operator: "-", prefix: true, argument: p.parseExprAtom() } as const;
  return finish<t.UnaryExpression>(p, start, { type: "UnaryExpression", ...fields });
}

export function atTarget(p: Parser): boolean {
  const { bracketL, braceL, name } = p.tt;
  return [bracketL, braceL, name].includes(p.state.type) || !!currentWord(p) || atLiteral(p);
}

export function parseTarget(p: Parser): Target {
  if (!atTarget(p)) throw errorAt("parameter_expected", p.state.startLoc);
  const target = inPattern(p, "signature", () => p.parseBindingAtom()) as Target;
  shadowAll(p, target);
  return target;
}

export const patterns = (Base: ParserClass<Parser>): ParserClass<Parser> =>
  class extends Base {
    override parseBindingAtom(): t.Node {
      if (scopeOf(this).pattern !== "signature" || this.state.inType) {
        return super.parseBindingAtom();
      }
      // TypeScript's reader would take it for a name.
      if (this.match(this.tt._this)) throw errorAt("parameter_expected", this.state.startLoc);
      if (!atLiteral(this)) return nested(this, "patterns", () => super.parseBindingAtom());
      const start = this.state.startLoc;
      const fields = { type: "FunqLiteralPattern", value: parseLiteral(this) } as const;
      return finish<LiteralPattern>(this, start, fields) as unknown as t.Node;
    }
  };
