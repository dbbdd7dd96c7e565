import { transformSync } from "@babel/core";
import { info } from "funq";
import { transformSync as swc } from "funq/swc";
import { run } from "../support/run.js";
import { outcome, program } from "./support.js";

test("a multi method has self, private names and super, and leaves nothing else on the class", () => {
  const { Child, Dog } = program(`
    class Parent { greet() { return "parent of " + this.name; } }
    export class Child extends Parent {
      #limit = 3;
      name = "child";
      multi method m(n: number where n > self.#limit) { return "above"; }
      multi method m(n: number) { return this.#limit; }
      multi m(dog: Dog) { return super.greet(); }
      multi method *m(s: string where s = "x") { yield super.greet(); }
    }
  `);
  const child = new Child();
  expect([child.m(4), child.m(3), child.m(new Dog()), ...child.m()]).toEqual([
    "above",
    3,
    "parent of child",
    "parent of child",
  ]);
  expect(Reflect.ownKeys(Child.prototype)).toEqual(["constructor", "m"]);
  expect([Object.keys(Child.prototype), child.m.name]).toEqual([[], "m"]);
  expect(outcome(() => child.m.call(undefined, 4))).toBe("invocant_type");
});

describe("inheritance", () => {
  const source = `
    export class A {
      multi method m(x: Animal) { return "A animal"; }
      multi method m(x: Puppy) { return "A puppy"; }
      multi method m(x: number) { return "A number"; }
    }
    export class B extends A {
      multi method m(x: Dog) { return "B dog"; }
      multi method m(x: number) { return "B number, then " + next(...); }
      multi method m(x: string) { return super.m(0); }
    }
    export class C extends B {}`;

  test("a subclass adds to its parents' variants, and never changes them", () => {
    const { A, C, Dog, Puppy, Cat } = program(source);
    const values = [new Cat(), new Dog(), new Puppy(), 1, "s"];
    for (let round = 0; round < 2; round++) {
      expect(values.map((each) => new C().m(each))).toEqual([
        "A animal",
        "B dog",
        "A puppy",
        "B number, then A number",
        "A number",
      ]);
      expect(values.map((each) => outcome(() => new A().m(each)))).toEqual([
        "A animal",
        "A animal",
        "A puppy",
        "A number",
        "no_match",
      ]);
    }
  });

  test("a variant that a parent gains later reaches its subclasses", () => {
    const { results } = program(`${source}
      const before_ = new C().m(new Cat());
      addVariant(A.prototype.m, [Cat], function () { return this.constructor.name; });
      export const results = [before_, new C().m(new Cat()), info(B.prototype.m).variants.length];`);
    expect(results).toEqual(["A animal", "C", 7]);
  });

  test("even a chain of tests gives way to a better inherited variant", () => {
    const { B } = program(`
      class A { multi method m(0) { return "zero"; } }
      export class B extends A { multi method m(n: number) { return "number"; } }
    `);
    expect([new B().m(0), new B().m(1), new B().m(0)]).toEqual(["zero", "number", "zero"]);
  });

  test("next goes on to an ordinary method of a parent", () => {
    const { B } = program(`
      class A { m(x) { return "plain " + x; } }
      export class B extends A { multi method m(n: number) { return next.actual(n + 1); } }
    `);
    expect(new B().m(1)).toBe("plain 2");
  });

  test("a parent's modifier still wraps the variants that a subclass inherits", () => {
    const { B, log } = program(`
      export const log = [];
      class A { multi method m(n: number) { return "number"; } before m(...) { log.push("before"); } }
      export class B extends A { multi method m(s: string) { return "string"; } }
    `);
    expect([new B().m(1), new B().m("s"), log]).toEqual(["number", "string", ["before"]]);
  });

  test("of equally near parents with one signature the left comes first, but other ties stand", () => {
    const variant = (name) => `multi method m(n: number) { return "${name}" + (next(...) ?? ""); }`;
    const { D, Dog } = program(`
      class A { ${variant("A")} }
      class B extends A { ${variant("B")} multi method m(a: Dog, b: Animal) {} }
      class C extends A { ${variant("C")} multi method m(a: Animal, b: Dog) {} }
      export class D extends mix(B, C) { ${variant("D")} }
    `);
    expect([new D().m(1), outcome(() => new D().m(new Dog(), new Dog()))]).toEqual([
      "DBCA",
      "ambiguous",
    ]);
  });

  test("a mix has the variants of every parent and role, and a role's win", () => {
    const { D, E } = program(`
      class B { multi method m(n: number) { return "B"; } multi method m(x: null) { return "B"; } }
      class C { multi method m(s: string) { return "C"; } }
      role R { multi method m(b: boolean) { return "R"; } multi method m(x: null) { return "R"; } }
      role S(label) { multi method m(d: Date) { return label; } }
      export class D extends mix(B, C) {}
      export class E extends mix(B, C, R, S("S")) { multi method m() { return "E"; } }
    `);
    expect([1, "s", null].map((each) => new D().m(each))).toEqual(["B", "C", "B"]);
    expect([1, "s", true, null, new Date()].map((each) => new E().m(each))).toEqual([
      "B",
      "C",
      "R",
      "R",
      "S",
    ]);
  });
});

test("static variants are inherited, and ready for static fields", () => {
  const { A, B } = program(`
    export class A {
      static first = A.of(1);
      static multi method of(n: number) { return self.name + " number"; }
      multi fun of(n: null) { return "null"; }
      multi method of(n: number) { return "instance"; }
    }
    export class B extends A { static multi method of(s: string) { return "string"; } }
  `);
  expect([A.first, B.of(1), B.of(null), B.of(""), new B().of(1)]).toEqual([
    "A number",
    "B number",
    "null",
    "string",
    "instance",
  ]);
  expect(outcome(() => A.of(""))).toBe("no_match");
});

