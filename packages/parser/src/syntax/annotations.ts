/** Types in signatures and subsets. They are TypeScript's, in a .js file too. */
import type * as t from "@babel/types";
import type { ParserClass, Position } from "../babel/internals.ts";
import { boundBy } from "../names.ts";
import { atTrait } from "./clauses.ts";
import { finish, lookAhead, nested, type Parser } from "./context.ts";
import { after } from "./cursor.ts";

function subjectsOf(params: t.Node[]): Set<string> {
  return new Set(["this", "_", ...params.flatMap(boundBy).map(({ name }) => name)]);
}

/** Lends this parser's place in the text to the one that knows types, and takes it back. */
function withTypes<T>(p: Parser, subjects: Set<string>, read: (types: Parser) => T): T {
  const types = p.typeParser();
  const { state, tokens, comments, scope, prodParam, classScope, expressionScope, funq } = p;
  const outer = funq.predicateSubjects;
  Object.assign(types, { state, tokens, comments, scope, prodParam, classScope, expressionScope });
  funq.predicateSubjects = subjects;
  try {
    return read(types);
  } finally {
    funq.predicateSubjects = outer;
    p.state = types.state;
  }
}

/** Reads the type after the current token, which is `:` or `of`. */
export function parseTypeAfterToken(p: Parser): t.TSType {
  return withTypes(p, new Set(), (types) =>
    types.tsInType(() => {
      types.next();
      return types.tsParseType();
    }),
  );
}

export function parseReturnType(p: Parser, params: t.Identifier[]): t.TSTypeAnnotation | undefined {
  if (!p.match(p.tt.colon)) return undefined;
  return withTypes(p, subjectsOf(params), (types) =>
    types.tsParseTypeOrTypePredicateAnnotation(p.tt.colon),
  );
}

/** In `fun (x): (A) => x` the `=>` is the arrow's, as no body would be left if the type took it. */
export function parseArrowReturnType(
  p: Parser,
  params: t.Identifier[],
): t.TSTypeAnnotation | undefined {
  if (!p.match(p.tt.colon)) return undefined;
  const { arrows } = p.funq;
  const leavesBody = (): boolean => {
    parseReturnType(p, params);
    return p.match(p.tt.arrow) || p.match(p.tt.braceL) || atTrait(p);
  };
  arrows.endsType = !lookAhead(p, leavesBody).value;
  try {
    return parseReturnType(p, params);
  } finally {
    arrows.endsType = false;
  }
}

/** Babel 8 keeps its own reader of a function's type parameter out of reach. */
function parseTypeParameter(p: Parser): object {
  return finish<Record<string, unknown>>(p, p.state.startLoc, {
    type: "TSTypeParameter",
    ...(p.eat(p.tt._const) && { const: true }),
    name: p.parseIdentifier(),
    constraint: p.tsEatThenParseType(p.tt._extends),
    default: p.tsEatThenParseType(p.tt.eq),
  });
}

export function parseTypeParameters(p: Parser): t.TSTypeParameterDeclaration | undefined {
  if (!p.match(p.tt.lt)) return undefined;
  return withTypes(p, new Set(), (types) =>
    types.tsTryParseTypeParameters(types.tsParseConstModifier ?? (() => parseTypeParameter(types))),
  );
}

/** Whether the current token stands in a type, or is the name in `type A` or `interface A`. */
function namesType({ funq, input, state }: Parser): boolean {
  const before = input.slice(Math.max(0, state.start - 32), state.start);
  return state.inType || !!funq.predicateSubjects || /\b(type|interface)[ \t]+$/.test(before);
}

export const annotations = (Base: ParserClass<Parser>): ParserClass<Parser> =>
  class extends Base {
    override tsParseType(): t.TSType {
      return nested(this, "types", () => super.tsParseType());
    }

    // Babel misses the stray annotation in `f(a: T = 1)`, and leaves a node that nothing can print.
    override tsCheckForInvalidTypeCasts(items: (t.Node | null)[]): void {
      super.tsCheckForInvalidTypeCasts(
        items.map((each) => (each?.type === "AssignmentExpression" ? each.left : each)),
      );
    }

    override tsIsStartOfFunctionType(): boolean {
      if (!super.tsIsStartOfFunctionType()) return false;
      const mayBeEnclosed = this.funq.arrows.endsType && this.match(this.tt.parenL);
      return !(mayBeEnclosed && lookAhead(this, () => this.tsParseParenthesizedType()).value);
    }

    override tsParseBindingListForSignature(): t.Node[] {
      const params = super.tsParseBindingListForSignature();
      this.funq.predicateSubjects &&= subjectsOf(params);
      return params;
    }

    // TypeScript lets a type be called `await`, even in a module.
    override checkReservedWord(
      word: string,
      at: Position,
      keywords: boolean,
      binding: boolean,
    ): void {
      if (word === "await" && namesType(this)) return;
      super.checkReservedWord(word, at, keywords, binding);
    }

    // In `asserts is string`, the word is a parameter's name.
    override tsParseTypePredicateAsserts(): boolean {
      const isSubject = this.funq.predicateSubjects?.has("asserts") && after(this).text === "is";
      return !isSubject && super.tsParseTypePredicateAsserts();
    }

    // Only a return type can be a predicate: `other: this is ro` has a trait.
    override tsParseThisTypeOrThisTypePredicate(): t.TSType {
      const mayBePredicate = this.funq.predicateSubjects?.has("this") ?? true;
      return mayBePredicate
        ? super.tsParseThisTypeOrThisTypePredicate()
        : this.tsParseThisTypeNode();
    }

    // `(x): x is Cat` is a predicate; `(x): Cat is memoized` is a type and a trait.
    override tsParseTypePredicatePrefix(): t.Identifier | undefined {
      const subjects = this.funq.predicateSubjects;
      if (subjects && !subjects.has(this.state.value as string)) return undefined;
      return super.tsParseTypePredicatePrefix();
    }
  };
