/** The function that a `next`, `super(…)`, `orig` or `inner` belongs to, and where that function lives. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { isFunqFunction, type FunctionHead } from "@funq/parser";
import type { ResolvedSignature } from "../../analyze/types/signature.ts";
import { keyOf } from "../../support/literals.ts";
import { hasOwnReceiver } from "../../support/receiver.ts";
import type { Context } from "../context.ts";
import { arrow, assign, call, constant, declare, id, member, spread } from "../nodes.ts";
import type { FunctionPath } from "../signature.ts";

/** Kept in the `extra` of the object method that a modifier's body has become. */
export interface ModifierBody {
  /** Undefined if there are several names, or a computed one. */
  name: string | undefined;
}

/** The object that holds a class's static members, or its other ones. */
export function holderOf(Class: t.Expression, isStatic: boolean): t.Expression {
  return isStatic ? Class : member(Class, "prototype");
}

/** `(...args) => body` */
export function passingOn(
  context: Context,
  body: (args: () => t.Identifier) => t.Expression,
): t.Expression {
  const args = (): t.Identifier => context.names.local("args");
  return arrow([{ type: "RestElement", argument: args() }], body(args));
}

export class Method {
  readonly path: FunctionPath;
  readonly head: FunctionHead;
  readonly signature: ResolvedSignature;
  /** The uses of `orig` in an `around`. */
  readonly origs: NodePath<t.Identifier>[] = [];
  readonly #context: Context;
  readonly #locals = new Set<string>();

  constructor(path: FunctionPath, context: Context) {
    this.path = path;
    this.signature = context.signatureAt(path) as ResolvedSignature;
    this.head = this.signature.head;
    this.#context = context;
  }

  get modifier(): ModifierBody | undefined {
    return this.path.node.extra?.funqModifier as ModifierBody | undefined;
  }

  /** False for a `method` that stands where a function does. */
  get isMember(): boolean {
    return "key" in this.path.node;
  }

  get isStatic(): boolean {
    return !!(this.path.node as t.ClassMethod).static;
  }

  /** The key, if the text tells it. A private one keeps its `#`, and so is one that no parent has. */
  get name(): string | undefined {
    const { node } = this.path;
    if (this.modifier) return this.modifier.name;
    return "key" in node && keyOf(node) === undefined ? undefined : this.signature.name;
  }

  key(): t.Expression {
    const { name } = this;
    if (name !== undefined) return constant(name);
    return this.modifier
      ? this.#context.names.local("methodKey")
      : this.#context.members.keyOf(this.path);
  }

  /** `super.name` */
  inherited(): t.MemberExpression {
    return member({ type: "Super" } as t.Expression, this.name ?? this.key());
  }

  /** The prototype, class or object literal that holds the method. */
  home(): t.Expression {
    const { path } = this;
    const { members, names, pending } = this.#context;
    if (this.modifier) return names.local("home");
    if (path.parent.type === "ObjectExpression") {
      const name = pending.nearest(path).variable("home");
      members.withHome(path, (object) => assign(id(name), object));
      return id(name);
    }
    const { id: own, decorators } = path.parentPath.parent as t.Class;
    const isInSight = own && !decorators?.length && !path.scope.hasOwnBinding(own.name);
    return holderOf(isInSight ? id(own.name) : members.classOf(path), this.isStatic);
  }

  /** A constant that is set on entry, and so can be read from any function inside. */
  local(hint: string, value: () => t.Expression): t.Identifier {
    const { names } = this.#context;
    if (!this.#locals.has(hint)) {
      this.#locals.add(hint);
      const declaration = declare("const", names.local(hint), value());
      this.#context.notesOn(this.path.node).entry.push(declaration);
    }
    return names.local(hint);
  }

  /**
   * The arguments as they came, for `use` to spread. They are copied on entry if they may change, as
   * sloppy code ties them to the parameters; or if `arguments` would have to outlive the entry, since
   * V8 is slow to spread it then.
   */
  received(use?: NodePath): t.Expression {
    const { path } = this;
    const context = this.#context;
    const isStrict =
      !!path.findParent((each) => each.isClass()) || (path.isInStrictMode() && !context.commonjs);
    const isPrompt = use?.getFunctionParent() === path && !path.node.async && !path.node.generator;
    if (isStrict && isPrompt && !context.written(path.node).includes("arguments")) {
      return id("arguments");
    }
    return this.local("received", () =>
      call(
        passingOn(context, (args) => args()),
        spread(id("arguments")),
      ),
    );
  }

  /** A call that throws `no_next`. */
  failNoNext(call: "super" | "next.actual"): t.CallExpression {
    const owner = constant(this.signature.owner ?? "");
    return this.#context.callHelper("failNoNext", constant(call), owner, this.key());
  }
}

export function methodAt(path: FunctionPath, context: Context): Method {
  return (path.getData("funq.method") ??
    path.setData("funq.method", new Method(path, context))) as Method;
}

/** The nearest function around `path`, but no arrow, whose head `accepts` takes. A member's key is outside it. */
export function findMethod(
  path: NodePath,
  context: Context,
  accepts: (head: FunctionHead) => boolean,
): Method | undefined {
  const part = path.find(
    ({ parent, key, listKey }) =>
      isFunqFunction(parent) &&
      hasOwnReceiver(parent) &&
      key !== "key" &&
      listKey !== "decorators" &&
      accepts(parent.funq),
  );
  return part ? methodAt(part.parentPath as FunctionPath, context) : undefined;
}

/** For a call that the parser accepts only inside a function of funq's. */
export function enclosingMethod(path: NodePath, context: Context): Method {
  return findMethod(path, context, () => true) as Method;
}
