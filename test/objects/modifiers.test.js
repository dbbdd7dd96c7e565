import { compileFailure, thrown } from "../support/run.js";
import { diamond, evaluate, IMPORTS, topFrame } from "./support.js";

const modifiers = (key, n, head = "") => `
  ${head} before ${key}(x) { log.push("before${n}"); return "dropped"; }
  ${head} around ${key}(x) { log.push("in${n}"); const result = orig(...); log.push("out${n}"); return result; }
  ${head} after ${key}(x) { log.push("after${n}"); return "dropped"; }`;
const ORDER = "before2 before1 in2 in1 method out1 out2 after1 after2";
const BODY = '(x) { log.push("method"); return x; }';

test.each([
  [
    "an own method",
    `class A { ${modifiers("m", 1)} m${BODY} ${modifiers("m", 2)} }`,
    "new A().m(7)",
  ],
  [
    "an inherited one",
    `class A extends (class { m${BODY} }) { ${modifiers("m", 1) + modifiers("m", 2)} }`,
    "new A().m(7)",
  ],
  [
    "a static one",
    `class A { static m${BODY} ${modifiers("m", 1, "static") + modifiers("m", 2, "static")} }`,
    "A.m(7)",
  ],
  [
    "a symbol",
    `const s = Symbol(); class A extends (class { [s]${BODY} }) { ${modifiers("[s]", 1) + modifiers("[s]", 2)} }`,
    "new A()[s](7)",
  ],
  [
    "a private one",
    `class A { #m${BODY} ${modifiers("#m", 1) + modifiers("#m", 2)} go() { return this.#m(7); } }`,
    "new A().go()",
  ],
  [
    "a static private one",
    `class A { classmethod #m${BODY} ${modifiers("#m", 1, "static") + modifiers("#m", 2, "static")} static result = A.#m(7); }`,
    "A.result",
  ],
  [
    "a multi",
    `class A { multi method m${BODY} multi method m() {} ${modifiers("m", 1) + modifiers("m", 2)} }`,
    "new A().m(7)",
  ],
  [
    "a private multi",
    `class A { multi method #m${BODY} multi method #m() {} ${modifiers("#m", 1) + modifiers("#m", 2)} go() { return this.#m(7); } }`,
    "new A().go()",
  ],
  [
    "a method, from two roles",
    `role R { ${modifiers("m", 1)} } role S { ${modifiers("m", 2)} } class A extends mix(class { m${BODY} }, R, S) {}`,
    "new A().m(7)",
  ],
  [
    "another role's method",
    `role R { ${modifiers("m", 1)} } role S { m${BODY} ${modifiers("m", 2)} } class A extends mix(R, S) {}`,
    "new A().m(7)",
  ],
])("modifiers run in order around %s", (_, classes, call) => {
  expect(evaluate(`${classes} return [${call}, log.join(" ")];`)).toEqual([7, ORDER]);
});

test("they hold for the class and its subclasses only", () => {
  expect(
    evaluate(`
      class Base { m() { log.push("m"); } }
      Object.freeze(Base.prototype);
      class A extends Base { before m() { log.push("before"); } }
      class Sub extends A { after m() { log.push("after"); } }
      return [Base, A, Sub].map((Class) => (new Class().m(), log.splice(0).join(" ")));`),
  ).toEqual(["m", "before m", "before m after"]);
});

test("one modifier may name several methods, each with its own orig and super", () => {
  expect(
    evaluate(`
      class Base { a(x) { return "a" + x; } b(x) { return "b" + x; } }
      class A extends Base {
        #c(x) { return "c" + x; }
        c(x) { return this.#c(x); }
        around a, ["b"], #c(x) { return orig(x + 1); }
        before a, b(x) { log.push(super(...)); }
      }
      const object = new A();
      return [object.a(1), object.b(1), object.c(1), log];`),
  ).toEqual(["a2", "b2", "c2", ["a1", "b1"]]);
});

