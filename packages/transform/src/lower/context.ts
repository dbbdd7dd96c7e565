/** All that lowering one file keeps. Nothing here outlives the compile. */
import { isAbsolute, relative } from "node:path";
import type { NodePath, visitors } from "@babel/traverse";
import type * as t from "@babel/types";
import type { CompileError, FileFacts, Project } from "@funq/parser";
import type { HelperName } from "../../../runtime/src/internal.ts";
import { Resolver } from "../resolve/resolver.ts";
import { TypeSummaries } from "../resolve/summary.ts";
import { Members } from "./members.ts";
import { Names } from "./names.ts";
import { call, id } from "./nodes.ts";
import { PendingByBlock } from "./pending.ts";

export interface LowerOptions {
  /** The host's `@babel/types`. */
  types: typeof t;
  /** From the host's `@babel/traverse`. */
  visitors: typeof visitors;
  project: Project;
  facts: FileFacts;
  source: string;
  filename: string | undefined;
  warn(warning: CompileError): void;
}

/** What the traversal learns about a function from its body, before the function itself is lowered. */
export interface FunctionNotes {
  /** Statements that run first, before defaults and checks (in a generator, first in its body). */
  entry: t.Statement[];
  returns: NodePath<t.ReturnStatement>[];
  /** A second name for the block parameter, where `yield(…)` cannot use its own. */
  blockAlias?: string;
  /** What messages call the function and its class, where its place in the tree does not tell. */
  name?: string;
  owner?: string;
}

export class Context {
  readonly types: typeof t;
  readonly project: Project;
  readonly facts: FileFacts;
  readonly warn: (warning: CompileError) => void;
  /** Relative to the project, with forward slashes. */
  readonly file: string | undefined;
  /** Whether the output must load the runtime with `require`. */
  readonly commonjs: boolean;
  readonly resolver: Resolver;
  readonly summaries = new TypeSummaries();
  readonly names: Names;
  readonly pending: PendingByBlock;
  readonly members: Members;
  /** The runtime's helpers in use, with their local names. */
  readonly helpers = new Map<string, string>();
  readonly #notes = new Map<t.Node, FunctionNotes>();

  constructor(program: NodePath<t.Program>, options: LowerOptions) {
    const { filename, project, source, facts } = options;
    this.types = options.types;
    this.project = project;
    this.facts = facts;
    this.warn = options.warn;
    this.file = (
      filename && isAbsolute(filename) ? relative(project.root, filename) : filename
    )?.replaceAll("\\", "/");
    this.commonjs = isCommonJs(program, filename);
    this.resolver = new Resolver(source, facts.typescript);
    this.names = new Names(program.scope, source);
    this.pending = new PendingByBlock(program, this.names);
    this.members = new Members(this.pending);
  }

  /** An export of the runtime's versioned entry. */
  helper(name: HelperName): t.Identifier {
    if (!this.helpers.has(name)) this.helpers.set(name, this.names.unique(name));
    return id(this.helpers.get(name) as string);
  }

  callHelper(name: HelperName, ...args: (t.Expression | t.SpreadElement)[]): t.CallExpression {
    return call(this.helper(name), ...args);
  }

  notesOn(fn: t.Node): FunctionNotes {
    let notes = this.#notes.get(fn);
    if (!notes) this.#notes.set(fn, (notes = { entry: [], returns: [] }));
    return notes;
  }
}

/** Babel takes every file for a module unless told otherwise, so the file's own habits count too. */
function isCommonJs({ node, scope }: NodePath<t.Program>, filename = ""): boolean {
  if (node.body.some(({ type }) => /^(Import|Export)/.test(type)) || /\.m[jt]s$/.test(filename))
    return false;
  if (node.sourceType === "script" || /\.c[jt]s$/.test(filename)) return true;
  return ["require", "module", "exports"].some((name) => scope.hasGlobal(name));
}
