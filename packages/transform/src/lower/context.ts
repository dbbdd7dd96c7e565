/** All that lowering one file keeps. Nothing here outlives the compile. */
import { isAbsolute, relative } from "node:path";
import type { NodePath, Scope, visitors } from "@babel/traverse";
import type * as t from "@babel/types";
import type { FileFacts, Project } from "@funq/parser";
import type { HelperName } from "../../../runtime/src/internal.ts";
import type { Analysis } from "../analyze/index.ts";
import type { Path } from "../analyze/modules/paths.ts";
import { TypeKeys } from "../analyze/types/keys.ts";
import type { Alias } from "../analyze/types/model.ts";
import { TypeSummaries } from "../analyze/types/summary.ts";
import { shown, written } from "../support/source-text.ts";
import { Members } from "./members.ts";
import { Names } from "./names.ts";
import { call, id } from "./nodes.ts";
import { PendingByBlock, PendingDeclarations } from "./pending.ts";
import { placed, type PlacedSignature } from "./signature.ts";

export interface LowerOptions {
  /** The host's `@babel/types`. */
  types: typeof t;
  /** From the host's `@babel/traverse`. */
  visitors: typeof visitors;
  facts: FileFacts;
  source: string;
  filename: string | undefined;
  analysis: Analysis;
  /** Whether the output must load the runtime with `require`. */
  commonjs: boolean;
}

/** What the traversal learns about a function from its body, before the function itself is lowered. */
export interface FunctionNotes {
  /** Statements that run first, before defaults and checks (in a generator, first in its body). */
  entry: t.Statement[];
  returns: NodePath<t.ReturnStatement>[];
  /** A second name for the block parameter, where `yield(…)` cannot use its own. */
  blockAlias?: string;
  /** The modifier or the role that lowering made the function from. */
  original?: t.Node;
  signature?: PlacedSignature;
  lowered?: boolean;
}

const DEEPEST_BUILD = 100;

export class Context {
  readonly types: typeof t;
  readonly project: Project;
  readonly facts: FileFacts;
  readonly analysis: Analysis;
  /** Relative to the project, with forward slashes. */
  readonly file: string | undefined;
  readonly commonjs: boolean;
  readonly keys: TypeKeys;
  readonly summaries: TypeSummaries;
  readonly names: Names;
  readonly pending: PendingByBlock;
  readonly members: Members;
  /** The runtime's helpers in use, with their local names. */
  readonly helpers = new Map<string, string>();
  /** The ids of the aliases that some type's data has named. */
  readonly spelledAliases = new Set<Alias["id"]>();
  readonly #source: string;
  readonly #waiting: (() => void)[] = [];
  #depth = 0;
  readonly #notes = new Map<t.Node, FunctionNotes>();

  constructor(program: NodePath<t.Program>, options: LowerOptions) {
    const { filename, source, facts } = options;
    const { project } = options.analysis;
    this.types = options.types;
    this.project = project;
    this.facts = facts;
    this.analysis = options.analysis;
    this.file = (
      filename && isAbsolute(filename) ? relative(project.root, filename) : filename
    )?.replaceAll("\\", "/");
    this.commonjs = options.commonjs;
    this.keys = options.analysis.resolver.keys;
    this.summaries = options.analysis.summaries;
    this.#source = source;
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

  written(node: Pick<t.Node, "start" | "end">): string {
    return written(this.#source, node);
  }

  text(node: Pick<t.Node, "start" | "end">): string {
    return shown(this.#source, node);
  }

  /** The signature of a function that has one, and has not been lowered yet. */
  signatureAt(path: NodePath): PlacedSignature | undefined {
    const signature = this.analysis.signatures.get(this.#originalOf(path.node));
    if (!signature) return undefined;
    const notes = this.notesOn(path.node);
    if (notes.lowered) return undefined;
    // A function's traits are lowered while it is walked, and it may have moved.
    if (notes.signature?.path !== path || signature.hasTraits)
      notes.signature = placed(signature, path);
    return notes.signature;
  }

  /** The analysis's path of a function, a class or a block. */
  analyzed(node: t.Node): Path | undefined {
    return this.analysis.paths.get(this.#originalOf(node));
  }

  /** Babel's scope for one of the analysis that is around `path`. */
  scopeOf(scope: Path | undefined, path: NodePath): Scope | undefined {
    if (!scope) return undefined;
    let opener = path.find(({ node }) => this.#originalOf(node) === scope.node);
    // In `namespace A.B {}`, only the block can see `B`.
    while (opener?.isTSModuleDeclaration()) opener = opener.get("body") as NodePath;
    return opener?.scope ?? path.scope.parent;
  }

  /**
   * The one function for `key` among `pending`. Types can refer to each other in long chains, so past
   * some depth the rest waits, to spare the stack.
   */
  sharedFunction(
    pending: PendingDeclarations,
    key: string,
    hint: string,
    build: (name: string) => t.FunctionDeclaration,
  ): t.Identifier {
    return pending.sharedName(key, hint, (name) => {
      const add = (): void => void pending.functions.push(build(name));
      if (this.#depth >= DEEPEST_BUILD) return void this.#waiting.push(add);
      this.#depth++;
      add();
      while (this.#depth === 1 && this.#waiting.length > 0) this.#waiting.shift()?.();
      this.#depth--;
    });
  }

  /** The outermost block that `path` can see, and that sees the names of `home`. */
  pendingWithin(home: Path | undefined, path: NodePath): PendingDeclarations | undefined {
    return this.pending.within(this.scopeOf(home, path), path);
  }

  #originalOf(node: t.Node): t.Node {
    return this.#notes.get(node)?.original ?? node;
  }

  notesOn(fn: t.Node): FunctionNotes {
    let notes = this.#notes.get(fn);
    if (!notes) this.#notes.set(fn, (notes = { entry: [], returns: [] }));
    return notes;
  }
}
