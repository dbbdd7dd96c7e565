/** What stands between a function's name and its body, wherever the function is. */
import type * as t from "@babel/types";
import type { FunctionHead, QuoteKind, Signature, Trait } from "../ast.ts";
import type { ParserClass } from "../babel/internals.ts";
import { switchOn } from "../keyword/load.ts";
import { isOneOf, QUOTE_KINDS } from "../vocabulary.ts";
import { parseArrowReturnType, parseReturnType, parseTypeParameters } from "./annotations.ts";
import { parseTraits, traitWord } from "./clauses.ts";
import { errorAt, finish, report, type Opening, type Parser } from "./context.ts";
import { checkExclusive, checkSignature } from "./signature-rules.ts";
import { inHead, namesBoundBy, parseSignature } from "./signature.ts";
import { scopeOf } from "./words.ts";

export interface HeadParts {
  typeParameters: t.TSTypeParameterDeclaration | undefined;
  signature: Signature | null;
  params: t.Identifier[];
  returnType: t.TSTypeAnnotation | undefined;
  traits: Trait[];
}

export function parseHeadParts(p: Parser, mayHaveBoundary: boolean, isArrow = false): HeadParts {
  return inHead(p, () => {
    const typeParameters = parseTypeParameters(p);
    const signature = p.match(p.tt.parenL) ? parseSignature(p, mayHaveBoundary) : null;
    const params = signature?.parameters.flatMap(namesBoundBy) ?? [];
    const returnType = (isArrow ? parseArrowReturnType : parseReturnType)(p, params);
    return { typeParameters, signature, params, returnType, traits: parseTraits(p) };
  });
}

export function quoteKindIn(traits: Trait[]): QuoteKind {
  return traits.map(traitWord).find((word) => isOneOf(QUOTE_KINDS, word)) ?? "qq";
}

export function spelling({ head }: Opening): string {
  return (head.word ?? head.multi)?.name ?? head.keyword;
}

/** The name that a keyword binds to `this`, unless the signature gives another. */
export function invocantName({ keyword, options }: Opening["head"]): string | undefined {
  if (keyword === "fun" || keyword === "quote") return undefined;
  return options.invocant ?? (keyword === "classmethod" ? "cls" : "self");
}

/** Refuses a `=>` after any head but that of a plain `fun` with no name. */
export function checkArrow(
  opening: Opening,
  { id, generator }: Partial<Pick<t.FunctionExpression, "id" | "generator">>,
): void {
  const { head, start, place, extension } = opening;
  const word = head.multi?.name ?? spelling(opening);
  if (head.keyword !== "fun" || head.multi || extension || place !== "alone") {
    const where = "before a body in braces. Only `fun (…) =>`, as an expression, makes an arrow";
    throw errorAt("keyword_misplaced", start, word, where);
  }
  if (generator) {
    const where = "before a body in braces, since an arrow cannot be a generator";
    throw errorAt("keyword_misplaced", start, `${word}*`, where);
  }
  if (id) throw errorAt("function_name_prohibited", id, word, true);
}

export function parseHead(
  p: Parser,
  fn: t.Function,
  opening: Opening,
  isArrow = false,
): FunctionHead {
  const { head, isConstructor } = opening;
  const scope = scopeOf(p);
  scope.owner = opening;
  scope.keywords = [{ keyword: spelling(opening), data: {} }];
  const { extension } = opening;
  if (extension && "extends" in extension.definition) {
    switchOn(p, extension, extension.definition.keywords);
  }
  const parts = parseHeadParts(p, !!head.multi, isArrow);
  const { typeParameters, signature, params, returnType, traits } = parts;
  scope.owner.signature = signature;

  const around = { isConstructor, isGenerator: fn.generator, invocantName: invocantName(head) };
  if (signature) checkSignature(p, signature, around);
  checkExclusive(p, traits, head.keyword === "quote" ? [QUOTE_KINDS] : [["default"]]);
  const asDefault = traits.find((trait) => traitWord(trait) === "default");
  if (asDefault && !head.multi) {
    report(p, "trait_misplaced", asDefault, "default", "a variant of a multi");
  }

  const quoteKind = head.keyword === "quote" ? quoteKindIn(traits) : null;
  const funq = finish<FunctionHead>(p, opening.start, { ...head, signature, traits, quoteKind });
  Object.assign(fn, { params, funq }, typeParameters && { typeParameters });
  if (returnType) fn.returnType = returnType;

  const { id } = fn as t.FunctionDeclaration;
  if (quoteKind && id && scope.parent) {
    const meaning = { kind: "quote", quote: quoteKind, builtin: null } as const;
    p.funq.words.hoist(scope.parent, { name: id.name, meaning, start: p.state.start });
  }
  return funq;
}

export const heads = (Base: ParserClass<Parser>): ParserClass<Parser> =>
  class extends Base {
    override parseFunctionParams(fn: t.Function, isConstructor?: boolean): void {
      const { opening } = this.funq;
      this.funq.opening = null;
      if (opening) parseHead(this, fn, opening);
      else super.parseFunctionParams(fn, isConstructor);
    }

    override parseFunctionBodyAndFinish(fn: t.Function, type: string, isMethod?: boolean): t.Node {
      const { owner } = scopeOf(this);
      if (owner && this.state.isAmbientContext && this.match(this.tt.braceL)) {
        const place = "without a body in a `declare`";
        report(this, "keyword_misplaced", owner.start, spelling(owner), place);
      }
      if (!owner || this.match(this.tt.braceL)) {
        return super.parseFunctionBodyAndFinish(fn, type, isMethod);
      }
      if (this.match(this.tt.arrow)) checkArrow(owner, fn);
      const { keyword, multi } = owner.head;
      const isDeclaration = type !== "FunctionExpression" && type !== "ObjectMethod";
      const mayBeBare =
        (owner.place === "role" || (isDeclaration && this.hasPlugin("typescript"))) &&
        /^(fun|override|\w*method)$/.test(keyword) &&
        !multi;
      const { startLoc } = this.state;
      if (!mayBeBare || !this.isLineTerminator()) {
        throw errorAt("function_body_missing", startLoc, spelling(owner));
      }
      return this.finishNode(fn, isMethod ? "TSDeclareMethod" : "TSDeclareFunction");
    }
  };
