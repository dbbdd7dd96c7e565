/** `fun`, `method`, `multi` and `quote`, where `function` could stand. */
import type * as t from "@babel/types";
import { isFunqFunction, type FunqFunction } from "../ast.ts";
import { FunctionFlag, ScopeFlag, StatementFlag, type ParserClass } from "../babel/internals.ts";
import { atTrait } from "./clauses.ts";
import { errorAt, lookAhead, report, type Parser } from "./context.ts";
import { currentWord } from "./cursor.ts";
import { parseArrow, startsArrow } from "./fun-arrows.ts";
import { parseHeadParts, spelling } from "./head.ts";
import {
  checkName,
  DECLARATION,
  peekPrefix,
  readPrefix,
  type FunctionPrefix,
} from "./function-prefix.ts";
import { scopeOf } from "./words.ts";

type Form = "statement" | "default" | "expression";

/** Words that can follow a variable, as well as name a function. */
export const INFIX_WORD = /^(in|instanceof|of|as|satisfies)$/;

function skip(p: Parser, { steps }: FunctionPrefix): void {
  steps.forEach(() => p.next());
}

function headFits(p: Parser, prefix: FunctionPrefix, form: Form): boolean {
  skip(p, prefix);
  p.eat(p.tt.star);
  const isNamed = !!currentWord(p) && !atTrait(p);
  if (isNamed) p.next();
  p.scope.enter(ScopeFlag.function);
  parseHeadParts(p, true);
  p.scope.exit();
  // An overload has no body, and as a statement `fun as (x)` could mean nothing else.
  if (isNamed && form !== "expression" && p.hasPlugin("typescript") && p.isLineTerminator())
    return true;
  // A call and then a block on the next line are two statements.
  return p.match(p.tt.braceL) && (isNamed || form !== "statement" || !p.hasPrecedingLineBreak());
}

function callFits(p: Parser, prefix: FunctionPrefix): boolean {
  skip(p, prefix);
  p.next();
  p.parseCallExpressionArguments();
  return p.hasPrecedingLineBreak() || !(p.match(p.tt.braceL) || atTrait(p));
}

/** When neither reading fits, the one that gets further has the error that the user wants to see. */
function readsBestAsFunction(p: Parser, prefix: FunctionPrefix, form: Form): boolean {
  const head = lookAhead(p, () => headFits(p, prefix, form));
  if (head.value || prefix.next.text !== "(") return !!head.value;
  const call = lookAhead(p, () => callFits(p, prefix));
  return call.value === undefined ? head.reached >= call.reached : !call.value;
}

/**
 * `fun f` and `fun (x) {` start a function. `fun in x` does not, and nor do `fun(x);` and `fun * 2`
 * where the word may be a global, or a variable that is declared further down.
 */
