// Annotations that must be checked in whole, each with values that tsc is asked about besides the random ones.

export const LIBRARY = `
export type Equal<A, B> = (<G>() => G extends A ? 1 : 2) extends <G>() => G extends B ? 1 : 2 ? true : false;
type Same<A, B> = (<G>() => G extends (A & G) | G ? 1 : 2) extends (<G>() => G extends (B & G) | G ? 1 : 2) ? true : false;
export type Except<T, K> = { [P in keyof T as Same<P, K> extends true ? never : P]: T[P] };
export type Simplify<T> = { [K in keyof T]: T[K] } & {};
export type Intersect<U> = (U extends unknown ? (each: U) => void : never) extends (all: infer I) => void ? I : never;
export type SetOptional<T, K extends keyof T> = Simplify<Omit<T, K> & Partial<Pick<T, K>>>;
export type AtLeastOne<T> = { [K in keyof T]-?: Required<Pick<T, K>> & Partial<Omit<T, K>> }[keyof T];
export type Either<A, B> = (A & { [K in Exclude<keyof B, keyof A>]?: never }) | (B & { [K in Exclude<keyof A, keyof B>]?: never });
export type DeepPartial<T> = T extends Date | Function ? T : T extends (infer E)[] ? DeepPartial<E>[] : T extends object ? { [K in keyof T]?: DeepPartial<T[K]> } : T;
export type DeepRequired<T> = T extends object ? { [K in keyof T]-?: DeepRequired<T[K]> } : T;
export type Paths<T> = T extends object ? { [K in keyof T & string]: K | \`\${K}.\${Paths<T[K]>}\` }[keyof T & string] : never;
export type Get<T, P> = P extends \`\${infer H}.\${infer R}\` ? Get<T[H & keyof T], R> : T[P & keyof T];
export type Split<S, D extends string> = S extends \`\${infer H}\${D}\${infer R}\` ? [H, ...Split<R, D>] : [S];
export type Camel<S> = S extends \`\${infer H}_\${infer R}\` ? \`\${H}\${Capitalize<Camel<R> & string>}\` : S;
export type Params<S> = S extends \`\${string}:\${infer P}/\${infer R}\` ? P | Params<R> : S extends \`\${string}:\${infer P}\` ? P : never;
export type Repeat<T, N, A extends T[] = []> = A["length"] extends N ? A : Repeat<T, N, [...A, T]>;
export type Below<N, A extends number[] = []> = A["length"] extends N ? A[number] : Below<N, [...A, A["length"]]>;
export type ToNumber<S> = S extends \`\${infer N extends number}\` ? N : null;
export type NoIndex<T> = { [K in keyof T as {} extends Record<K, unknown> ? never : K]: T[K] };
export type Known<T> = { [K in keyof T as string extends K ? never : K]: T[K] };
export type OptionalKeys<T> = keyof { [K in keyof T as T extends Record<K, T[K]> ? never : K]: 1 };
export type ByTag<T extends { kind: string }> = { [E in T as E["kind"]]: E };
export type IsUnion<T, U = T> = T extends unknown ? ([U] extends [T] ? false : true) : never;
export type Json = string | number | boolean | null | Json[] | { [key: string]: Json };
declare const tag: unique symbol;
export type Id = string & { readonly [tag]: "Id" };
export interface User { name: string; age?: number; home: { city: string; zip?: number }; born: Date }
export interface Tree { label?: string; children?: Tree[] }
export type Event = { kind: "click"; x: number } | { kind: "key"; code: string };
export type Payment = { id: string; way: "card"; digits: string } | { id: string; way: "cash"; till: number };
export type Pet = { id: number; name: string } & ({ kind: "cat" } | { kind: "dog" });
export type Flags<T> = { [K in keyof T]?: boolean };
export namespace Mail { export type Priority = "low" | "high"; export interface Letter { to: string; priority: Priority } }
export enum Level { Low, High }
export enum Access { None = 0, Read = 1 << 0, Write = 1 << 1, Run = 1 << 2 }
export const CODES = { 200: "ok", 404: "missing" } as const;
export const ROWS = [{ a: 1 }, { b: "x" }];
const FIXED = "x" as const, LOOSE = "y";
export const SETTINGS = { fixed: FIXED, loose: LOOSE, level: Level.Low };
export function find(id: number, options?: { deep: boolean }): Promise<User | null> { throw id; }
export class Store<T> { constructor(public items: T[], readonly limit?: number) {} }
export declare function wrap<T extends string | number>(this: User, value: T): { value: T };
export type Loose<T extends string> = T | (Pick<string, never> & { _?: never });
export const Date = 1;
`;

