/** `next(…)`, `super(…)`, `yield(…)`, and `(...)` as an argument list. */
import type * as t from "@babel/types";
import { isForward, type CallHead, type Forward } from "../ast.ts";
import type { ParserClass } from "../babel/internals.ts";
import { finish, report, type Parser } from "./context.ts";
import { after, currentWord } from "./cursor.ts";
import { keywordOf } from "./function-prefix.ts";
import { noteUse } from "./shadowing.ts";
import { excuse } from "./strays.ts";
import { ownerOf, ownersOf, scopeOf } from "./words.ts";

const CLOSING_PARENTHESIS = 41;

function callHead(form: CallHead["form"], flags: string[] = []): CallHead {
  const [actual, unseen] = [flags.includes("actual"), flags.includes("unseen")];
  return { type: "FunqCallHead", form, actual, unseen };
}

/** Splits `next.actual.unseen` into its name and its flags. */
function splitCallee(callee: t.Node, flags: string[] = []): [t.Identifier, string[]] | undefined {
  if (callee.extra?.parenthesized) return undefined;
  if (callee.type === "Identifier") return [callee, flags];
  if (callee.type !== "MemberExpression" || callee.computed) return undefined;
  const { name } = callee.property as t.Identifier;
  const isFlag = (name === "actual" || name === "unseen") && !flags.includes(name);
  return isFlag ? splitCallee(callee.object, [...flags, name]) : undefined;
}

function nextHead(p: Parser, callee: t.Node): CallHead | undefined {
  const [id, flags] = splitCallee(callee) ?? [];
  const meaning = keywordOf(p, id?.name);
  if (!id || meaning?.keyword !== "next") return undefined;
  const head = ownerOf(p)?.head;
  if (head && (head.multi || (head.keyword !== "fun" && head.keyword !== "quote"))) {
    noteUse(p, id.name, meaning, id);
    excuse(p, id);
    return callHead("next", flags);
  }
  // The keyword means nothing here, so a function of that name may yet be declared.
  const scope = scopeOf(p);
  p.funq.atEnd.set(id.start ?? 0, () => {
    if (p.funq.words.isSyntaxIn(scope, id.name)) report(p, "next_misplaced", id, id.name);
  });
  return undefined;
}

function hasBlock(p: Parser): boolean {
  return ownersOf(p).some(({ signature }) =>
    signature?.parameters.some(({ kind }) => kind === "block"),
  );
}

function headOf(p: Parser, callee: t.Node): CallHead | undefined {
  if (callee.type === "Super") {
    return ownerOf(p)?.isConstructor === false ? callHead("super") : undefined;
  }
  const isYield = callee.type === "Identifier" && callee.name === "yield" && hasBlock(p);
  return isYield ? callHead("yield") : nextHead(p, callee);
}

function mayForward(p: Parser, callee: t.Node, head: CallHead | undefined): boolean {
  if (head) return head.form !== "yield";
  const owner = ownerOf(p);
  if (callee.type === "Super") return !!owner;
  const isOrig = callee.type === "Identifier" && callee.name === "orig";
  return isOrig && owner?.head.keyword === "around" && !p.funq.words.holderOf("orig", scopeOf(p));
}

export const calls = (Base: ParserClass<Parser>): ParserClass<Parser> =>
  class extends Base {
    override parseExprAtom(errors?: unknown): t.Expression {
      if (currentWord(this) !== "yield" || after(this).text !== "(" || !ownersOf(this).length) {
        return super.parseExprAtom(errors);
      }
      if (!hasBlock(this)) report(this, "yield_without_block", this.state.startLoc);
      return this.parseIdentifier(true);
    }

    override parseSuper(): t.Super {
      if (ownerOf(this)?.place === "alone" && after(this).text === "(") {
        report(this, "super_misplaced", this.state.startLoc);
      }
      return super.parseSuper();
    }

    override parseCallExpressionArguments(
      hole?: boolean,
      call?: unknown,
      errors?: unknown,
    ): t.Node[] {
      if (!this.match(this.tt.ellipsis) || this.lookaheadCharCode() !== CLOSING_PARENTHESIS) {
        return super.parseCallExpressionArguments(hole, call, errors);
      }
      const start = this.state.startLoc;
      this.next();
      const forward = finish<Forward>(this, start, { type: "FunqForward" });
      this.next();
      return [forward as unknown as t.Node];
    }

    override finishCallExpression(call: t.CallExpression, optional: boolean): t.CallExpression {
      const head = optional ? undefined : headOf(this, call.callee);
      if (head) Object.assign(call, { funq: head });
      const [first] = call.arguments;
      if (first && isForward(first) && (optional || !mayForward(this, call.callee, head))) {
        report(this, "forward_misplaced", first);
      }
      return super.finishCallExpression(call, optional);
    }
  };
