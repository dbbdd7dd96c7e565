/** Stand-ins for what only the run time knows for sure: classes, subsets and schemas, of any file. */
import type * as t from "@babel/types";
import { isSubset, subsetDefinition, type Subset } from "@funq/parser";
import * as runtime from "../../../../runtime/src/internal.ts";
import type { Ancestry, Class, Type } from "../../../../runtime/src/internal.ts";
import { isClass, meaningOf, parentsOf, type Meaning } from "../modules/meaning.ts";
import type { Path } from "../modules/paths.ts";
import { resolveAnnotation } from "../types/annotation.ts";
import type { OfKind } from "../types/model.ts";
import { Resolver } from "../types/resolver.ts";
import { TypeSummaries } from "../types/summary.ts";
import { runtimeTypes, type Convert } from "./stand-ins.ts";

const ANY_SCHEMA = { "~standard": { validate: () => ({}) } };

export class DeclaredTypes {
  readonly convert: Convert = runtimeTypes(new TypeSummaries(), (type) => this.#named(type));
  readonly #resolver: Resolver;
  readonly #classes = new Map<t.Node | string, Class>();
  readonly #subsets = new Map<t.Node, Type>();
  /** By prototype. A class may have several parents, which no chain of prototypes can show. */
  readonly #ancestries = new Map<object, Ancestry>();

  constructor(resolver: Resolver) {
    this.#resolver = resolver;
  }

  ancestryOf(prototype: object): Ancestry {
    return this.#ancestries.get(prototype) ?? runtime.ancestryFrom(prototype);
  }

  #named({ kind, text, reference: { name, members, owner } }: OfKind<"named" | "typeof">): Type {
    const meaning = meaningOf(this.#resolver.linker, [name, ...members], owner);
    const { declaration, valueOnly } = meaning;
    if (declaration && isSubset(declaration.parent?.node ?? {}))
      return this.#subset(declaration, text);
    if (valueOnly) return runtime.schemaType(text, ANY_SCHEMA);
    return (kind === "named" ? runtime.instance : runtime.subclass)(
      text,
      this.#class(meaning, [name, ...members].join(".")),
    );
  }

  #subset(declaration: Path, text: string): Type {
    const { base } = subsetDefinition(declaration.parent?.node as Subset);
    const made = (): Type =>
      base
        ? this.convert(resolveAnnotation(base, this.#resolver.at(declaration)))
        : runtime.wildcard(text);
    const subset =
      this.#subsets.get(declaration.node) ?? (runtime.subset(text, made, []) as unknown as Type);
    this.#subsets.set(declaration.node, subset);
    return subset;
  }

  #class({ declaration }: Meaning, name: string): Class {
    const global: unknown =
      !declaration && Object.getOwnPropertyDescriptor(globalThis, name)?.value;
    if (typeof global === "function" && global.prototype) return global as Class;
    const key = declaration?.node ?? name;
    let made = this.#classes.get(key);
    if (made) return made;
    // eslint-disable-next-line @typescript-eslint/no-extraneous-class -- only its prototype counts
    this.#classes.set(key, (made = class {}));
    const parents = declaration && isClass(declaration.node) ? parentsOf(declaration.node) : [];
    const ancestry = new Map<unknown, number>(runtime.ancestryFrom(made.prototype));
    for (const names of parents) {
      const Parent = this.#class(
        meaningOf(this.#resolver.linker, names, declaration),
        names.join("."),
      );
      for (const [base, steps] of this.ancestryOf(Parent.prototype)) {
        // What every object is counts as beyond the furthest class.
        const pick = typeof base === "string" || base === Object.prototype ? Math.max : Math.min;
        ancestry.set(base, pick(ancestry.get(base) ?? steps + 1, steps + 1));
      }
    }
    this.#ancestries.set(made.prototype, ancestry);
    return made;
  }
}
