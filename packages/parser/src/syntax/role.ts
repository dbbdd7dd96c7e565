/** `role Name(signature) { class body }` */
import type { KeywordOptions, Role, RoleHead, Word } from "../ast.ts";
import { BindingFlag, PLAIN_PRODUCTION, ScopeFlag, type Position } from "../babel/internals.ts";
import { parseTypeParameters } from "./annotations.ts";
import { finish, type Parser } from "./context.ts";
import { checkSignature } from "./signature-rules.ts";
import { inHead, parseSignature } from "./signature.ts";
import { scopeOf } from "./words.ts";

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
  const funq = finish<RoleHead>(p, start, { type: "FunqRoleHead", word, options, signature });
  p.funq.roleBodies.add(p.state.startLoc.index);
  p.prodParam.enter(PLAIN_PRODUCTION);
  const body = p.parseClassBody(true, wasStrict);
  p.prodParam.exit();
  p.scope.exit();

  const fields = { id, superClass: null, body, funq, ...(typeParameters && { typeParameters }) };
  return finish<Role>(p, start, { type: "ClassDeclaration", ...fields });
}
