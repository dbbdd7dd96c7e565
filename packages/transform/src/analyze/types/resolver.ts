/** What one file's annotations share while they are resolved. */

import type * as t from "@babel/types";
import { compileError, LIMITS, type CompileError } from "@funq/parser";
import { textIn, type Path } from "../modules/paths.ts";
import { expand, isOpen, partsOf, type Alias, type StaticType } from "./model.ts";

/** Where an annotation stands. */
export interface Environment {
  resolver: Resolver;
  scope: Path;
  /** The function whose signature this is. */
  outside?: Path;
  /** The type arguments of the generic that is being expanded. */
  bound: ReadonlyMap<string, StaticType>;
  /** The declarations of the generics that were expanded on the way here. */
  expanding: readonly t.Node[];
}

export function unchecked(node: t.Node, { scope }: Environment): StaticType {
  return { kind: "unchecked", node, text: textIn(scope, node) };
}

export class Resolver {
  readonly #report: (error: CompileError) => void;
  readonly #aliases = new Map<string, Alias>();
  readonly #ids = new Map<unknown, number>();
  readonly #keys = new Map<StaticType, number>();
  readonly #sizes = new Map<StaticType, number>();
  /** How many times a generic has been expanded inside itself. */
  selfExpansions = 0;

  constructor(report: (error: CompileError) => void) {
    this.#report = report;
  }

  at(scope: Path, outside?: Path): Environment {
    return { resolver: this, scope, outside, bound: new Map(), expanding: [] };
  }

  /**
   * The one alias of `declaration` with these arguments. One that stands for nothing but itself, as
   * in `type A = Partial<A>`, cannot be checked.
   */
  alias(
    name: string,
    node: t.Node,
    env: Environment,
    declaration: unknown,
    args: StaticType[],
    resolve: () => StaticType,
  ): StaticType {
    const key = [this.#idOf(declaration), ...args.map((each) => this.keyOf(each))].join();
    let alias = this.#aliases.get(key);
    if (!alias) {
      let target: StaticType | undefined;
      alias = {
        id: this.#aliases.size,
        name,
        open: (declaration as t.Node).type === "TSTypeParameter" || args.some(isOpen),
        target: () => {
          if (!target) {
            target = unchecked(node, env);
            target = this.limited(expand(resolve()), node, env);
          }
          return target;
        },
      };
      this.#aliases.set(key, alias);
    }
    return { kind: "alias", alias, text: textIn(env.scope, node) };
  }

  /** The parts of a type if it were written out, with each alias as one. */
  sizeOf(type: StaticType): number {
    let size = this.#sizes.get(type);
    if (size === undefined) {
      const own = type.kind === "pattern" ? 1 + type.source.length / 16 : 1;
      this.#sizes.set(
        type,
        (size = partsOf(type).reduce((sum, each) => sum + this.sizeOf(each), own)),
      );
    }
    return size;
  }

  /** A few lines of aliases can double a type again and again. */
  limited(type: StaticType, node: t.Node, env: Environment): StaticType {
    if (this.sizeOf(type) <= LIMITS.typeParts) return type;
    this.#report(compileError("type_too_large", node, LIMITS.typeParts));
    return unchecked(node, env);
  }

  /** The same number for types that are built the same. */
  keyOf(type: StaticType): number {
    let key = this.#keys.get(type);
    if (key === undefined) {
      const parts = partsOf(type).map((each) => this.keyOf(each));
      this.#keys.set(
        type,
        (key = this.#idOf(JSON.stringify([type.kind, this.#detailsOf(type), parts]))),
      );
    }
    return key;
  }

  #detailsOf(type: StaticType): unknown {
    switch (type.kind) {
      case "primitive":
        return type.name;
      case "literal":
        return [typeof type.value, String(type.value)];
      case "pattern":
        return [type.source, type.flags];
      case "named":
      case "typeof": {
        const { name, members, owner } = type.reference;
        return [
          name,
          members,
          this.#idOf(owner),
          "awaited" in type && type.awaited && this.keyOf(type.awaited),
        ];
      }
      case "tuple":
        return [type.elements.length, type.required, type.last.length];
      case "shape":
        return type.fields.map(({ key, optional }) => [key, optional]);
      case "alias":
        return type.alias.id;
      default:
        return null;
    }
  }

  #idOf(thing: unknown): number {
    if (!this.#ids.has(thing)) this.#ids.set(thing, this.#ids.size);
    return this.#ids.get(thing) as number;
  }
}
