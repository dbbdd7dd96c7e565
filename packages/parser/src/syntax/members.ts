/** Keywords in classes, roles and object literals. */
import type * as t from "@babel/types";
import { isFunqFunction, type FunctionHead } from "../ast.ts";
import type { ClassState, Member, ParserClass } from "../babel/internals.ts";
import { isOneOf } from "../vocabulary.ts";
import { errorAt, report, type Opening, type Parser } from "./context.ts";
import { after, currentWord } from "./cursor.ts";
import { spelling } from "./head.ts";
import {
  checkName,
  peekPrefix,
  readPrefix,
  startsName,
  type FunctionPrefix,
} from "./function-prefix.ts";
import { scopeOf } from "./words.ts";

const WRAPPERS = ["before", "after", "around"] as const;

/** `method m() {}` has a keyword; `method() {}`, `method = 1` and `method: 1` have a name. */
function peekMember(p: Parser): FunctionPrefix | undefined {
  const prefix = peekPrefix(p);
  return prefix && startsName(prefix.next) ? prefix : undefined;
}

/** `override m() {}` is the keyword; in `override x = 1` and `override method m`, TypeScript's. */
function atOverrideKeyword(p: Parser): boolean {
  const next = currentWord(p) === "override" ? peekMember(p)?.next : undefined;
  return !!next && (!next.isWord || /^[(<{,]$/.test(after(p, next).text));
}

function headOf(member: t.Node): FunctionHead | undefined {
  const fn = (member as { value?: t.Node | null }).value ?? member;
  return isFunqFunction(fn) ? fn.funq : undefined;
}

function parseMethod(
  p: Parser,
  member: Member,
  opening: Opening & { isAsync: boolean },
  isGenerator: boolean,
  type: string,
  mayCallSuper: boolean,
): t.ClassMethod {
  const { isAsync, isConstructor, place } = opening;
  checkName(p, opening, member.key);
  p.funq.opening = opening;
  opening.key = member.computed ? undefined : member.key;
  const inClass = place !== "object";
  return p.parseMethod(member, isGenerator, isAsync, isConstructor, mayCallSuper, type, inClass);
}

function parseMoreKeys(p: Parser, { head }: Opening): void {
  while (isOneOf(WRAPPERS, head.keyword) && p.eat(p.tt.comma)) {
    const holder = { computed: false } as Member;
    head.moreKeys.push({ key: p.parseClassElementName(holder), computed: !!holder.computed });
  }
}

function checkConstructor(
  p: Parser,
  body: t.ClassBody,
  member: Member,
  opening: Opening & { isAsync: boolean },
  isGenerator: boolean,
): void {
  const { keyword, multi } = opening.head;
  if (opening.isAsync) report(p, "constructor_invalid", member.key, "async");
  if (isGenerator) report(p, "constructor_invalid", member.key, "a generator");
  if (keyword !== "method") {
    const problem = `declared with \`${spelling(opening)}\`. Write \`method constructor\``;
    report(p, "constructor_invalid", member.key, problem);
  }
  const clashes = (other: t.Node): boolean => {
    const { kind, body, value } = other as Member & { value?: t.Function };
    return kind === "constructor" && !!(value?.body ?? body) && !(multi && headOf(other)?.multi);
  };
  if (body.body.some(clashes)) report(p, "constructor_duplicate", member.key);
}

/** The variants of a private multi share one name, and a modifier only refers to one. */
function declarePrivate(
  p: Parser,
  body: t.ClassBody,
  method: t.ClassMethod,
  opening: Opening,
): void {
  const name = p.getPrivateNameSV(method.key);
  const isVariant = (other: t.Node): boolean => {
    const { key } = other as t.ClassMethod;
    return !!headOf(other)?.multi && p.isPrivateName(key) && p.getPrivateNameSV(key) === name;
  };
  // A wrapper declares nothing, and the analysis looks for its method.
  if (isOneOf(WRAPPERS, opening.head.keyword)) return;
  if (!opening.head.multi || !body.body.some(isVariant)) {
    p.declareClassPrivateMethodInScope(method, 0);
  }
}

function parseClassMember(
  p: Parser,
  prefix: FunctionPrefix,
  body: t.ClassBody,
  member: Member,
  state: ClassState,
): void {
  const opening = readPrefix(p, prefix, p.funq.roleBodies.has(body.start ?? -1) ? "role" : "class");
  const { keyword } = opening.head;
  const { next } = prefix;
  if (/^(static|public|protected|private)$/.test(next.text) && startsName(after(p, next))) {
    throw errorAt("keyword_misplaced", opening.start, spelling(opening), `after \`${next.text}\``);
  }
  if (keyword === "objectmethod" && member.static) {
    report(p, "keyword_misplaced", opening.start, spelling(opening), "without `static`");
  }
  member.static ||= keyword === "fun" || keyword === "classmethod";

  const isGenerator = p.eat(p.tt.star);
  const isPrivate = p.isPrivateName(p.parseClassElementName(member));
  parseMoreKeys(p, opening);
  p.parsePostMemberNameModifiers(member);
  opening.isConstructor = !isPrivate && p.isNonstaticConstructor(member);
  member.kind = opening.isConstructor ? "constructor" : "method";
  if (opening.isConstructor) {
    checkConstructor(p, body, member, opening, isGenerator);
    state.hadConstructor = true;
  }

  const type = isPrivate ? "ClassPrivateMethod" : "ClassMethod";
  const mayCallSuper = !opening.isConstructor || state.hadSuperClass;
  const method = parseMethod(p, member, opening, isGenerator, type, mayCallSuper);
  if (isPrivate) declarePrivate(p, body, method, opening);
  body.body.push(method);
}

function parseObjectMember(p: Parser, prefix: FunctionPrefix): t.Node {
  const member = p.startNodeAt<Member>(p.state.startLoc);
  const opening = readPrefix(p, prefix, "object");
  const isGenerator = p.eat(p.tt.star);
  p.parsePropertyName(member);
  Object.assign(member, { kind: "method", method: true });
  return parseMethod(p, member, opening, isGenerator, "ObjectMethod", true);
}

export const members = (Base: ParserClass<Parser>): ParserClass<Parser> =>
  class extends Base {
    override parseClassMemberWithIsStatic(
      body: t.ClassBody,
      member: Member,
      state: ClassState,
      isStatic: boolean,
    ): void {
      const prefix = peekMember(this);
      if (!prefix) return super.parseClassMemberWithIsStatic(body, member, state, isStatic);
      member.static = isStatic;
      parseClassMember(this, prefix, body, member, state);
    }

    override tsParseModifier(allowed: unknown, block?: boolean, saw?: boolean): string | undefined {
      const isKeyword = !scopeOf(this).pattern && atOverrideKeyword(this);
      return isKeyword ? undefined : super.tsParseModifier(allowed, block, saw);
    }

    override parsePropertyDefinition(errors?: unknown): t.Node {
      const prefix = peekMember(this);
      return prefix ? parseObjectMember(this, prefix) : super.parsePropertyDefinition(errors);
    }
  };
