/** Programs with no fault in them, in JavaScript and in TypeScript. */
export const sound = {
  signatures: `
import { fun, Int } from "funq";
import { retry, trimmed, limit } from "./lib.js";
export fun connect(host: string is trimmed is ro, :port: Int where port < limit = 443, ...:rest) is retry(3) {
  return [host, port, rest];
}
export fun now { return Date.now(); }
export fun names(:color|colour, :class as kind, ...) { return color + kind; }
export fun each<T>(items: Iterable<T>, &block) { for (const item of items) yield(item); }
export fun call(f: (value: number, index: number) => void, _, _): Partial<Record<string, Int>> { f(); }
export fun positive(n where n > 0) {}
export const twice = [1].map(fun (n: number = 1) { return 2 * n; });`,

  arrows: `
import { fun, method, next, Int } from "funq";
import { retry, limit, Base } from "./lib.js";
export const half = fun (n: Int where n < limit, :by = 2): Int is retry(3) => n / by;
export const each = async fun <T>(items: T[], &block) => { for (const item of items) yield(item); };
export class A extends Base {
  method m(a) { return fun (b where b < self.most) => next(...) + b; }
}`,

  invocants: `
import { method, classmethod } from "funq";
import { method as action } from "funq" with { invocant: "me" };
export class Account {
  #balance = 0;
  method deposit(amount where amount < self.limit = self.usual) { return () => self.#balance + amount; }
  method rename(this as account: Account, name) { account.name = name; }
  method ignore(this as account) {}
  classmethod open() { return new cls(); }
  action close() { return me; }
}
export const point = { method x() { return self; } };`,

  variants: `
import { multi, next } from "funq";
import { Ship, Rock, show } from "./lib.js";
multi fun collide(a: Ship, b: Rock) { return next(...); }
export multi fun collide(a: Rock, b; c) is default { return next.actual(a); }
multi size([]) { return 0; }
multi size([_, _, ...tail]) { return size(tail); }
multi size({ kind: "empty" }, undefined, /^a/) { return 0; }
multi show(ship: Ship) { return size([]); }
export class Painter {
  multi method constructor() { self.#mix(1); }
  multi method constructor(brush: string) { self.brush = brush; }
  multi method draw(a: Ship) {}
  multi method draw(a: Rock) {}
  multi method #mix(a: number) {}
  multi method #mix(a: string) {}
}
export const pen = { multi method draw(a: Ship) {}, multi method draw(a: Rock) {} };`,

  objects: `
import "funq/all";
import { mix } from "funq";
const other = "load", STEP = 1;
role Counter(field: string, :step where step > 0 = STEP) {
  #count = 0;
  method [field]() { return (self.#count += step); }
  method draw(canvas);
}
class Base { method save(file) { return inner(file); } }
export class Page extends mix(Base, Counter("hits")) {
  method constructor(title) { super(...); }
  method save(file) { return super(file) ?? next.unseen(...); }
  before save, [other](...) { self.check(); }
  around save(file) { return orig(...); }
  after save(_) { self.done(); }
  override draw(_) {}
}`,

  "roles of roles": `
import { role, method } from "funq";
import { Named, Counter, all } from "./lib.js";
role Quiet {}
export role Plain extends Named, Quiet { constructor(a) { super(a); this.a = a; } }
export role Scored(start, :step = 1) extends Counter(start, { step }), all.Drawn { method score() {} }`,

  "names and constants": `
import { fun, multi } from "funq";
import { Color, Kind, all, isEven } from "./lib.js";
export fun first([head, _] as list, { kind } as _, [] as none, :size as [w] as pair) { return [head, list, kind, none, w, pair]; }
export multi paint(Color.Red, [Kind.Box], { a: all.One } as whole) {}
export multi paint(NaN, -Infinity, [part] as whole) {}
export fun matched(a where isEven, b where /^a/, c where ["S"], d where ((n) => n > 0)) { return [a, b, c, d]; }`,

  conversions: `
import { fun } from "funq";
import { Cents, money, more } from "./lib.js";
export fun pay(set, sum: Cents is coerce(money, set), :tip: Cents is coerce(more.sets[0])) { return [sum, tip]; }`,

  types: `
import { fun, subset, Int } from "funq";
import { z } from "zod";
const MAX = 65536, User = z.object({}), Maker = class {};
subset Port of Int where it > 0 && it < MAX;
export subset Low of Port where it < 1024;
export fun serve(user: User, port: Low, maker: typeof Maker) { return [user, port, maker]; }`,

  quotes: `
import { quote, q, qq, qw, qr } from "funq";
import { html as qhtml } from "lit" with { quote: "tag" };
const name = "x";
quote qlog(text) is q { return text; }
qlog/a \\d \\/ b/;
export const all = [q(\\d), qq{\${name}}, qw[a b], qr{\\d+  \\.}g, qhtml<p>, qq|a
\${qq(\${1})}|];`,

  "traits of a keyword": `
import { fun } from "funq" with { traits: "traced" };
import { traced, retry } from "./lib.js";
export fun f(retry) is retry(3) { return retry; }`,
};

export const soundTypeScript = `
import { fun, method, subset } from "funq";
import { Item, inject } from "./lib.js";
subset Name of string where it !== "";
interface Order { items: Item[] }
export const name: Name = "a";
export fun ship(order: Order): void;
export fun ship(order) { return order; }
export abstract class Shop {
  method constructor(private owner: Name, @inject() readonly :stock = 0) {}
  abstract method open(hour: number): void;
}`;
