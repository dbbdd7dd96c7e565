/** Where a plugin's keyword stands. Each use leaves one node, which splice.ts later replaces. */
import type * as t from "@babel/types";
import type { Expansion } from "../ast.ts";
import type { ClassState, Member, ParserClass } from "../babel/internals.ts";
import { keyName } from "../names.ts";
import { finish, nested, type Parser } from "../syntax/context.ts";
import { after, currentWord, readWord, withoutNextToken } from "../syntax/cursor.ts";
import { startsName } from "../syntax/function-prefix.ts";
import { noteUse } from "../syntax/shadowing.ts";
import { scopeOf } from "../syntax/words.ts";
import type { PluginMeaning } from "../vocabulary.ts";
import { build } from "./build.ts";
import { hook } from "./context.ts";
import { pluginOf, type Plugin } from "./load.ts";
import { createReader, rest, sticky } from "./reader.ts";
import type { PendingBlock } from "./splice.ts";
import type { NewKeyword } from "./types.ts";

interface Found {
  meaning: PluginMeaning;
  plugin: Plugin;
  definition: NewKeyword;
}

/** `unless (x)` is a keyword; `unless = 1`, `unless.x` and `(unless) =>` are not. */
function isFollowedWell(p: Parser, { place, followedBy }: NewKeyword): boolean {
  if (followedBy) return sticky(followedBy, p.input, p.state.end) !== undefined;
  const next = after(p);
  return place === "member"
    ? startsName(next) || next.text === "{"
    : /^[^=.,:?)\]]/.test(next.text);
}

function peekKeyword(p: Parser, place: Expansion["place"]): Found | undefined {
  const meaning = p.funq.words.meaningOf(p, currentWord(p));
  const plugin = meaning?.kind === "plugin" && pluginOf(p, meaning);
  if (!plugin) return undefined;
  const { definition } = plugin;
  const fits = "place" in definition && definition.place === place && isFollowedWell(p, definition);
  return fits ? { meaning, plugin, definition } : undefined;
}

function expand<T>(p: Parser, { meaning, plugin, definition }: Found): T {
  const { place } = definition;
  const start = p.state.startLoc;
  const word = withoutNextToken(p, () => readWord(p));
  noteUse(p, word.name, meaning, word);

  const self = { keyword: word.name, data: {} };
  const { use, context, guard, effects } = hook(p, plugin, word, self);
  const parts: t.Node[] = [];
  const scope = scopeOf(p);
  const outer = scope.keywords;
  scope.keywords = [...(outer ?? []), self];
  let fields;
  try {
    fields = guard(() => {
      const code = definition.expand({ ...context, ...createReader(p, plugin, parts) });
      const block = parts.findLast((part): part is PendingBlock => part.type === "BlockStatement");
      const added = effects(block);
      const nodes = build(use, code, place);
      if (block?.atEnd && ![...use.placed].some(({ atEnd }) => atEnd === block.atEnd)) {
        throw new Error("It added code to its block, but left the block out of its result.");
      }
      return { ...added, nodes };
    });
  } finally {
    scope.keywords = outer;
  }

  rest(p);
  p.state.canStartJSXElement = place !== "expression";
  p.nextToken();
  if (place !== "expression" && !p.hasPrecedingLineBreak()) p.eat(p.tt.semi);
  const { nodes, before, imports } = fields;
  const type = "FunqExpansion";
  const expansion = finish<Expansion>(p, start, {
    type,
    word,
    place,
    before,
    nodes,
    parts,
    imports,
  });
  p.funq.expanding.isUsed = true;
  return expansion as T;
}

/** Runs the hook of a keyword that extends `fun` or `method`, at the end of the function's scope. */
function extend(p: Parser, fn: t.Function): void {
  const { owner, keywords } = scopeOf(p);
  const plugin = owner?.extension;
  const [word, self] = [owner?.head.word, keywords?.[0]];
  if (!plugin || !word || !self || !("extends" in plugin.definition)) return;
  const { definition } = plugin;
  const { context, guard, effects } = hook(p, plugin, word, self);
  const key = owner.key ?? (fn as t.FunctionDeclaration).id;
  const extension = guard(() => {
    definition.expand?.(context, {
      name: key ? keyName(key) : undefined,
      signature: owner.signature ?? null,
      async: !!fn.async,
      generator: !!fn.generator,
    });
    return effects(fn.body as t.BlockStatement);
  });
  Object.assign((fn as { funq?: object }).funq ?? {}, { extension });
  p.funq.expanding.isUsed = true;
}

export const plugins = (Base: ParserClass<Parser>): ParserClass<Parser> =>
  class extends Base {
    override parseStatementContent(flags: number, decorators?: t.Decorator[] | null): t.Statement {
      const found = peekKeyword(this, "statement");
      if (!found) return super.parseStatementContent(flags, decorators);
      return nested(this, "keywords", () => expand(this, found));
    }

    override parseExprAtom(errors?: unknown): t.Expression {
      const found = peekKeyword(this, "expression");
      if (!found) return super.parseExprAtom(errors);
      return nested(this, "keywords", () => expand(this, found));
    }

    override parseClassMemberWithIsStatic(
      body: t.ClassBody,
      member: Member,
      state: ClassState,
      isStatic: boolean,
    ): void {
      // A modifier before the keyword would be lost.
      const found = member.start === this.state.startLoc.index && peekKeyword(this, "member");
      if (!found) return super.parseClassMemberWithIsStatic(body, member, state, isStatic);
      body.body.push(nested(this, "keywords", () => expand(this, found)));
    }

    override shouldParseExportDeclaration(): boolean {
      return !!peekKeyword(this, "statement") || super.shouldParseExportDeclaration();
    }

    override parseFunctionBody(fn: t.Function, isArrow?: boolean, isMethod?: boolean): void {
      super.parseFunctionBody(fn, isArrow, isMethod);
      extend(this, fn);
    }
  };
