// Annotations with values, as source text. tsc says which of the values each one takes.
// A value that only a cast can give its type is written `as never`.

export const LIBRARY = `
export const BASE = 4, STOP = Symbol("stop");
export enum Shifted { A = BASE, B = BASE << 1 }
export enum Pair { A = 1, B = 2 }
export type Signal = typeof STOP | 5;
declare const tag: unique symbol;
export type Tagged<T, K> = T & { readonly [tag]: K };
`;

/** As zod declares it. */
export const BRANDS = `
export declare const $brand: unique symbol;
export type $brand<T> = { [$brand]: T };
`;

export const DECLARATIONS = `
import { $brand } from "./brands.js";
import { BASE, Pair, Shifted, Signal, STOP, Tagged } from "./lib.js";
import * as lib from "./lib.js";
const one = Symbol(), two = Symbol(), brand = Symbol(), PREFIX = "p", NOTHING = null;
class Keys { static readonly text = "k"; static readonly symbol: unique symbol = Symbol(); }
enum Color { Red = "r", Green = "g" }
enum Own { R = 1 << 0, W = 1 << 1, X = 1 << 2, RW = Own.R | Own["W"] }
enum Listed { None, R = 1, W = 2, X = 4, D = 8, RW = 3 }
enum Counted { A = 1, B = 2, C = 3, D = 4 }
enum Borrowed { R = Own.R, W = Own.W << 1 }
enum Wide { R = 2 ** 0, W = 2 ** 1, Top = 2 ** 32, Name = "n" }
enum Worked { A = BASE / 2, B = -A, C = \`\${PREFIX}c\`, D = PREFIX + "d" }
enum Computed { A = "abc".length }
namespace Computed { export function parse() {} }
interface Item { outer: 1 }
namespace Shop { export interface Item { inner: 1 } export class Till { #cash = 0 } }
namespace Shop { export type Stock = Item; export type Tills = Till[] }
namespace Bank {
  export class Till { #cash = 0 }
  export const key = Symbol();
  export interface Desk { till: Till; [key]: 1 }
}
namespace A.B.C { export interface Deep { d: 1 } }
namespace A.B { export type Up = C.Deep }
type Open = { kind: "a"; [key: string]: unknown } | { kind: "b"; n: number };
type User = { name: string };
type Brand<T, K> = T & { __brand: K };
interface Marked { readonly __brand: "M" }
interface Member extends Marked { name: string }
`;

/** These hold with either setting of `types`. */
export const ALWAYS = [
  ["{ [key: string]: any }[]", "[[1]]", "[1]"],
  ["{ [key: string]: unknown }[]", "[[1]]", "[{}]"],
  ['Record<"id" | number, 1>', "{ id: 1 }", "{ 1: 1 }", "{ id: 1, 1: 2 }"],
  ["Record<`on-${Color}`, 1>", '{ "on-r": 1, "on-g": 1 }', '{ "on-r": 1 }'],
  ['Record<typeof one | "a", 1>', "{ [one]: 1, a: 1 }", "{ a: 1 }", "{ [one]: 2, a: 1 }"],
  ["Partial<Record<typeof one, 1>>", "{}", "{ [one]: 2 }"],
  ["Record<symbol, 1>", "{ [one]: 1 }", "{ [one]: 2 }"],
  ["Record<PropertyKey, 1>", "{ [one]: 1, a: 1 }", "{ [one]: 2, a: 1 }"],
  ["typeof NOTHING", "null", "1"],
  ["keyof Record<string, 1>", '"a"', "1"],
  ["{ [Keys.text]: 1; [Keys.symbol]: 2 }", "{ k: 1, [Keys.symbol]: 2 }", "{ k: 1 }"],
  ["keyof { [one]: 1 }", "one", "two"],
  ["Pick<{ [one]: 1; a: 1 }, typeof one>", "{ [one]: 1 }", "{}"],
  ["Omit<{ [STOP]: 1; a: 1 }, typeof lib.STOP>", "{ a: 1 }", "{}"],
  ["{ [one]: 1; a: 2 }[typeof one]", "1", "2"],
  ["typeof Keys.symbol | typeof Keys.text", "Keys.symbol", '"k"', "one", '"j"'],
  ["typeof NaN", "NaN", '"NaN"'],
  ["Own", "Own.R | Own.X", "8"],
  ["Listed", "1 | 8", "16"],
  ["Counted", "Counted.C", "5"],
  ["Borrowed", "1 | 4", "2"],
  ["Wide", "1 | 2", "Wide.Top", "Wide.Name", "4"],
  ["Shifted", "4 | 8", "1"],
  ["Pair", "Pair.A | Pair.B", "4"],
  ["Worked.B | Worked.C", "Worked.B", "Worked.C", "Worked.A", "Worked.D"],
  ["Computed", "Computed.A", "Computed.parse"],
  ["Shop.Stock", "{ inner: 1 }", "{ outer: 1 } as Item"],
  ["Shop.Tills", "[new Shop.Till()]", "[new Bank.Till()]"],
  ["Bank.Desk", "{ till: new Bank.Till(), [Bank.key]: 1 }", "{ till: new Bank.Till() }"],
  ["A.B.Up", "{ d: 1 }", "{}"],
  ["keyof Open", '"n"', '"other"'],
  ['Omit<Open, "n">', '{ kind: "a" }', '{ kind: "c" }'],
  ['Brand<string | number[], "B">', '"a" as never', "[1] as never", "1"],
  ['keyof Brand<User, "B">', '"__brand"', '"age"'],
  ['Tagged<User, "B">', '{ name: "a" } as never', "{ name: 1 }"],
  ["number[] & { readonly __sorted: true }", "[1] as never", '["1"]'],
  ["number[] & { _count: number }", "Object.assign([1], { _count: 1 })", "[1]"],
  ["User & { readonly valid: unique symbol }", '{ name: "a" } as never', "{}"],
  ['User & { __tag: "A" }', '{ name: "a" } as never', '{ name: "a", __tag: "B" }'],
  ['User & { __typename: "A" }', '{ name: "a", __typename: "A" }', '{ name: "a" }'],
  ["User & { [brand]: true }", '{ name: "a" } as never', "{}"],
  ["User & { [one]: true }", '{ name: "a", [one]: true }', '{ name: "a" }'],
  ['{ name: string; __brand: "B" }', '{ name: "a" } as never', '{ name: "a", __brand: "C" }'],
  ["Member", '{ name: "a" } as never', "{}"],
  ['User & $brand<"B">', '{ name: "a" } as never', "{ name: 1 }"],
];

export const WITH_ALL = [
  ["Exclude<Signal, typeof STOP>", "5", "STOP"],
  ["Extract<typeof one | typeof two | 1, symbol>", "one", "1"],
  ["{ [K in typeof one]: 1 }", "{ [one]: 1 }", "{}"],
  ["keyof { [one]: 1; a: 1 } & string", '"a"', "one"],
  ["keyof typeof Own", '"RW"', '"Q"'],
  ["string & Shop.Till", '"a" as never', "1"],
  ["Member extends Marked ? 1 : 2", "1", "2"],
  ["User extends Member ? 1 : 2", "1", "2"],
];
