/**
 * Runs the constructors of a mix's later parents. A class always makes its own `this`, so each
 * builds a scratch object, whose fields then move to the real one.
 */
import { chainOf, layers, lookupOrder, prototypeOf } from "../hierarchy/graph.ts";
import { isClassSyntax } from "./class-source.ts";
import type { Constructor } from "./member-holders.ts";

/** The fields that each later parent has made for the object that is being built. */
type Built = Map<Constructor, PropertyDescriptorMap>;

/**
 * Passes `Built` up to the next mix, through the user's constructors in between. Without it,
 * stacked diamonds would run constructors once for each path.
 */
let passing: { readonly to: object | undefined; readonly built: Built } | undefined;

const realObjects = /* @__PURE__ */ new WeakMap<object, object>();
const targets = /* @__PURE__ */ new WeakMap<object, Map<Constructor, Constructor>>();
const forwarders = /* @__PURE__ */ new WeakMap<object, object>();

/** A constructor's closures keep its scratch object, so under this prototype it acts as the real one. */
function forwarderFor(prototype: object): object {
  let forwarder = forwarders.get(prototype);
  if (!forwarder) {
    forwarder = new Proxy(Object.create(prototype) as object, {
      get(inherited, key, scratch: object): unknown {
        const real = realObjects.get(scratch) ?? inherited;
        const value: unknown = Reflect.get(real, key);
        const isMethod = typeof value === "function" && key !== "constructor";
        return isMethod && !Object.hasOwn(real, key) ? value.bind(real) : value;
      },
      set: (inherited, key, value, scratch: object) =>
        Reflect.set(realObjects.get(scratch) ?? inherited, key, value),
    });
    forwarders.set(prototype, forwarder);
  }
  return forwarder;
}

/**
 * The `new.target` for a later parent. One that is a plain function, as a class compiled to ES5 is, may
 * test `this instanceof Parent`. It gets a likeness of the target that does inherit from it.
 */
function targetFor(Parent: Constructor, Target: Constructor): Constructor {
  const known = targets.get(Target) ?? new Map<Constructor, Constructor>();
  if (!known.has(Parent)) {
    const areClasses = chainOf(Parent).every(isClassSyntax);
    targets.set(Target, known.set(Parent, areClasses ? Target : likenessOf(Target, Parent)));
  }
  return known.get(Parent) as Constructor;
}

function likenessOf(Target: Constructor, Parent: Constructor): Constructor {
  const Likeness = Object.setPrototypeOf(function () {}, Target) as Constructor;
  const members = chainOf(Target.prototype as object).map(Object.getOwnPropertyDescriptors);
  const own = { constructor: { value: Likeness, writable: true, configurable: true } };
  Likeness.prototype = Object.create(
    Parent.prototype as object,
    Object.assign({}, ...members.reverse(), own) as PropertyDescriptorMap,
  ) as object;
  return Object.defineProperty(Likeness, "name", { value: Target.name });
}

function moveFields(scratch: object, Target: Constructor, real: object): PropertyDescriptorMap {
  const fields = Object.getOwnPropertyDescriptors(scratch);
  for (const field of Object.values(fields)) if (field.value === scratch) field.value = real;
  // A constructor that returned some other object, or a frozen one, has kept it for itself.
  if (prototypeOf(scratch) === Target.prototype && Object.isExtensible(scratch)) {
    for (const key of Reflect.ownKeys(fields).reverse()) Reflect.deleteProperty(scratch, key);
    realObjects.set(scratch, real);
    Object.setPrototypeOf(scratch, forwarderFor(prototypeOf(real) as object));
  }
  return fields;
}

function nearestMix(Class: object | null): object | undefined {
  if (!Class) return undefined;
  return layers.get(Class)?.parents ? Class : nearestMix(prototypeOf(Class));
}

function passUp<T>(built: Built, Parent: Constructor, construct: () => T): T {
  passing = { to: nearestMix(Parent), built };
  try {
    return construct();
  } finally {
    passing = undefined;
  }
}

/** A class whose constructor runs those of all the parents. */
export function joinConstructors(First: Constructor, later: readonly Constructor[]): Constructor {
  // The constructor of an earlier parent's ancestor has run already.
  const unbuilt = later.filter((Parent, index) =>
    [First, ...later.slice(0, index)].every((earlier) => !lookupOrder(earlier).has(Parent)),
  );
  return class Joined extends First {
    constructor(...args: unknown[]) {
      const built: Built = passing?.to === Joined ? passing.built : new Map();
      passing = { to: nearestMix(First), built };
      try {
        super(...args);
      } finally {
        passing = undefined;
      }
      for (const Parent of unbuilt) {
        let fields = built.get(Parent);
        if (!fields) {
          const Target = targetFor(Parent, new.target);
          const scratch = passUp(built, Parent, () => Reflect.construct(Parent, args, Target));
          built.set(Parent, (fields = moveFields(scratch, Target, this)));
        }
        for (const key of Reflect.ownKeys(fields)) {
          if (Object.hasOwn(this, key)) continue;
          Object.defineProperty(this, key, fields[key] as PropertyDescriptor);
        }
      }
    }
  };
}
