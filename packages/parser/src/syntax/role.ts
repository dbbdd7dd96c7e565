/** `role Name(signature) extends Role, Role { class body }` */
import type * as t from "@babel/types";
import type { KeywordOptions, Role, RoleHead, Word } from "../ast.ts";
import { BindingFlag, PLAIN_PRODUCTION, ScopeFlag, type Position } from "../babel/internals.ts";
import { parseTypeParameters } from "./annotations.ts";
import { finish, type Parser } from "./context.ts";
import { muted } from "./shadowing.ts";
import { checkSignature } from "./signature-rules.ts";
import { inHead, namesBoundBy, parseSignature } from "./signature.ts";
import { scopeOf } from "./words.ts";

function parseParent(p: Parser): t.Expression {
  const start = p.state.startLoc;
  const expression = p.parseExprSubscripts();
  // Before a `{`, Babel leaves the type arguments unread.
  if (!p.match(p.tt.lt) || !p.hasPlugin("typescript")) return expression;
  const list = p.tsParseTypeArguments();
  // Only Babel 7 has this reader, and its nodes call the list `typeParameters`.
  const fields = { [p.tsParseConstModifier ? "typeParameters" : "typeArguments"]: list };
  const type = "TSInstantiationExpression";
  return finish<t.TSInstantiationExpression>(p, start, { type, expression, ...fields });
}

function parseParents(p: Parser): t.Expression[] {
  const parents: t.Expression[] = [];
  while (p.eat(parents.length > 0 ? p.tt.comma : p.tt._extends)) parents.push(parseParent(p));
  return parents;
}

export function parseRole(p: Parser, start: Position, word: Word, options: KeywordOptions): Role {
  const wasStrict = p.state.strict;
  p.state.strict = true;
  const id = p.parseIdentifier();
  p.checkIdentifier(id, BindingFlag.class);
  const typeParameters = parseTypeParameters(p);

  // The body is evaluated each time that the role is applied, as a function's is.
  p.scope.enter(ScopeFlag.function | ScopeFlag.arrow);
  scopeOf(p).keywords = [{ keyword: word.name, data: {} }];
  const signature = p.match(p.tt.parenL) ? inHead(p, () => parseSignature(p, false)) : null;
  if (signature) checkSignature(p, signature, {});
  for (const name of signature?.parameters.flatMap(namesBoundBy) ?? [])
    muted(p, () => p.checkIdentifier(name, BindingFlag.var | BindingFlag.value));
  const parents = inHead(p, () => parseParents(p));
  const head = { type: "FunqRoleHead", word, options, signature, parents } as const;
  const funq = finish<RoleHead>(p, start, head);
  p.funq.roleBodies.add(p.state.startLoc.index);
  p.prodParam.enter(PLAIN_PRODUCTION);
  const body = p.parseClassBody(true, wasStrict);
  p.prodParam.exit();
  p.scope.exit();

  const fields = { id, superClass: null, body, funq, ...(typeParameters && { typeParameters }) };
  return finish<Role>(p, start, { type: "ClassDeclaration", ...fields });
}
