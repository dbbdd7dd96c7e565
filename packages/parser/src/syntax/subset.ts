/** `subset Name of Type where condition;` */
import type * as t from "@babel/types";
import type { Subset, SubsetDefinition, Word } from "../ast.ts";
import { BindingFlag, ScopeFlag, type Position } from "../babel/internals.ts";
import { parseTypeAfterToken } from "./annotations.ts";
import { parseConstraints } from "./clauses.ts";
import { finish, type Parser } from "./context.ts";
import { currentWord } from "./cursor.ts";
import { shadow } from "./shadowing.ts";
import { inHead } from "./signature.ts";

function parseDefinition(p: Parser): SubsetDefinition {
  const isEmpty = currentWord(p) !== "of" && currentWord(p) !== "where";
  const start = isEmpty ? p.state.lastTokEndLoc : p.state.startLoc;
  const base = currentWord(p) === "of" ? parseTypeAfterToken(p) : null;
  p.scope.enter(ScopeFlag.function | ScopeFlag.arrow);
  shadow(p, "it", start);
  const constraints = inHead(p, () => parseConstraints(p));
  p.scope.exit();
  return finish<SubsetDefinition>(p, start, { type: "FunqSubsetDefinition", base, constraints });
}

export function parseSubset(p: Parser, start: Position, word: Word): Subset {
  const nameStart = p.state.startLoc;
  const id = p.parseIdentifier();
  p.checkIdentifier(id, BindingFlag.lexical);
  const init = parseDefinition(p) as unknown as t.Expression;
  const type = "VariableDeclarator";
  const declarator = finish<t.VariableDeclarator>(p, nameStart, { type, id, init });
  p.semicolon();
  return finish<Subset>(p, start, {
    type: "VariableDeclaration",
    kind: "const",
    declarations: [declarator],
    funq: { type: "FunqSubsetHead", word },
  });
}