test("private variants belong to each class that a factory makes", () => {
  const { make } = program(`
    export const make = (label) => class {
      #label = label;
      multi method #m(n: number where self.#label) { return self.#label; }
      multi method #m(dog: Dog) { return "dog"; }
      static multi method #s(n: number) { return "static " + label; }
      call(x) { return this.#m(x); }
      static call() { return this.#s(1); }
    };
  `);
  const [A, B] = [make("a"), make("b")];
  expect([new A().call(1), new B().call(1), A.call(), B.call()]).toEqual([
    "a",
    "b",
    "static a",
    "static b",
  ]);
  expect(outcome(() => new A().call(""))).toBe("no_match");
});

test("a computed name is evaluated once", () => {
  const { A, key, count } = program(`
    export const key = Symbol("key");
    export let count = 0;
    const name = () => (count++, key);
    export class A {
      multi method [name()](n: number) { return "number"; }
      multi method [name()](s: string) { return "string"; }
    }
  `);
  expect([new A()[key](1), new A()[key](""), count]).toEqual(["number", "string", 1]);
});

test("a class may name itself in its variants", () => {
  const { Vector } = program(`
    export const Vector = class Self {
      multi method add(other: Self) { return "vector"; }
      multi method add(n: number) { return "number"; }
    };
  `);
  expect([new Vector().add(new Vector()), new Vector().add(1)]).toEqual(["vector", "number"]);
});

test("an object literal's multi method is enumerable, and has super", () => {
  const { object } = program(`
    export const object = {
      n: 1,
      multi method m(n: number) { return self.n + n; },
      multi method m(s: string) { return super.greet(); },
      last: true,
    };
    Object.setPrototypeOf(object, { greet() { return "hello " + this.n; } });
  `);
  expect([object.m(1), object.m(""), Object.keys(object)]).toEqual([
    2,
    "hello 1",
    ["n", "m", "last"],
  ]);
});

describe("multi method constructor", () => {
  test("has super(), self, new.target and fields", () => {
    const { Point } = program(`
      class Base { constructor(tag) { this.tag = tag; } }
      export class Point extends Base {
        field = "set";
        multi method constructor(x: number, y: number where y >= x = x) { super("xy"); self.at = [x, y]; }
        multi method constructor({ x, y }) { super(new.target.name); self.at = [x, y]; }
        multi method constructor(text: string) { return new Point(+text); }
      }
    `);
    expect({ ...new Point(1) }).toEqual({ tag: "xy", field: "set", at: [1, 1] });
    expect({ ...new (class Sub extends Point {})({ x: 1, y: 2 }) }).toEqual({
      tag: "Sub",
      field: "set",
      at: [1, 2],
    });
    expect(info(Point).variants.map((each) => each.argsMax)).toEqual([2, 1, 1]);
    expect(new Point("3").at).toEqual([3, 3]);
    expect(() => new Point(2, 1)).toThrow("new Point(number, number): no variant matches");
  });

  test("has parameter properties", () => {
    const { A, B } = run(
      `import { multi } from "funq";
       export class A {
         multi method constructor(public n: number) {}
         multi method constructor(private readonly s: string, public m = 1) {}
       }
       export class B extends A { multi method constructor(public b: boolean) { super(1); } }`,
      { filename: "main.ts" },
    );
    expect([{ ...new A(1) }, { ...new A("s") }, { ...new B(true) }]).toEqual([
      { n: 1 },
      { s: "s", m: 1 },
      { n: 1, b: true },
    ]);
  });
});

test("which takes a method, and a receiver for the wheres that need one", () => {
  const { lines } = program(`
    class A {
      limit = 1;
      multi method m(n: number where n > self.limit) {}
      multi method m(n: number, label where label = "x") {}
      multi method m(s: string, label where label = "x") {}
    }
    const a = new A();
    export const lines = [which.call(a, a.m, 2), which(a.m, 0, "y"), which(a.m, "s")].map((each) => each.line);
  `);
  expect(lines).toEqual([4, 5, 6]);
});

describe("constructors, super and decorators survive compiling for old engines", () => {
  const source = `
    import { multi } from "funq";
    const bracketed = (method) => function (...args) { return "<" + method.apply(this, args) + ">"; };
    class Parent { greet() { return "parent " + this.n; } }
    class Child extends Parent {
      multi method constructor(n: number) { super(); self.n = n; }
      multi method constructor(s: string, times where times > 0 = 2) { super(); self.n = s.length * times; }
      @bracketed multi method greet(a: number) { return super.greet(); }
      multi method greet(a: string) { return a; }
    }
    export const results = [new Child(1).greet(0), new Child("abc").greet(0), new Child(1).greet("s")];`;
  const withSwc = (target) => () =>
    swc(source, {
      filename: "main.js",
      jsc: {
        target,
        parser: { syntax: "ecmascript", decorators: true },
        transform: { decoratorVersion: "2022-03" },
      },
      module: { type: "commonjs" },
    });
  const withBabel = () =>
    transformSync(source, {
      filename: "main.js",
      configFile: false,
      plugins: [["@babel/plugin-proposal-decorators", { version: "2023-11" }]],
      presets: [require("funq/babel"), ["@babel/preset-env", { targets: "ie 11" }]],
    });

  test.each([
    ["Babel", withBabel],
    ["SWC, ES5", withSwc("es5")],
    ["SWC, ES2020", withSwc("es2020")],
  ])("%s", (_, build) => {
    const exports = {};
    new Function("exports", "require", build().code)(exports, require);
    expect(exports.results).toEqual(["<parent 1>", "<parent 6>", "<s>"]);
  });
});
