/** Where `subset` and `role` stand. */
import type * as t from "@babel/types";
import type { ParserClass } from "../babel/internals.ts";
import type { KeywordMeaning } from "../vocabulary.ts";
import { errorAt, type Parser } from "./context.ts";
import { after, currentWord, readWord } from "./cursor.ts";
import { checkDeclarationPlace, INFIX_WORD } from "./functions.ts";
import { DECLARATION, keywordOf } from "./function-prefix.ts";
import { parseRole } from "./role.ts";
import { noteUse } from "./shadowing.ts";
import { parseSubset } from "./subset.ts";

/** `role Admin` starts a declaration; `role = 1` and `role in roles` do not. */
function peekDeclaration(p: Parser): KeywordMeaning | undefined {
  const meaning = keywordOf(p, currentWord(p));
  if (meaning?.keyword !== "subset" && meaning?.keyword !== "role") return undefined;
  const next = after(p);
  const isHeritage = p.state.start === p.classHeritageStart;
  return next.isWord && !INFIX_WORD.test(next.text) && !isHeritage ? meaning : undefined;
}

function parseDeclaration(p: Parser, meaning: KeywordMeaning): t.Statement {
  const start = p.state.startLoc;
  const word = readWord(p);
  noteUse(p, word.name, meaning, word);
  return meaning.keyword === "role"
    ? parseRole(p, start, word, meaning.options)
    : parseSubset(p, start, word);
}

export const declarations = (Base: ParserClass<Parser>): ParserClass<Parser> =>
  class extends Base {
    override parseStatementContent(flags: number, decorators?: t.Decorator[] | null): t.Statement {
      const meaning = peekDeclaration(this);
      if (!meaning) return super.parseStatementContent(flags, decorators);
      checkDeclarationPlace(this, flags);
      return parseDeclaration(this, meaning);
    }

    override shouldParseExportDeclaration(): boolean {
      return !!peekDeclaration(this) || super.shouldParseExportDeclaration();
    }

    override parseExportDefaultExpression(): t.Node {
      const meaning = peekDeclaration(this);
      return meaning?.keyword === "role"
        ? parseDeclaration(this, meaning)
        : super.parseExportDefaultExpression();
    }

    override parseExprAtom(errors?: unknown): t.Expression {
      if (!peekDeclaration(this)) return super.parseExprAtom(errors);
      throw errorAt(
        "keyword_misplaced",
        this.state.startLoc,
        String(this.state.value),
        DECLARATION,
      );
    }
  };
