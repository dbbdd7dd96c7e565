/** Stand-ins for what only the run time knows for sure: classes, subsets and schemas, of any file. */
import type * as t from "@babel/types";
import { isRole, isSubset, subsetDefinition, type Subset } from "@funq/parser";
import * as runtime from "../../../../runtime/src/internal.ts";
import type { Ancestry, Class, Type } from "../../../../runtime/src/internal.ts";
import { isClass, meaningOf, parentsOf, type Meaning } from "../modules/meaning.ts";
import { textIn, type Path } from "../modules/paths.ts";
import { lookup } from "../modules/scopes.ts";
import { keyOf } from "../../support/literals.ts";
import { mayAnswerInstanceOf } from "./local-classes.ts";
import { resolveAnnotation } from "../types/annotation.ts";
import type { OfKind, StaticType } from "../types/model.ts";
import { Resolver } from "../types/resolver.ts";
import { TypeSummaries } from "../types/summary.ts";
import { runtimeTypes, type Convert } from "./stand-ins.ts";

/** Whether a call is funq's `mix`, and not a mixin that makes classes of its own. */
function isMix({ callee }: t.CallExpression, scope: Path): boolean {
  const [imported] = callee.type === "Identifier" ? lookup(scope, callee.name) : [];
  const { source } = (imported?.parent?.node ?? {}) as Partial<t.ImportDeclaration>;
  return (
    imported?.node.type === "ImportSpecifier" &&
    keyOf({ key: imported.node.imported }) === "mix" &&
    /^(funq(\/\w+)?|@funq\/runtime)$/.test(source?.value ?? "")
  );
}

function showsItsAncestry(declaration: Path): boolean {
  const { node } = declaration;
  if (node.type !== "ClassDeclaration" || mayAnswerInstanceOf(node)) return false;
  // A declaration need not tell all about the class behind it.
  if (node.declare || /\.d\.[cm]?ts$/.test(declaration.module.filename ?? "")) return false;
  const hasHook = node.body.body.some(
    (each) => "computed" in each && each.computed && /hook/.test(textIn(declaration, each.key)),
  );
  const { superClass } = node;
  const isDirect = superClass?.type !== "CallExpression" || isMix(superClass, declaration);
  return !hasHook && isDirect && !(isRole(node) && (node.funq.parents[0] || node.funq.signature));
}

export class DeclaredTypes {
  readonly convert: Convert = runtimeTypes(new TypeSummaries(), (type) => this.#named(type));
  readonly #resolver: Resolver;
  readonly #classes = new Map<t.Node | string, Class>();
  readonly #symbols = new Map<number, Type>();
  readonly #subsets = new Map<t.Node, Type>();
  /** By prototype. A class may have several parents, which no chain of prototypes can show. */
  readonly #ancestries = new Map<object, Ancestry>();
  /** The classes of which the text shows every ancestor, and that `instanceof` means what it says. */
  readonly #certain = new Set<Class>();

  constructor(resolver: Resolver) {
    this.#resolver = resolver;
  }

  readonly ignoresOptionalKeys = true;

  readonly ancestryOf = (prototype: object): Ancestry =>
    this.#ancestries.get(prototype) ?? runtime.ancestryFrom(prototype);

  isCertain(Class: Class): boolean {
    return this.#certain.has(Class) || !this.#ancestries.has(Class.prototype);
  }

  /** For a class that no type need name. */
  classOf(declaration: Path): Class {
    return this.#class({ declaration, valueOnly: false }, "");
  }

  #named(type: OfKind<"named" | "typeof">): Type {
    const {
      kind,
      text,
      reference: { name, members, owner },
    } = type;
    if (kind === "typeof" && type.constant === "symbol") return this.#symbol(type);
    const meaning = meaningOf(this.#resolver.linker, [name, ...members], owner);
    const { declaration, valueOnly } = meaning;
    if (declaration && isSubset(declaration.parent?.node ?? {}))
      return this.#subset(declaration, text);
    if (valueOnly || (kind === "typeof" && type.constant === "value"))
      return runtime.schemaType(text, { "~standard": { validate: () => ({}) } });
    return (kind === "named" ? runtime.instance : runtime.subclass)(
      text,
      this.#class(meaning, [name, ...members].join(".")),
    );
  }

  #symbol(type: StaticType): Type {
    const key = this.#resolver.keys.keyOf(type);
    const made = this.#symbols.get(key) ?? runtime.literal(Symbol(type.text));
    this.#symbols.set(key, made);
    return made;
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
    // A class may name itself among its parents.
    this.#ancestries.set(made.prototype, ancestry);
    let isCertain = !!declaration && showsItsAncestry(declaration);
    for (const names of parents) {
      const Parent = this.#class(
        meaningOf(this.#resolver.linker, names, declaration),
        names.join("."),
      );
      isCertain &&= this.isCertain(Parent);
      for (const [base, steps] of this.ancestryOf(Parent.prototype)) {
        // What every object is counts as beyond the furthest class.
        const pick = typeof base === "string" || base === Object.prototype ? Math.max : Math.min;
        ancestry.set(base, pick(ancestry.get(base) ?? steps + 1, steps + 1));
      }
    }
    if (isCertain) this.#certain.add(made);
    return made;
  }
}
