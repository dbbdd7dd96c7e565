/**
 * Where generated declarations go. Those of a statement list wait, and are put into it when
 * the traversal leaves, so no list changes while it is being walked.
 */
import type { NodePath, Scope } from "@babel/traverse";
import type * as t from "@babel/types";
import { isClausesHolder } from "./functions/clauses.ts";
import type { Names } from "./names.ts";
import { block, declareAll, id, returns } from "./nodes.ts";

export class PendingDeclarations {
  /** The scope that the statements will stand in. */
  readonly scope: Scope;
  /** Run before the user's statements. */
  readonly opening: t.Statement[] = [];
  /** Function declarations, which JavaScript hoists. */
  readonly functions: t.Statement[] = [];
  readonly #names: Names;
  readonly #variables: string[] = [];
  readonly #followers = new Map<t.Node, t.Statement[]>();
  readonly #shared = new Map<string, string>();

  constructor(scope: Scope, names: Names) {
    this.scope = scope;
    this.#names = names;
  }

  /** A new variable. At the top level it can be used before the module runs, as in a circular import. */
  variable(hint: string): string {
    const name = this.#names.unique(hint);
    this.#variables.push(name);
    return name;
  }

  /** The one variable for `key` here. */
  sharedVariable(key: string, hint: string): t.Identifier {
    if (!this.#shared.has(key)) this.#shared.set(key, this.variable(hint));
    return id(this.#shared.get(key) as string);
  }

  /** The one name for `key` here. `declare` is called with it the first time, and may ask for it again. */
  sharedName(key: string, hint: string, declare: (name: string) => void): t.Identifier {
    let name = this.#shared.get(key);
    if (!name) {
      this.#shared.set(key, (name = this.#names.unique(hint)));
      declare(name);
    }
    return id(name);
  }

  /** Adds a statement just after one of this list. */
  after(anchor: t.Node, follower: t.Statement): void {
    this.#followers.set(anchor, [...(this.#followers.get(anchor) ?? []), follower]);
  }

  around(statements: t.Statement[], topLevel = false): t.Statement[] {
    const own = statements.flatMap((each) => [each, ...(this.#followers.get(each) ?? [])]);
    const opening = [...declareAll(topLevel ? "var" : "let", this.#variables), ...this.opening];
    if (!topLevel) return [...opening, ...this.functions, ...own];
    const firstCode = own.findIndex((each) => each.type !== "ImportDeclaration");
    const imports = own.splice(0, firstCode < 0 ? own.length : firstCode);
    return [...imports, ...opening, ...own, ...this.functions];
  }
}

function isList({ type }: t.Node): boolean {
  return (
    type === "BlockStatement" ||
    type === "Program" ||
    type === "StaticBlock" ||
    type === "TSModuleBlock"
  );
}

/** Whether the node's body, if it is no block, can be made one. */
function canGainBlock({ type }: t.Node): boolean {
  return type === "ArrowFunctionExpression" || /^(For|While|DoWhile)/.test(type);
}

/** A field's value or a parameter's default: it runs again and again, with no block of its own. */
function isInitializer(path: NodePath): boolean {
  const { key, parent } = path;
  if (key === "value") return /^Class\w*Property$/.test(parent.type);
  if (isClausesHolder(path.parentPath?.parent)) return true;
  if (key !== "right" || parent.type !== "AssignmentPattern") return false;
  return path.find((each) => each.listKey === "params" || each.isStatement())?.listKey === "params";
}

export class PendingByBlock {
  readonly #program: NodePath<t.Program>;
  readonly #names: Names;
  readonly #byOwner = new Map<t.Node, PendingDeclarations>();
  readonly #byInitializer = new Map<t.Node, PendingDeclarations>();

  constructor(program: NodePath<t.Program>, names: Names) {
    this.#program = program;
    this.#names = names;
  }

  get top(): PendingDeclarations {
    return this.of(this.#program);
  }

  /** Those of a block, or of a `case`, whose opening is run only when that case is. */
  of(owner: NodePath): PendingDeclarations {
    let pending = this.#byOwner.get(owner.node);
    if (!pending)
      this.#byOwner.set(owner.node, (pending = new PendingDeclarations(owner.scope, this.#names)));
    return pending;
  }

  /**
   * Those of the outermost block that `path` can see and that sees the names of `home`, a scope around it.
   * There is none if no statement can stand in between, as for a class expression's own name.
   */
  within(home: Scope | undefined, path: NodePath): PendingDeclarations | undefined {
    if (!home) return this.top;
    if (isList(home.block)) return this.of(home.path);
    const child = path.find((each) => each.parent === home.block);
    if (child?.key !== "body") return undefined;
    if (isList(child.node)) return this.of(child);
    return canGainBlock(home.block) ? this.of(home.path) : undefined;
  }

  /** Those of the innermost block around `path`. */
  nearest(path: NodePath): PendingDeclarations {
    const isInList = ({ parent, key }: NodePath): boolean =>
      isList(parent) || (key === "body" && canGainBlock(parent));
    const child = path.find((each) => isInList(each) || isInitializer(each));
    if (!child?.parentPath) return this.top;
    if (isInList(child)) return this.of(child.parentPath);
    let pending = this.#byInitializer.get(child.node);
    if (!pending)
      this.#byInitializer.set(
        child.node,
        (pending = new PendingDeclarations(child.parentPath.scope, this.#names)),
      );
    return pending;
  }

  /** Hands over those of a field's value or of a default, if it has any. */
  takeFrom(initializer: t.Node): PendingDeclarations | undefined {
    const pending = this.#byInitializer.get(initializer);
    this.#byInitializer.delete(initializer);
    return pending;
  }

  /** Puts those of `owner` in place, if it has any. */
  flush(owner: t.Node): void {
    const pending = this.#byOwner.get(owner);
    if (!pending) return;
    this.#byOwner.delete(owner);
    if (owner.type === "SwitchCase") {
      owner.consequent = pending.around(owner.consequent);
    } else if (isList(owner)) {
      const list = owner as t.Program;
      list.body = pending.around(list.body, owner.type === "Program");
    } else if (pending.around([]).length === 0) {
      return;
    } else if (owner.type === "ArrowFunctionExpression") {
      owner.body = block(pending.around([returns(owner.body as t.Expression)]));
      owner.expression = false;
    } else {
      const loop = owner as t.Loop;
      loop.body = block(pending.around([loop.body]));
    }
  }
}
