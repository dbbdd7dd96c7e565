/** The types of TypeScript's library that have no value to be checked by, as far as a check needs them. */
import type * as t from "@babel/types";
import type { Project } from "@funq/parser";
import { parseModule } from "../modules/host.ts";
import type { Module, Path } from "../modules/paths.ts";
import { declaredBy } from "../modules/scopes.ts";

const SOURCE = `
type Exclude<T, U> = T extends U ? never : T;
type Extract<T, U> = T extends U ? T : never;
type Awaited<T> = T extends PromiseLike<infer Value> ? Awaited<Value> : T;
type Parameters<F> = F extends (...args: infer List) => any ? List : never;
type ReturnType<F> = F extends (...args: any) => infer Result ? Result : any;
type ConstructorParameters<C> = C extends new (...args: infer List) => any ? List : never;
type InstanceType<C> = C extends new (...args: any) => infer Instance ? Instance : any;
type ThisParameterType<F> = F extends (this: infer This, ...args: never) => any ? This : unknown;
type OmitThisParameter<F> = F;
type ThisType<T> = {};
type WeakKey = object | symbol;

interface TypedPropertyDescriptor<T> {
  configurable?: boolean; enumerable?: boolean; writable?: boolean; value?: T; get?(): T; set?(value: T): void;
}
type PropertyDescriptor = TypedPropertyDescriptor<any>;
interface PropertyDescriptorMap { [key: string]: PropertyDescriptor }
interface ErrorOptions { cause?: unknown }

interface IteratorYieldResult<T> { done?: false; value: T }
interface IteratorReturnResult<T> { done: true; value: T }
type IteratorResult<T, Last = any> = IteratorYieldResult<T> | IteratorReturnResult<Last>;
${["IteratorObject", "ArrayIterator", "MapIterator", "SetIterator", "StringIterator"].map((name) => `type ${name}<T> = IterableIterator<T>;`).join("\n")}

interface PromiseFulfilledResult<T> { status: "fulfilled"; value: T }
interface PromiseRejectedResult { status: "rejected"; reason: any }
type PromiseSettledResult<T> = PromiseFulfilledResult<T> | PromiseRejectedResult;
interface PromiseWithResolvers<T> { promise: Promise<T>; resolve(value: T): void; reject(why?: any): void }

type ArrayBufferLike = ArrayBuffer | SharedArrayBuffer;
interface ArrayBufferView { buffer: ArrayBufferLike; byteLength: number; byteOffset: number }
interface IArguments { length: number }
// A group that took no part in a match is undefined, though TypeScript says string.
type RegExpMatchArray = any[] & { index?: number; input?: string };
type RegExpExecArray = any[] & { index: number; input: string };

${"ClassDecorator MethodDecorator PropertyDecorator ParameterDecorator PromiseConstructorLike VoidFunction FrameRequestCallback"
  .split(" ")
  .map((name) => `type ${name} = Function;`)
  .join("\n")}
`;

let prelude: Path<t.Program> | undefined;

export function preludeDeclarations(name: string, project: Project): Path[] | undefined {
  if (!SOURCE.includes(` ${name}`)) return undefined;
  prelude ??= parseModule("lib.d.ts", SOURCE, {
    ...project,
    ambient: new Map(),
    modules: new Map(),
  });
  return declaredBy(prelude).get(name);
}

export const isPrelude = (module: Module): boolean => module.source === SOURCE;