test("a modifier has a checked signature, self, private names and super", () => {
  const object = evaluate(`
    class Base { m(x) { return x; } name() { return "base"; } }
    class A extends Base {
      #factor = 2;
      around m(x: number = 4) { return [orig(x * self.#factor), orig(...), super.name()]; }
    }
    return new A();`);
  expect(object.m()).toEqual([8, undefined, "base"]);
  expect(thrown(() => object.m("1"))).toMatchObject({
    code: "argument_type",
    message: expect.stringMatching(/^A\.m\(x\): x must be number/),
  });
});

test("orig may be skipped, passed on, called from a function, or shadowed", () => {
  expect(
    evaluate(`
      class A {
        base = 10;
        m(x) { return this.base + x; }
        around m(x) {
          if (x === 0) return "skipped";
          function nested() { return orig(2); }
          return [[1].map(orig)[0], nested(), orig.call(null, 3), ((orig) => orig())(() => "local")];
        }
      }
      return [new A().m(0), new A().m(1)];`),
  ).toEqual(["skipped", [11, 12, 13, "local"]]);
});

test("after waits for a promise, and does not run when the method fails", async () => {
  const [object, log] = evaluate(`
    class A {
      async m(fails) { await null; if (fails) throw new RangeError(); log.push("done"); return 1; }
      n() { throw new RangeError(); }
      after m, n(...) { log.push("after"); }
    }
    return [new A(), log];`);
  await expect(object.m(true)).rejects.toThrow(RangeError);
  expect(() => object.n()).toThrow(RangeError);
  expect([await object.m(false), log]).toEqual([1, ["done", "after"]]);
});

test("the wrapped method keeps its name, length, info and traits, and is not enumerable", () => {
  expect(
    evaluate(`
      const doubled = (fn) => function (...args) { return fn.apply(this, args) * 2; };
      class A {
        static early = new A().m(1, 2);
        method m(a, b) is doubled { return a + b; }
        around m(a, b) { return orig(...) + 1; }
        before m {}
      }
      const { m } = A.prototype;
      return [A.early, m.name, m.length, info(m).keyword, Object.keys(A.prototype)];`),
  ).toEqual([7, "m", 2, "method", []]);
});

test("a getter can be wrapped, and its setter stays", () => {
  expect(
    evaluate(`
      class Base { get size() { return this.held; } set size(value) { this.held = value; } }
      class A extends Base { around size() { return orig() * 2; } }
      return Object.assign(new A(), { size: 2 }).size;`),
  ).toBe(4);
});

test("next keeps its place through an around that awaits and calls orig twice", async () => {
  const method = (name) => `async method m() { return "${name}" + (await next() ?? ""); }`;
  const C = "async around m() { await null; return `C(${await orig()}${await orig()})`; }";
  const calls = evaluate(`${diamond(method, { C })} const d = new D(); return [d.m(), d.m()];`);
  expect(await Promise.all(calls)).toEqual(["DBAC(AA)", "DBAC(AA)"]);
});

test("override is a method that has a parent", () => {
  expect(
    evaluate(`
      class Base { m(x) { return x; } static s() { return 1; } }
      role R { override m(x) { return super(x * 2); } }
      class A extends mix(Base, R) { override m(x) { return next(x + 1); } static override s() { return super() + 1; } }
      return [new A().m(1), A.s()];`),
  ).toEqual([4, 2]);
});

test("override may implement an abstract method of the same file", () => {
  const program = `
    abstract class Shape { abstract area(): number; }
    abstract class Polygon extends Shape {}
    class Square extends mix(class {}, Polygon) { override area() { return 4; } }
    return new Square().area();`;
  expect(evaluate(program, { filename: "main.ts" })).toBe(4);
});