function startsFunction(p: Parser, prefix: FunctionPrefix, form: Form): boolean {
  const { next, steps, main, multi } = prefix;
  if (p.state.start === p.classHeritageStart && !main?.named) return false;
  if ((next.isWord && !INFIX_WORD.test(next.text)) || next.text === "\\") return true;
  if (!next.isWord && !/^[(*<{:]$/.test(next.text)) return false;
  if (next.text === ":" && steps.length === 1) return false;
  if (!next.isWord && (steps.length > 1 || (main ?? multi)?.named)) return true;

  // Remembered, so that each level of nesting is tried only once.
  const { verdicts } = p.funq;
  const { start } = p.state;
  const verdict = verdicts.get(start) ?? readsBestAsFunction(p, prefix, form);
  verdicts.set(start, verdict);
  return verdict;
}

function peekFunction(p: Parser, form: Form): FunctionPrefix | undefined {
  const prefix = peekPrefix(p);
  const mayBeOverload = form === "default" && p.hasPlugin("typescript");
  if (!prefix || startsArrow(p, prefix, mayBeOverload)) return undefined;
  return startsFunction(p, prefix, form) ? prefix : undefined;
}

function declareVariant(p: Parser, fn: FunqFunction & { id?: t.Identifier | null }): void {
  const name = (fn.funq.variantName = fn.id ?? null);
  // Not at once, since Babel takes the name of an export from there.
  if (!p.hasPlugin("estree")) p.funq.atEnd.set(fn.start ?? 0, () => (fn.id = null));
  if (name && scopeOf(p).parent === p.funq.words.root) {
    p.funq.variants.add(name.name);
    p.scope.undefinedExports.delete(name.name);
  }
}

function parseFunction<T extends t.Function>(
  p: Parser,
  prefix: FunctionPrefix,
  form: Form,
  started?: t.Node,
): T {
  const node = (started ?? p.startNodeAt(p.state.startLoc)) as t.FunctionDeclaration;
  const opening = readPrefix(p, prefix, "alone");
  const { multi, keyword } = opening.head;
  const isDeclarationOnly = multi !== null || keyword === "quote";
  if (form === "expression" && isDeclarationOnly) {
    throw errorAt(
      "keyword_misplaced",
      opening.start,
      multi?.name ?? spelling(opening),
      DECLARATION,
    );
  }

  const { declaration, optionalId, undeclared, async } = FunctionFlag;
  p.funq.opening = opening;
  try {
    p.parseFunction(
      node,
      (form === "expression" ? 0 : declaration | optionalId) |
        (multi ? undeclared : 0) |
        (opening.isAsync ? async : 0),
    );
  } finally {
    p.funq.opening = null;
  }
  if (!node.id && (form === "statement" || isDeclarationOnly)) {
    throw errorAt("function_name_required", opening.start, spelling(opening));
  }
  checkName(p, opening, node.id);
  if (multi) declareVariant(p, node as FunqFunction);
  return node as T;
}

/** Refuses `if (x) fun f() {}`, as strict code refuses a `function` there. */
export function checkDeclarationPlace(p: Parser, flags: number): void {
  if (flags & StatementFlag.allowDeclaration) return;
  report(p, "keyword_misplaced", p.state.startLoc, String(p.state.value), DECLARATION);
}

export const functions = (Base: ParserClass<Parser>): ParserClass<Parser> =>
  class extends Base {
    override parseStatementContent(flags: number, decorators?: t.Decorator[] | null): t.Statement {
      const prefix = peekFunction(this, "statement");
      if (!prefix) return super.parseStatementContent(flags, decorators);
      checkDeclarationPlace(this, flags);
      return parseFunction<t.FunctionDeclaration>(this, prefix, "statement");
    }

    override parseExprAtom(errors?: unknown): t.Expression {
      const prefix = peekPrefix(this);
      if (prefix && startsArrow(this, prefix)) return parseArrow(this, prefix);
      if (!prefix || !startsFunction(this, prefix, "expression"))
        return super.parseExprAtom(errors);
      return parseFunction<t.FunctionExpression>(this, prefix, "expression");
    }

    override tsTryParseDeclare(node: t.Node): t.Node | undefined {
      const prefix = !this.hasPrecedingLineBreak() && peekFunction(this, "statement");
      if (!prefix) return super.tsTryParseDeclare(node);
      return this.tsInAmbientContext(() => parseFunction(this, prefix, "statement", node));
    }

    override shouldParseExportDeclaration(): boolean {
      return !!peekFunction(this, "statement") || super.shouldParseExportDeclaration();
    }

    // `export fun from() {}` is a function, not the start of `export fun from "m"`.
    override isExportDefaultSpecifier(): boolean {
      return !peekFunction(this, "statement") && super.isExportDefaultSpecifier();
    }

    override parseExportDefaultExpression(): t.Node {
      const prefix = peekFunction(this, "default");
      return prefix ? parseFunction(this, prefix, "default") : super.parseExportDefaultExpression();
    }

    // Any number of a multi's variants may say `export`.
    override checkDuplicateExports(node: t.Node, exported: string): void {
      const { declaration } = node as t.ExportNamedDeclaration;
      const variant = declaration && isFunqFunction(declaration) && declaration.funq.variantName;
      const key = variant && `${variant.name} as ${exported}`;
      if (!key || !this.funq.exportedVariants.has(key)) super.checkDuplicateExports(node, exported);
      if (key) this.funq.exportedVariants.add(key);
    }
  };
