/** The public questions about a class graph. */
import { raise, type AnyFunction } from "../errors.ts";
import { isObject, show } from "../messages/show.ts";
import type { Class } from "../types/model.ts";
import { callInTurn } from "./call-in-turn.ts";
import {
  graphOf,
  layers,
  lookupOrder,
  ownerOf,
  parentsHook,
  roleAncestors,
} from "../hierarchy/graph.ts";
import { className, ownMethod, type Key } from "./members.ts";
import { findSuper } from "./next.ts";
import { parentsHookUse } from "./parents-hook.ts";
import { roleParts } from "./role-parts.ts";

export interface FoundMethod {
  /** Call it with a receiver: `method.call(object)`. For an accessor, its getter. */
  method: (this: unknown, ...args: unknown[]) => unknown;
  owner: Class;
}

export interface ParentsOf {
  /** All ancestors: depth first, left to right, each once, without `Object`. */
  (classOrObject: object): Class[];
  /** The key of a method by which an object names its own parents. */
  readonly hook: typeof parentsHook;
}

/** A method's result, or a getter's value. */
type ResultOf<Member> = Member extends (...args: never[]) => infer Result ? Result : Member;

interface CallEvery {
  <T extends object, K extends keyof T>(object: T, method: K, ...args: unknown[]): ResultOf<T[K]>[];
  (object: object, method: Key, ...args: unknown[]): unknown[];
}

export interface DispatchToAll extends CallEvery {
  /** Calls each class once, however many paths lead to it. */
  readonly unseen: CallEvery;
}

function checkArguments(name: string, entry: AnyFunction, subject: unknown, key: unknown): void {
  const problem = !isObject(subject)
    ? `the first argument must be a class or an object, got ${show(subject)}`
    : !["string", "symbol", "number"].includes(typeof key) &&
      `the method's name must be a string or a symbol, got ${show(key)}`;
  if (problem) raise(new TypeError(`${name}(): ${problem}`), entry);
}

function holdersOfParents(subject: object, statics: boolean): object[] {
  const { own, above } = graphOf(subject, statics);
  return [...(roleAncestors.get(own) ?? lookupOrder(own, above)).keys()].slice(1);
}

function listParents(subject: object): Class[] {
  checkArguments("parentsOf", listParents, subject, "");
  // A role that was given arguments is no child of the one that took them.
  const own = roleParts.get(subject)?.roles.at(-1);
  const holders = holdersOfParents(subject, false).filter((each) => !layers.has(each));
  return [...new Set(holders.map(ownerOf))].filter((each) => each !== own) as Class[];
}

export const parentsOf: ParentsOf = /* @__PURE__ */ Object.defineProperty(listParents, "hook", {
  enumerable: true,
  get(): typeof parentsHook {
    parentsHookUse.findSuper ??= findSuper;
    return parentsHook;
  },
}) as ParentsOf;

/** The first parent that has the method, or the first one after the class `after`. */
export function findParent(
  classOrObject: object,
  method: Key,
  after?: object,
): FoundMethod | undefined {
  checkArguments("findParent", findParent, classOrObject, method);
  const find = (statics: boolean): FoundMethod | undefined => {
    const { own } = graphOf(classOrObject, statics);
    const holders = holdersOfParents(classOrObject, statics);
    const skipped = after ? holders.findIndex((each) => ownerOf(each) === after) + 1 : 0;
    if (after && skipped === 0 && after !== ownerOf(own)) {
      const reason = `${show(after)} is not among the parents of ${className(own)}`;
      raise(new TypeError(`findParent(): ${reason}`), findParent);
    }
    const having = holders.slice(skipped).filter((each) => ownMethod(each, method));
    // A mix holds the modifiers of its roles, but is nobody's parent.
    const owner = having.find((each) => !layers.has(ownerOf(each)));
    const found = having[0] && ownMethod(having[0], method);
    return owner && ({ method: found, owner: ownerOf(owner) } as FoundMethod);
  };
  return find(false) ?? (typeof classOrObject === "function" ? find(true) : undefined);
}

function callEvery(name: string, unseen: boolean): CallEvery {
  return function entry(object: object, key: Key, ...args: unknown[]): never[] {
    checkArguments(name, entry, object, key);
    return callInTurn(object, typeof key === "number" ? String(key) : key, args, unseen) as never[];
  };
}

/** Calls every class's own method of that name, in the order of `next`, and gives the results. */
export const dispatchToAll: DispatchToAll = /* @__PURE__ */ Object.assign(
  /* @__PURE__ */ callEvery("dispatchToAll", false),
  { unseen: /* @__PURE__ */ callEvery("dispatchToAll.unseen", true) },
);
