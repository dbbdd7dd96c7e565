/** The names that generated code introduces, none of which can meet one of the user's. */
import type { Scope } from "@babel/traverse";
import type * as t from "@babel/types";
import { constant, id, member, unary } from "./nodes.ts";

export class Names {
  readonly #program: Scope;
  readonly #taken: Set<string>;
  readonly #counts = new Map<string, number>();
  readonly #locals = new Map<string, string>();

  constructor(program: Scope, source: string) {
    this.#program = program;
    // Babel's scopes have not seen the names inside signatures, nor those of types.
    this.#taken = new Set(source.match(/(?<![\w$])_[\w$]+/g));
  }

  /** A name that the file has not used yet. Babel's own search for one starts from 1 each time. */
  unique(hint: string): string {
    const stem =
      "_" +
      (hint
        .replace(/[^\w$]+/g, "")
        .replace(/^_+|\d+$/g, "")
        .slice(0, 40) || "ref");
    for (let count = this.#counts.get(stem) ?? 1; ; count++) {
      const name = count > 1 ? stem + count : stem;
      if (
        this.#taken.has(name) ||
        this.#program.hasReference(name) ||
        this.#program.hasGlobal(name)
      )
        continue;
      this.#counts.set(stem, count + 1);
      this.#taken.add(name);
      return name;
    }
  }

  /** The same name each time, for a variable that no nested function reads. */
  local(hint: string): t.Identifier {
    if (!this.#locals.has(hint)) this.#locals.set(hint, this.unique(hint));
    return id(this.#locals.get(hint) as string);
  }

  /** A global, such as `Array` or `undefined`, even if the file declares that name somewhere. */
  global(name: string): t.Expression {
    if (!this.#program.hasReference(name)) return id(name);
    return name === "undefined" ? unary("void", constant(0)) : member(id("globalThis"), name);
  }
}
