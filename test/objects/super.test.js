import { DispatchError } from "funq";
import { compile } from "funq/compiler";
import { compileFailure, run, thrown } from "../support/run.js";
import { evaluate, IMPORTS, topFrame } from "./support.js";

const ECHO =
  "class Echo { m(...args) { return args; } static m(...args) { return ['static', ...args]; } }";

describe("super(…)", () => {
  test("calls the parent's method of the same name", () => {
    expect(
      evaluate(`${ECHO}
        class A extends Echo {
          method m(a) { return super(a, a + 1); }
          classmethod m(a) { return super(a); }
        }
        return [new A().m(1), A.m(2)];`),
    ).toEqual([
      [1, 2],
      ["static", 2],
    ]);
  });

  test("evaluates its arguments once each, in order", async () => {
    expect(
      await evaluate(`${ECHO}
        class A extends Echo {
          async method m(n) { const list = [n]; return super(n, ...list, list.push(n++), await n, ...super(n + 1)); }
        }
        class B extends A { around m(n) { return super(orig === orig ? n : 0); } }
        return Promise.all([new A().m(1), new B().m(5)]);`),
    ).toEqual([
      [1, 1, 2, 2, 3],
      [5, 5, 2, 6, 7],
    ]);
  });

  test("works under symbols, numbers and keys that are computed once for each class", () => {
    expect(
      evaluate(`
        const tag = Symbol();
        class Base { [tag]() { return "tag"; } 1() { return 1; } a() { return "a"; } b() { return "b"; } }
        class A extends Base { method [tag]() { return super() + "!"; } method 1() { return super() + 1; } }
        const keys = ["a", "b"];
        const made = [];
        while (keys.length) made.push(class extends Base { method [keys.shift()]() { return super() + "!"; } });
        return [new A()[tag](), new A()[1](), new made[0]().a(), new made[1]().b()];`),
    ).toEqual(["tag!", 2, "a!", "b!"]);
  });

  test("works in an object literal, and in a method that a static field calls", () => {
    expect(
      evaluate(`${ECHO}
        const object = { __proto__: Echo.prototype, method m(a) { return super(a, 2); } };
        class A extends Echo { static first = new A().m(3); method m(a) { return super(...); } }
        return [object.m(1), A.first];`),
    ).toEqual([[1, 2], [3]]);
  });

  test("finds a method that the parent gains later", () => {
    expect(
      evaluate(`
        class Base {}
        class A extends Base { method m() { return super(); } }
        Base.prototype.m = () => "late";
        return new A().m();`),
    ).toBe("late");
  });

  test.each([
    ["class A extends Object { method m() { super(); } } new A().m();", "A.m"],
    ["class A { method m() { super(...); } } new A().m();", "A.m"],
    ["class A { classmethod m() { super(); } } A.m();", "A.m"],
    ["class A { method #m() { super(); } go() { this.#m(); } } new A().go();", "A.#m"],
    ["const a = { method m() { super(); } }; a.m();", "m"],
  ])("throws no_next from the user's frame: %s", (program, name) => {
    const error = thrown(() => evaluate(program));
    expect(error).toBeInstanceOf(DispatchError);
    expect(error.code).toBe("no_next");
    expect(error.message).toContain(`${name}: no parent has a method`);
    expect(topFrame(error)).toMatch(/\bm\b/);
  });

  test("follows the parents that a hook names, for as far as they have the method", () => {
    expect(
      evaluate(`
        class Top { m(x) { return "Top" + x + this.id; } static m() { return "static"; } }
        class Named extends Top { method m(x) { return "Named" + super(...); } }
        class Real { m() { return "Real"; } n() { return "Real"; } }
        class Stand extends Real {
          id = 1;
          [parentsOf.hook]() { return [class {}, Named]; }
          static [parentsOf.hook]() { return [Top]; }
          method m(x) { return super(x + 1); }
          method n() { return super(); }
          classmethod m() { return super(); }
        }
        const spy = { id: 2, [parentsOf.hook]: () => [Named], method toString() { return super(); } };
        const inner = { [parentsOf.hook]: () => [{ m: () => "far" }], method m() { return super(); } };
        const outer = { [parentsOf.hook]: () => [inner], method m() { return super(); } };
        return [new Stand().m(1), new (class extends Stand {})().m(1), new Stand().n(), Stand.m(), outer.m(), String(spy)];`),
    ).toEqual(["NamedTop21", "NamedTop21", "Real", "static", "far", "[object Object]"]);
  });

  test.each([
    "({ [parentsOf.hook]: () => [class {}], method m() { super(); } }).m();",
    `class A { [parentsOf.hook]() { return [B]; } method m() { super(); } }
     class B extends A { method m() { super(); } } new A().m();`,
  ])("throws no_next where the hook leads to no method: %#", (program) => {
    expect(thrown(() => evaluate(program)).code).toBe("no_next");
  });

  test("is a compile error outside a method", () => {
    expect(compileFailure(`${IMPORTS}\nmethod m() { super(); }`)).toMatchObject({
      code: "super_misplaced",
      at: "2:13",
    });
  });

  test("is a compile error in a signature", () => {
    expect(compileFailure(`${IMPORTS}\nclass A { method m(x = super()) {} }`)).toEqual({
      code: "redispatch_in_signature",
      message: "`super(…)` cannot stand in a signature. Move it into the method's body.",
      at: "2:23",
    });
  });
});

describe("(...)", () => {
  test.each(["super", "next"])("gives %s the arguments as they were received", (call) => {
    expect(
      evaluate(`${ECHO}
        class A extends Echo {
          method m(a: number is coerce, b = 5, c = 6, ...) {
            a = b = "changed";
            return [1].map(() => (() => ${call}(...))())[0];
          }
        }
        return [new A().m("1"), new A().m("1", undefined, 3, 4)];`),
    ).toEqual([["1"], ["1", undefined, 3, 4]]);
  });

  test("is not disturbed by writes to `arguments` or to a rest parameter", () => {
    expect(
      evaluate(`${ECHO}
        class A extends Echo { method m(...all) { all.pop(); arguments[0] = 9; return super(...); } }
        return new A().m(1, 2);`),
    ).toEqual([1, 2]);
  });

  test("holds in a sloppy script, where parameters are tied to `arguments`", () => {
    const { result } = run(
      `const { method, next } = require("funq");
      const parent = { m(...args) { return args; }, n(...args) { return args; } };
      const object = {
        __proto__: parent,
        method m(a, b ??= 2) { a = "changed"; return super(...); },
        method n(a) { a = "changed"; return next(...); },
      };
      exports.result = [object.m(1, null), object.n(1)];`,
      { filename: "main.cjs" },
    );
    expect(result).toEqual([[1, null], [1]]);
  });

  test("works in a constructor, and in async and generator methods", async () => {
    const [args, promised, yielded] = evaluate(`
      class Base { constructor(...args) { this.args = args; } m(a) { return a; } *g(a) { yield a; } }
      class A extends Base {
        method constructor(a, b = 2) { a = 0; super(...); }
        async method m(a) { a = 0; await null; return super(...); }
        method *g(a: number) { a = 0; yield* super(...); }
      }
      const a = new A(1);
      return [a.args, a.m(3), [...a.g(4)]];`);
    expect([args, await promised, yielded]).toEqual([[1], 3, [4]]);
  });
});

test("a class that uses none of this imports nothing", () => {
  const source =
    'import "funq/all"; export class A extends B { method m(a) { return super.m(a); } }';
  const { code } = compile(source, { filename: "main.js", checks: false, info: false });
  expect(code).not.toMatch(/import|static/);
});
