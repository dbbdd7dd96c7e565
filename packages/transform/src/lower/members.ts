/** Code that runs once a class or an object literal has its methods. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { keyOf } from "../support/literals.ts";
import { assign, constant, id, member, replace, statement, thisExpression } from "./nodes.ts";
import type { PendingByBlock } from "./pending.ts";

/** Makes an expression from the object that holds the method; on an object literal it must give that object. */
export type HomeAction = (home: t.Expression) => t.Expression;

type Keyed = t.Node & { key: t.Expression | t.PrivateName; computed?: boolean | null };

export class Members {
  readonly #pending: PendingByBlock;
  readonly #openings = new Map<t.Node, t.Statement[]>();
  readonly #added = new Map<t.Node, t.ClassBody["body"]>();
  readonly #wrappers = new Map<t.Node, HomeAction[]>();
  readonly #temporaries = new Map<t.Node, string>();

  constructor(pending: PendingByBlock) {
    this.#pending = pending;
  }

  /** Adds to a static block that runs before the class's static fields. */
  atClassStart(body: t.ClassBody, ...statements: t.Statement[]): void {
    if (!this.#openings.has(body)) this.#openings.set(body, []);
    this.#openings.get(body)?.push(...statements);
  }

  addMember(body: t.ClassBody, added: t.ClassBody["body"][number]): void {
    this.#added.set(body, [...(this.#added.get(body) ?? []), added]);
  }

  /** Runs `action` on the prototype, the class or the object literal that holds `method`. */
  withHome(method: NodePath, action: HomeAction): void {
    const { node, parent } = method;
    if (parent.type === "ClassBody") {
      const home =
        "static" in node && node.static ? thisExpression() : member(thisExpression(), "prototype");
      this.atClassStart(parent, statement(action(home)));
    } else {
      if (!this.#wrappers.has(parent)) this.#wrappers.set(parent, []);
      this.#wrappers.get(parent)?.push(action);
    }
  }

  /** A member's public key as a value. A computed one is kept in a variable, so it is evaluated once. */
  keyOf(path: NodePath): t.Expression {
    const node = path.node as Keyed;
    const known = keyOf(node);
    if (known !== undefined) return constant(known);
    return this.#temporary(node, path, "key", (name) => {
      node.key = assign(id(name), node.key as t.Expression);
    });
  }

  /** The class of a member, in a variable that its methods can read, whether or not it has a name. */
  classOf(path: NodePath): t.Identifier {
    const body = path.parent as t.ClassBody;
    return this.#temporary(body, path, "class", (name) => {
      this.#openings.set(body, [
        statement(assign(id(name), thisExpression())),
        ...(this.#openings.get(body) ?? []),
      ]);
    });
  }

  #temporary(
    holder: t.Node,
    path: NodePath,
    hint: string,
    fill: (name: string) => void,
  ): t.Identifier {
    let name = this.#temporaries.get(holder);
    if (!name) {
      this.#temporaries.set(holder, (name = this.#pending.nearest(path).variable(hint)));
      fill(name);
    }
    return id(name);
  }

  flushClass(body: t.ClassBody): void {
    const opening = this.#openings.get(body);
    body.body.push(...(this.#added.get(body) ?? []));
    this.#openings.delete(body);
    this.#added.delete(body);
    if (opening) body.body = [{ type: "StaticBlock", body: opening }, ...body.body];
  }

  flushObject(object: t.ObjectExpression): void {
    const wrappers = this.#wrappers.get(object);
    this.#wrappers.delete(object);
    if (wrappers)
      replace(object, (old) => wrappers.reduce<t.Expression>((home, wrap) => wrap(home), old));
  }
}
