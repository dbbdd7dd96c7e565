/** What one file's annotations share while they are resolved. */
import type * as t from "@babel/types";
import { compileError, LIMITS, type CompileError } from "@funq/parser";
import { Linker } from "../modules/linker.ts";
import type { Path } from "../modules/paths.ts";
import { namespaceAround } from "../modules/scopes.ts";
import { usageOf, type Usage } from "../modules/usage.ts";
import { bitOperandsIn } from "./flags.ts";
import { TypeKeys } from "./keys.ts";
import {
  alternatives,
  expand,
  isOpen,
  isUpperBound,
  partsOf,
  type Alias,
  type StaticType,
} from "./model.ts";
import { typeText } from "./text.ts";

/** Where an annotation stands. */
export interface Environment {
  resolver: Resolver;
  scope: Path;
  /** The function whose signature this is. */
  outside?: Path;
  /** The namespace that the check will stand in. It has no other's members in scope. */
  namespace: Path | undefined;
  /** Whether the annotation is that of a parameter that `is coerce`. Undefined inside an alias. */
  coerces?: boolean;
  /** The type arguments of the generic that is being expanded. */
  bound: ReadonlyMap<string, StaticType>;
  /** The declarations of the generics that were expanded on the way here. */
  expanding: readonly t.Node[];
}

/** The work that computed types may take, in nodes, and how deep one may wait for another. */
const BUDGET = { signature: 10_000, file: 100_000, depth: 100 };

export const TOO_LARGE = "it is too large to work out";
export const CIRCULAR = "it is defined by itself";
export const NOT_FROM_SYNTAX = "it cannot be worked out from the syntax alone";
export const NEEDS_ALL = 'it needs the setting "types": "all"';

/** `reason` ends a sentence that says what cannot be checked. */
export function unchecked(node: t.Node, env: Environment, reason: string): StaticType {
  return { kind: "unchecked", node, module: env.scope.module, reason, text: typeText(node, env) };
}

/** Whether all that TypeScript can write is worked out here. A type from another file always is. */
export function resolvesAll({ resolver: { linker }, scope }: Environment): boolean {
  return !!linker.ambient || scope.module !== linker.modules.own.module;
}

/** For a declaration that an annotation leads to. */
export function movedTo(
  { resolver, namespace }: Environment,
  scope: Path,
  outside?: Path,
): Environment {
  return { ...resolver.at(scope, outside), namespace };
}

export function binding(env: Environment, entries: Iterable<[string, StaticType]>): Environment {
  return { ...env, bound: new Map([...env.bound, ...entries]) };
}

/** Why an operation on these types may have failed. */
function causeIn(types: StaticType[]): string | undefined {
  const parts = types.flatMap(alternatives).flatMap((each) => [each, ...partsOf(each)]);
  return parts.find((each) => each.kind === "unchecked")?.reason;
}

export class Resolver {
  readonly linker: Linker;
  readonly keys = new TypeKeys();
  /** How many times a generic has been expanded inside itself. */
  selfExpansions = 0;
  readonly #report: (error: CompileError) => void;
  readonly #aliases = new Map<string, Alias>();
  readonly #resolved = new Set<Alias>();
  readonly #bitOperands = new Map<t.Node, Path[]>();
  #usage: Usage | undefined;
  #spent = 0;
  #limit = BUDGET.signature;
  #depth = 0;

  constructor(linker: Linker, report: (error: CompileError) => void) {
    this.linker = linker;
    this.#report = report;
  }

  get usage(): Usage {
    return (this.#usage ??= usageOf(this.linker.modules.own));
  }

  at(scope: Path, outside?: Path): Environment {
    const namespace = namespaceAround(scope);
    return { resolver: this, scope, outside, namespace, bound: new Map(), expanding: [] };
  }

  bitOperands(program: Path): Path[] {
    const operands = this.#bitOperands.get(program.node) ?? bitOperandsIn(program);
    this.#bitOperands.set(program.node, operands);
    return operands;
  }

  /** Gives the next signature its share of the budget. */
  renewBudget(): void {
    this.#limit = Math.min(this.#spent + BUDGET.signature, BUDGET.file);
  }

  /** Takes one step of the budget, and tells whether there was any left. */
  spend(): boolean {
    return ++this.#spent < this.#limit;
  }

  /** Whether a type can be looked into with no risk of meeting one that is still being resolved. */
  isReady(type: StaticType): boolean {
    return type.kind !== "alias" || this.#resolved.has(type.alias);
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
    open = args.some(isOpen),
  ): StaticType {
    const key = [
      this.keys.idOf(declaration),
      this.keys.idOf(env.namespace),
      ...args.map((each) => this.keys.identityOf(each)),
    ].join();
    let alias = this.#aliases.get(key);
    if (!alias) {
      let target: StaticType | undefined;
      const made: Alias = {
        id: this.#aliases.size,
        name,
        open,
        target: () => {
          if (target) return target;
          target = unchecked(node, env, CIRCULAR);
          const written = this.#guarded(node, env, resolve);
          const result = resolvesAll(env) && this.#isMemberOf(made, written) ? target : written;
          this.#resolved.add(made);
          return (target = open ? { ...result, open } : result);
        },
      };
      this.#aliases.set(key, (alias = made));
    }
    return { kind: "alias", alias, text: typeText(node, env) };
  }

  /** For a type that looks inside its operands, which may still be being resolved. */
  computed(
    node: t.Node,
    env: Environment,
    operation: unknown,
    operands: StaticType[],
    compute: () => StaticType | undefined,
  ): StaticType {
    return this.alias(typeText(node, env), node, env, operation, operands, () => {
      const result = compute();
      if (!result) {
        const cause = this.#spent >= this.#limit ? TOO_LARGE : causeIn(operands);
        return unchecked(node, env, cause ?? NOT_FROM_SYNTAX);
      }
      return operands.some((each) => this.isReady(each) && isUpperBound(each))
        ? { ...expand(result), open: true }
        : result;
    });
  }

  /** A few lines of aliases can double a type again and again. */
  limited(type: StaticType, node: t.Node, env: Environment): StaticType {
    if (this.keys.sizeOf(type) <= LIMITS.typeParts) return type;
    if (!resolvesAll(env)) this.#report(compileError("type_too_large", node, LIMITS.typeParts));
    return unchecked(node, env, TOO_LARGE);
  }

  /** As in `type A = A | 1`. Of the aliases on such a round, the last to be resolved finds it. */
  #isMemberOf(alias: Alias, type: StaticType): boolean {
    const parts = new Set([type]);
    for (const part of parts) {
      if (part.kind === "alias") {
        if (part.alias === alias) return true;
        if (this.isReady(part)) parts.add(expand(part));
      } else if ("members" in part) for (const member of part.members) parts.add(member);
    }
    return false;
  }

  #guarded(node: t.Node, env: Environment, resolve: () => StaticType): StaticType {
    if (resolvesAll(env) && (this.#depth >= BUDGET.depth || !this.spend()))
      return unchecked(node, env, TOO_LARGE);
    this.#depth++;
    const type = expand(resolve());
    this.#depth--;
    return this.limited(type, node, env);
  }
}
