/**
 * Runs the constructors of a mix's later parents. A class always makes its own `this`, so each
 * builds a scratch object, whose fields then move to the real one.
 */
import { layers, lookupOrder, prototypeOf } from "./hierarchy.ts";
import type { Constructor } from "./sides.ts";

/** The fields that each later parent has made for the object that is being built. */
type Built = Map<Constructor, PropertyDescriptorMap>;

/**
 * Passes `Built` up to the next mix, through the user's constructors in between. Without it,
 * stacked diamonds would run constructors once for each path.
 */
let passing: { readonly to: object | undefined; readonly built: Built } | undefined;

const realObjects = /* @__PURE__ */ new WeakMap<object, object>();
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

function moveFields(scratch: object, real: object): PropertyDescriptorMap {
  const fields = Object.getOwnPropertyDescriptors(scratch);
  const prototype = prototypeOf(real) as object;
  // A constructor that returned some other object, or a frozen one, has kept it for itself.
  if (prototypeOf(scratch) === prototype && Object.isExtensible(scratch)) {
    for (const key of Reflect.ownKeys(fields).reverse()) Reflect.deleteProperty(scratch, key);
    realObjects.set(scratch, real);
    Object.setPrototypeOf(scratch, forwarderFor(prototype));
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
          const scratch = passUp(built, Parent, () => Reflect.construct(Parent, args, new.target));
          built.set(Parent, (fields = moveFields(scratch, this)));
        }
        for (const key of Reflect.ownKeys(fields)) {
          if (Object.hasOwn(this, key)) continue;
          Object.defineProperty(this, key, fields[key] as PropertyDescriptor);
        }
      }
    }
  };
}
