/** One parameter: target, `?`, `: Type`, `is trait`, `where condition`, default. */
import type * as t from "@babel/types";
import type { DefaultOperator, Parameter } from "../ast.ts";
import { isName, keyName } from "../names.ts";
import { isOneOf } from "../vocabulary.ts";
import { parseTypeAfterToken } from "./annotations.ts";
import { parseConstraints, parseTraits } from "./clauses.ts";
import { errorAt, finish, type Parser } from "./context.ts";
import { after, currentWord, eatWord, glimpseAt, type Glimpse } from "./cursor.ts";
import { atTarget, parseTarget } from "./patterns.ts";
import { shadowAll } from "./shadowing.ts";

const MODIFIERS = ["public", "protected", "private", "readonly", "override"] as const;
const DEFAULT_OPERATORS: readonly DefaultOperator[] = ["=", "??=", "||="];

type Subject = Pick<Parameter, "kind" | "target" | "names">;
type NamedSubject = Subject & Pick<Parameter, "pattern">;

/** `is ro` and `where x` are clauses; in `&is,` and `private where: T` the word is a name. */
function startsClause(p: Parser, word: Glimpse): boolean {
  return /^(is|where)$/.test(word.text) && /^[^,):?=;]/.test(after(p, word).text);
}

/** `private x` and `private :x` have a modifier; `readonly: T` and `readonly is ro` are names. */
function atModifier(p: Parser): boolean {
  if (!isOneOf(MODIFIERS, currentWord(p))) return false;
  const next = after(p);
  if (next.text === ":") return next.start > p.state.end && after(p, next).start === next.end;
  return (next.isWord && !startsClause(p, next)) || /^[[{.&]$/.test(next.text);
}

function parseName(p: Parser): t.Identifier {
  const name = p.parseIdentifier();
  shadowAll(p, name);
  return name;
}

function parseOuterName(p: Parser): t.Identifier | t.StringLiteral {
  if (p.match(p.tt.string)) return p.parseExprAtom() as t.StringLiteral;
  if (!currentWord(p) && !p.match(p.tt.name)) throw errorAt("parameter_expected", p.state.startLoc);
  return p.parseIdentifier(true);
}

/** After the colon of `:color|colour as c`. */
function parseNamed(p: Parser): Subject {
  const first = parseOuterName(p);
  const names = [first];
  while (p.eat(p.tt.bitwiseOR)) names.push(parseOuterName(p));
  if (eatWord(p, "as")) return { kind: "named", names, target: parseTarget(p) };
  if (first.type !== "Identifier" || !isName(first.name) || first.name === "undefined") {
    const name = first.type === "Identifier" ? first.name : JSON.stringify(keyName(first));
    throw errorAt("parameter_inner_name", first, name);
  }
  shadowAll(p, first);
  return { kind: "named", names, target: p.cloneIdentifier(first) };
}

/** After `...`. */
function parseRest(p: Parser): Subject {
  const named = p.eat(p.tt.colon);
  if (!named && !atTarget(p)) return { kind: "ellipsis", target: null, names: [] };
  const start = p.state.startLoc;
  const target = parseTarget(p);
  if (target.type === "FunqLiteralPattern") throw errorAt("parameter_expected", start);
  return { kind: named ? "namedRest" : "rest", target, names: [] };
}

function parseSubject(p: Parser): Subject {
  const { tt } = p;
  if (p.eat(tt.colon)) return parseNamed(p);
  if (p.eat(tt.ellipsis)) return parseRest(p);
  if (p.eat(tt._this)) {
    return { kind: "invocant", target: eatWord(p, "as") ? parseName(p) : null, names: [] };
  }
  if (p.eat(tt.bitwiseAND)) {
    const name =
      currentWord(p) && !startsClause(p, glimpseAt(p, p.state.start)) ? parseName(p) : null;
    return { kind: "block", target: name, names: [] };
  }
  return { kind: "positional", target: parseTarget(p), names: [] };
}

/** `[head, ...tail] as list` */
function parseWholeName(p: Parser, subject: Subject): NamedSubject {
  const { target } = subject;
  return target && target.type !== "Identifier" && eatWord(p, "as")
    ? { pattern: target, ...subject, target: parseName(p) }
    : { pattern: null, ...subject };
}

function parseDefault(p: Parser): Pick<Parameter, "defaultOperator" | "defaultValue"> {
  const { value } = p.state;
  if (!(p.match(p.tt.eq) || p.match(p.tt.assign)) || !isOneOf(DEFAULT_OPERATORS, value)) {
    return { defaultOperator: null, defaultValue: null };
  }
  p.next();
  return { defaultOperator: value, defaultValue: p.parseMaybeAssignAllowIn() };
}

export function parseParameter(p: Parser): Parameter {
  const start = p.state.startLoc;
  const decorators: t.Decorator[] = [];
  const modifiers: Parameter["modifiers"] = [];
  while (p.match(p.tt.at)) decorators.push(p.parseDecorator());
  for (; atModifier(p); p.next()) modifiers.push(p.state.value as Parameter["modifiers"][number]);
  const subject = parseWholeName(p, parseSubject(p));
  const takesClauses = subject.kind !== "ellipsis";
  return finish<Parameter>(p, start, {
    type: "FunqParameter",
    decorators,
    modifiers,
    ...subject,
    optional: p.eat(p.tt.question),
    annotation: takesClauses && p.match(p.tt.colon) ? parseTypeAfterToken(p) : null,
    traits: parseTraits(p),
    constraints: parseConstraints(p),
    ...parseDefault(p),
  });
}