describe("augment", () => {
  const PAGE =
    'class Page { method html(title = "none") { return `<page>${inner() ?? ""}</page>`; } }';

  test("runs where the parent calls inner(), with the arguments of the call", () => {
    expect(
      evaluate(`${PAGE}
        class Article extends Page { augment html(title?) { return title + (inner() ?? ""); } }
        class Plain extends Article {}
        class Note extends Plain { augment html { return "!"; } }
        return [Page, Article, Plain, Note].map((Class) => new Class().html("t")).concat(new Note().html());`),
    ).toEqual([
      "<page></page>",
      "<page>t</page>",
      "<page>t</page>",
      "<page>t!</page>",
      "<page>undefined!</page>",
    ]);
  });

  test("works from a role, under a later parent, past an override, and after an await", async () => {
    const results = evaluate(`${PAGE}
      role Filled { augment html(...) { return "role"; } }
      class Framed extends Page { override html() { return "[" + super() + "]"; } }
      class Leaf extends Framed { augment html(...) { return "leaf"; } }
      class Job { static async method run() { await null; return inner(5); } }
      class Double extends Job { static augment run(n) { return n * 2; } }
      return [new (mix(Page, Filled))().html(), new (mix(class {}, Leaf))().html(), Double.run()];`);
    expect(await Promise.all(results)).toEqual(["<page>role</page>", "[<page>leaf</page>]", 10]);
  });

  test("a binding named inner shadows it", () => {
    expect(
      evaluate(
        `const inner = () => "mine"; class A { method m() { return inner(); } } return new A().m();`,
      ),
    ).toBe("mine");
  });
});

test.each([
  ["before sav() {}", 'before A.sav: there is no method "sav". Did you mean save?'],
  ["after save, other() {}", 'after A.other: there is no method "other"'],
  ["static around save() {}", 'around A.save: there is no method "save"'],
  ["override other() {}", 'override A.other: no parent has a method "other"'],
  ["augment other() {}", 'augment A.other: no parent has a method "other"'],
  ["augment save() {}", "augment A.save: the parent's method never calls inner()"],
])("with nothing to work on, `%s` fails where the class is declared", (member, message) => {
  const error = thrown(() =>
    evaluate(`class Base { save() {} } class A extends Base { ${member} }`),
  );
  expect([error.name, error.message]).toEqual(["TypeError", message]);
  expect(topFrame(error)).not.toContain("runtime");
});

test.each([["", 'A: before R.save: there is no method "save"']])(
  "a role's modifier with nothing to wrap fails the first `new` of `class { %s }`",
  (body, message) => {
    expect(() =>
      evaluate(`role R { before save() {} } class A extends mix(R) { ${body} } new A();`),
    ).toThrow(message);
  },
);

test("a role's modifiers wrap the method with which a class meets its requirement", () => {
  const source = `
    role Logged { method save(); around save() { return "[" + orig() + "]"; } }
    const Base = mix(Logged);
    class A extends Base { save() { return "a"; } }
    class B extends Base { save() { return "b"; } }
    class Sub extends A { save() { return "sub" + super.save(); } }
    return [Sub, A, A, B].map((Class) => new Class().save());`;
  expect(evaluate(source)).toEqual(["sub[a]", "[a]", "[a]", "[b]"]);
});

test("a role's static modifier needs its method inside the mix", () => {
  const source =
    "role R { static before save() {} } class A extends mix(R) { static save() {} } new A();";
  expect(() => evaluate(source)).toThrow(
    "A: before R.save: a role cannot wrap a static method of A",
  );
});

test.each([
  [
    "#x = 1; before #x() {}",
    "modifier_private_target",
    "`before #x` needs a method `#x` in A, with the same `static`.",
    "2:25",
  ],
  [
    "override #x() {}",
    "modifier_private_parent",
    "`override #x` cannot work, because a private method of A has no parent. Write `method #x`.",
    "2:19",
  ],
  [
    "@d before m() {}",
    "modifier_decorated",
    "A decorator cannot stand on `before`, which is no member of A. Put it on the method, or use a trait.",
    "2:10",
  ],
  [
    "before m, constructor() {}",
    "modifier_on_constructor",
    "`before` cannot wrap the constructor of A. Write `method constructor`, and call `super(...)`.",
    "2:20",
  ],
])("`%s` is a compile error", (member, code, message, at) => {
  expect(compileFailure(`${IMPORTS}\nclass A { ${member} }`, { filename: "main.ts" })).toEqual({
    code,
    message,
    at,
  });
});

test("after waits for a bare thenable, and keeps its result", async () => {
  const source = `class A { m() { return { then(resolve) { resolve(1); } }; } after m() { log.push("after"); } }
    return Promise.resolve(new A().m()).then((result) => [result, log]);`;
  expect(await evaluate(source)).toEqual([1, ["after"]]);
});
