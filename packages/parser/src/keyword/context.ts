/** The part of a hook's context that reads nothing: added code, names, imports and errors. */
import type * as t from "@babel/types";
import type { Expansion, ValueImport, Word } from "../ast.ts";
import { PLAIN_PRODUCTION, ProductionFlag, ScopeFlag } from "../babel/internals.ts";
import { isCompileError } from "../errors/compile-error.ts";
import { isBabelError, isStackOverflow } from "../errors/from-babel.ts";
import { folderOf, relativePath, resolvePath } from "../settings/machine.ts";
import { errorAt, positionOf, type Parser } from "../syntax/context.ts";
import { scopeOf, type WordScope } from "../syntax/words.ts";
import { build, locate, type Use } from "./build.ts";
import { causeOf, type Plugin } from "./load.ts";
import type { PendingBlock } from "./splice.ts";
import type { Code, Context, Enclosing } from "./types.ts";

type Effects = Pick<Expansion, "before" | "imports">;

export interface Hooked {
  use: Use;
  context: Context;
  /** Runs the plugin's own code, and reports what that throws at the keyword. */
  guard<T>(run: () => T): T;
  /** Builds what the hook added. Code for the block waits on it, and so on any copy of it. */
  effects(block: PendingBlock | undefined): Effects;
}

function enclosingOf(scope: WordScope | null): Enclosing[] {
  const outer = scope ? enclosingOf(scope.parent) : [];
  return scope?.keywords ? [...outer, ...scope.keywords] : outer;
}

function freshName({ funq: { expanding } }: Parser, hint: string): string {
  const taken = (expanding.taken ??= new Set(expanding.source.match(/_[\w$]*/g)));
  const stem = `_${hint.replace(/\W/g, "").replace(/\d+$/, "")}`;
  let count = expanding.counts.get(stem) ?? 0;
  let name;
  do name = ++count === 1 ? stem : `${stem}${count}`;
  while (taken.has(name));
  expanding.counts.set(stem, count);
  return name;
}

function specifierFor(p: Parser, plugin: Plugin, from: string): string {
  if (!/^\.\.?\//.test(from)) return from;
  const { filename, project } = p.funq;
  const target = resolvePath(folderOf(plugin.file), from);
  const path = relativePath(filename ? folderOf(filename) : project.root, target);
  return path.startsWith("../") ? path : `./${path}`;
}

/** Code for a block is parsed apart from it, so nothing that the block might allow is refused. */
function buildForBlock(use: Use, codes: Code[]): t.Statement[] {
  const { p } = use;
  p.scope.enter(ScopeFlag.function | ScopeFlag.arrow);
  p.prodParam.enter(PLAIN_PRODUCTION | ProductionFlag.return | ProductionFlag.await);
  const nodes = codes.flatMap((code) => build(use, code, "statement"));
  p.prodParam.exit();
  p.scope.exit();
  return nodes as t.Statement[];
}

export function hook(p: Parser, plugin: Plugin, word: Word, self: Enclosing): Hooked {
  const use: Use = { p, plugin: plugin.name, start: positionOf(word), placed: new Set() };
  const added: Record<"before" | "start" | "end", Code[]> = { before: [], start: [], end: [] };
  const imports: ValueImport[] = [];
  const identifier = (name: string): t.Identifier =>
    locate<t.Identifier>(use, { type: "Identifier", name }, use.start);

  const context: Context = {
    ...self,
    filename: p.funq.filename,
    enclosing: enclosingOf(scopeOf(p)).filter((each) => each !== self),
    source: (strings, ...holes) => ({ strings, holes }),
    before: (code) => void added.before.push(code),
    atBlockStart: (code) => void added.start.push(code),
    atBlockEnd: (code) => void added.end.push(code),
    uniqueName: (hint = "temp") => identifier(freshName(p, hint)),
    import(imported, from) {
      const source = specifierFor(p, plugin, from);
      const key = JSON.stringify([imported, source]);
      const known = p.funq.expanding.imports;
      const value = known.get(key) ?? { local: freshName(p, imported), imported, source };
      known.set(key, value);
      imports.push(value);
      return identifier(value.local);
    },
    error(message, at) {
      throw errorAt("plugin_refused", at?.loc ? at : use.start, word.name, message);
    },
  };

  function guard<T>(run: () => T): T {
    try {
      return run();
    } catch (cause) {
      if (isCompileError(cause) || isBabelError(cause) || isStackOverflow(cause)) throw cause;
      const error = errorAt("plugin_failed", use.start, plugin.name, causeOf(cause));
      throw Object.assign(error, { cause });
    }
  }

  function effects(block: PendingBlock | undefined): Effects {
    const before = added.before.flatMap((code) => build(use, code, "statement")) as t.Statement[];
    if (added.start.length + added.end.length === 0) return { before, imports };
    if (!block) throw new Error("It added code to its block, but read no block.");
    block.atStart = buildForBlock(use, added.start);
    block.atEnd = buildForBlock(use, added.end);
    return { before, imports };
  }

  return { use, context, guard, effects };
}