export const HARD_CASES = [
  ["$.Flags<{ dark: 1; wide: 2 }>", { dark: true }, { dark: "yes" }],
  ['Exclude<"on" | "off" | "auto", "auto">', "on", "auto"],
  ["$.Mail.Letter", { to: "a", priority: "low" }, { to: "a", priority: "urgent" }],
  ['Omit<$.Payment, "id">', { way: "card" }, { way: "gold" }],
  ['Omit<$.Pet, "id">', { name: "a", kind: "cat" }, { name: 1, kind: "cat" }],
  [
    'Extract<$.Pet, { kind: "cat" }>',
    { id: 1, name: "a", kind: "cat" },
    { id: 1, name: "a", kind: "dog" },
  ],
  ['$.Event["kind"]', "key", "peek"],
  ["keyof $.Event", "kind", "x"],
  ["Record<string, any>", [1], {}, 1],
  ["Record<string, unknown>", [1], {}, new Map()],
  ["Record<number, string>", { 7: "a" }, ["b"], "text", { 7: 7 }, new Map([[7, "a"]]), new Date(0)],
  ['Record<string | "a", 1>', {}],
  ['Record<"a" | (string & {}), 1>', {}, { a: 1 }],
  ["keyof Record<string, 1>", "a", 1],
  ["Record<keyof $.User & string, 1>", {}],
  ["keyof typeof $.CODES", 200, "200"],
  ["Omit<typeof $.CODES, 200>", { 404: "missing" }, {}],
  ["keyof (typeof $.ROWS)[number]", "a", "b", "c"],
  [
    "typeof $.SETTINGS",
    { fixed: "z", loose: "z", level: 1 },
    { fixed: "x", loose: "z", level: 1 },
    { fixed: "x", loose: "z", level: 5 },
  ],
  ["Extract<number | string, $.Level>", 7, "a"],
  ["$.Access", 0, 4, 64, "Read"],
  ["[...[1, 2?], 3]", [1, undefined, 3], [1, 3]],
  ["Partial<[...string[], number]>", [], [1, "a"]],
  ["`${number}`", " 1", "0x1", "1e3", "", "1px"],
  ["`${number}-${string}`", "1-a", "-1-a", "1e-3-a"],
  ["`${string}${number}`", "a1", "ab1"],
  ["Readonly<() => void>", {}, null],
  ["Partial<any>", {}, [], 1],
  ["Omit<any, 1>", {}, [], 1],
  ["ReturnType<any>", 1, null],
  ["Parameters<any>", [1], 1],
  ["$.Id extends object ? 1 : 2", 1, 2],
  [
    '[$.Equal<"a", "a">, $.Equal<"a", string>, $.Equal<any, unknown>, $.Equal<boolean, true | false>]',
    [true, false, false, true],
  ],
  ['$.Except<$.User, "home">'],
  ["keyof $.Intersect<{ a: 1 } | { b: 2 }>", "a", "b", "c"],
  ['$.SetOptional<$.User, "name" | "home">'],
  ["$.AtLeastOne<{ a?: 1; b?: 2 }>", {}, { b: 2 }],
  ["$.Either<{ a: 1 }, { b: 2 }>", { a: 1, b: 2 }],
  ["$.DeepPartial<$.User>"],
  ["$.DeepRequired<$.Tree>", { label: "", children: [{ children: [] }] }],
  ['$.Paths<Omit<$.User, "born">>', "home.zip", "home.", "name.length"],
  ['$.Get<$.User, "home.zip">'],
  ['$.Split<"a, b, c", ", ">', ["a", "b", "c"]],
  ['{ [K in "user_id" | "a_b_c" as $.Camel<K>]: K }'],
  ['Record<$.Params<"/users/:id/posts/:post">, string>', { id: "" }],
  ["$.Repeat<string, 4>"],
  ["$.Below<40>", 39, 40],
  ['$.ToNumber<"12" | "x">', 12, "12", null],
  ["$.NoIndex<{ a: 1; [key: string]: number }>", { a: 1, b: "" }],
  ["$.Known<{ a: 1; [key: string]: number }>", { a: 1, b: "" }],
  ["$.OptionalKeys<$.User>", "age", "name"],
  ["$.ByTag<$.Event>"],
  ["[$.IsUnion<1 | 2>, $.IsUnion<1>]", [true, false], [false, false]],
  ["$.Json", { a: [1, { b: null }] }, { a: undefined }, new Date(0)],
  ["Parameters<typeof $.find>", [1, undefined], []],
  ["ReturnType<typeof $.wrap>", { value: 1 }, { value: true }],
  ["ReturnType<typeof $.wrap<string>>", { value: "a" }, { value: 1 }],
  ["ThisParameterType<typeof $.wrap>"],
  ['$.Loose<"a">', "b", null],
  ["Awaited<ReturnType<typeof $.find>>", null],
  ["ConstructorParameters<typeof $.Store<string>>", [["a"]], [[1]]],
  ['Pick<$.Store<1>, "items" | "limit">', { items: [1] }, { items: [2] }],
];
