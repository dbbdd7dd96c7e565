/** Multi methods, which also have the variants of the classes above them. */
import type { AnyFunction } from "../../errors.ts";
import { describe, sourceOf } from "../../info/describe.ts";
import { distancesFrom, holdersAbove, layers, lookupOrder } from "../../hierarchy/graph.ts";
import type { SignatureSource } from "../../signatures/model.ts";
import { shared } from "../../state.ts";
import { bind } from "../call/choose.ts";
import { ownVariant } from "../call/own-variant.ts";
import type { Call, Callable, Multi, Rule, Variant } from "../model.ts";
import { defineMulti, registry } from "../cache/multi.ts";
import { identityOf } from "../rule/sameness.ts";

type Members = Record<PropertyKey, unknown>;

interface Hooks {
  isMultiMethod?(holder: object, key: PropertyKey): boolean;
  mergeMultis?(layer: object, key: PropertyKey): Callable | undefined;
  ownVariant?(
    holder: object,
    key: PropertyKey,
    self: object,
    args: unknown[],
  ): Callable | undefined;
}

/** Not read from the property, which a modifier may have replaced. A stored format. */
const declared = /* @__PURE__ */ shared(
  "multiMethods",
  () => new WeakMap<object, Map<PropertyKey, Multi>>(),
);

function declaredAt(holder: object, key: PropertyKey): Multi | undefined {
  return declared.get(holder)?.get(key);
}

/** Where a modifier or a plain method stands between, an inherited variant is reached through it. */
function through(method: Callable, variant: Variant): Partial<Variant> {
  return {
    test: undefined,
    staged: true,
    run(...args) {
      const body = bind(variant, this, args);
      return body && ((call: Call) => (call.continued ? body(call) : method.apply(this, args)));
    },
  };
}

function bequeath(parent: Multi, heir: WeakRef<Multi>): readonly Variant[] {
  parent.variants();
  const heirs = (parent.heirs ??= new Set()).add(heir);
  // Swept each time it doubles, so that short-lived subclasses leave nothing behind.
  if (heirs.size > 16 && Number.isInteger(Math.log2(heirs.size))) {
    for (const each of heirs) if (!each.deref()) heirs.delete(each);
  }
  return parent.own;
}

function inherit(multi: Multi, holder: object, key: PropertyKey): void {
  let heir: WeakRef<Multi> | undefined;
  multi.direct = false;
  multi.inherited = () => {
    const parents = holdersAbove(holder).map((each) => ({ each, above: lookupOrder(each) }));
    const seen = new Map<string, number>();
    /** Of equally near classes with the same signature, the one to the left comes first. */
    const turnOf = (variant: Variant, steps: number): number => {
      const { signature } = identityOf(variant, multi.rule);
      if (signature === undefined || variant.fallback) return 0;
      const turn = seen.get(steps + signature) ?? 0;
      seen.set(steps + signature, turn + 1);
      return turn / (turn + 1);
    };
    return [...distancesFrom(holder)].slice(1).flatMap(([above, distance]) => {
      const parent = declaredAt(above, key);
      if (!parent) return [];
      const method = (parents.find((each) => each.above.has(above))?.each as Members)[key];
      const wrapped = typeof method === "function" && !registry.multis.has(method);
      // A role is as far away as the classes that it is mixed with, and wins over them.
      const steps = 2 * distance + +!layers.has(above);
      // It gives way to the roles that extend it.
      const heirs = layers.get(above)?.heirs?.filter((each) => declaredAt(each, key)).length ?? 0;
      return bequeath(parent, (heir ??= new WeakRef(multi))).map((variant) => ({
        ...variant,
        ...(wrapped && through(method as Callable, variant)),
        steps: steps + (layers.has(above) ? heirs / (heirs + 1) : turnOf(variant, steps)),
      }));
    });
  };
  multi.beyond = () => {
    const isPlain = (each: object): boolean =>
      Object.hasOwn(each, key) && ![...lookupOrder(each)].some((above) => declaredAt(above, key));
    const method = ([...lookupOrder(holder)].find(isPlain) as Members | undefined)?.[key];
    return typeof method === "function" ? (method as Callable) : undefined;
  };
}

function nameFor(key: PropertyKey): string {
  return typeof key === "symbol" ? `[${key.description ?? ""}]` : String(key);
}

function mergeMultis(layer: object, key: PropertyKey): Callable | undefined {
  const owner = [...lookupOrder(layer)].find(
    (each) => declaredAt(each, key) || (Object.hasOwn(each, key) && !layers.get(each)?.parents),
  );
  const first = owner && declaredAt(owner, key);
  if (!first || owner === layer) return undefined;
  const entry: Callable = function (...args) {
    return multi.call.apply(this, args);
  };
  const multi = defineMulti(entry, first.name, [], first.rule);
  inherit(multi, layer, key);
  return Object.defineProperty(entry, "name", { value: first.name });
}

/** Makes `stub` the method `key` of a prototype, a class or an object. */
export function defineMultiMethod(
  holder: object,
  key: PropertyKey,
  stub: Callable,
  variants: Variant[],
  rule?: Rule,
  described?: boolean,
): Multi {
  const hooks = shared<Hooks>("hooks", () => ({}));
  hooks.isMultiMethod ??= (each, name) => !!declaredAt(each, name);
  hooks.mergeMultis ??= mergeMultis;
  hooks.ownVariant ??= (each, name, self, args) =>
    ownVariant(declaredAt(each, name) as Multi, self, args);

  const member = typeof key === "symbol" ? key : String(key);
  const multi = defineMulti(stub, nameFor(member), variants, rule, described);
  inherit(multi, holder, member);
  Object.defineProperty(stub, "name", { value: multi.name });
  // Two computed names may turn out to be one.
  const earlier = declaredAt(holder, member);
  if (earlier) multi.own = [...earlier.own, ...variants];
  declared.set(holder, (declared.get(holder) ?? new Map()).set(member, multi));
  return multi;
}

/** Takes the place of the empty method that the class or the object literal was made with. */
export function installMethod(holder: object, key: PropertyKey, value: Callable): void {
  Object.defineProperty(holder, key, { value });
}

/** A variant that uses `super` is written as a method, which does not stay where it was made. */
export function takeMethod(holder: object, key: string): unknown {
  const method = (holder as Members)[key];
  Reflect.deleteProperty(holder, key);
  return method;
}

/** A parent for a function that is no method, which leads its `super` to that of the one around it. */
export function parentThrough(
  get: (key: PropertyKey) => unknown,
  set: (key: PropertyKey, value: unknown) => unknown,
): object {
  return new Proxy(
    {},
    { get: (_, key) => get(key), set: (_, key, value) => (set(key, value), true) },
  );
}

/** Lets `info` show a class's multi constructor, as it does any other. */
export function describeConstructor(Class: AnyFunction, stub: Callable): void {
  describe(Class, sourceOf(stub) as SignatureSource);
}
