import { EventEmitter } from "node:events";
import { isa, mix } from "funq";
import { thrown } from "../support/run.js";
import { evaluate, topFrame } from "./support.js";

// Classes as the engine sees them, whatever Babel does to this file.
const plain = (source) => new Function(`return ${source}`)();

test("looks members up depth first, left to right, with Object last", () => {
  const tag = Symbol();
  class A {
    one() {
      return "A";
    }
    static one() {
      return "A";
    }
  }
  class B extends A {}
  class C extends A {
    one() {
      return "C";
    }
    two() {
      return "C";
    }
    toString() {
      return "C";
    }
    [tag]() {
      return "C";
    }
    static one() {
      return "C";
    }
    static self() {
      return this;
    }
  }
  class D extends mix(B, C) {}
  const d = new D();
  expect([d.one(), d.two(), `${d}`, d[tag](), D.one(), D.self()]).toEqual([
    "A",
    "C",
    "C",
    "C",
    "A",
    D,
  ]);
  expect(d.constructor).toBe(D);
  expect(Object.keys(d)).toEqual([]);
});

test("inherits accessors and static fields as `extends` does", () => {
  class Sized {
    static unit = "cm";
    get double() {
      return this.size * 2;
    }
    set double(value) {
      this.size = value / 2;
    }
  }
  class Box extends mix(class {}, Sized) {}
  const box = Object.assign(new Box(), { double: 8 });
  Sized.unit = "mm";
  expect([box.size, box.double, Box.unit]).toEqual([4, 8, "mm"]);
  Box.unit = "m";
  expect([Box.unit, Sized.unit]).toEqual(["m", "mm"]);
});

test("runs every constructor with the arguments; of two fields, the first parent's stays", () => {
  const log = [];
  class A {
    shared = "A";
    constructor(...args) {
      log.push(["A", new.target.name, ...args]);
    }
  }
  class B {
    shared = "B";
    own = "B";
    constructor(...args) {
      log.push(["B", new.target.name, ...args]);
    }
  }
  function Old(first) {
    this.first = first;
  }
  class C extends mix(A, B, Old) {}
  expect({ ...new C(1, 2) }).toEqual({ shared: "A", own: "B", first: 1 });
  expect(log).toEqual([
    ["A", "C", 1, 2],
    ["B", "C", 1, 2],
  ]);
});

test("the closures of a later parent's constructor act on the real object", () => {
  const Secret = plain("class { #value = 7; reveal() { return this.#value; } }");
  class Counter {
    count = 0;
    bump = () => ++this.count + this.reveal();
  }
  const [one, two] = [1, 2].map(() => new (mix(Secret, Counter))());
  one.count = 10;
  expect([one.bump(), one.count, two.bump(), two.count]).toEqual([18, 11, 8, 1]);
});

test("a later parent may be a function that tests `this instanceof`, and call a subclass's method", () => {
  function Old() {
    if (!(this instanceof Old)) throw new TypeError("Cannot call a class as a function");
    this.label = `${new.target.name} ${this.describe()}`;
  }
  class Modern extends mix(class {}, Old) {
    describe() {
      return "described";
    }
  }
  expect(new Modern().label).toBe("Modern described");
});

test("an EventEmitter works as a later parent", () => {
  const object = new (mix(class {}, EventEmitter))();
  const heard = [];
  object.on("ping", (value) => heard.push(value)).emit("ping", 1);
  expect(heard).toEqual([1]);
});

test("a constructor that throws leaves nothing behind", () => {
  class Fussy {
    constructor(value) {
      if (!value) throw new RangeError();
      this.value = value;
    }
  }
  class Inner extends mix(class {}, Fussy) {}
  class Outer extends mix(class {}, Inner) {}
  expect(() => new Outer(0)).toThrow(RangeError);
  expect([new Inner(1).value, new Outer(2).value, new Inner(3).value]).toEqual([1, 2, 3]);
});

test("instanceof knows the first parent; isa, signatures and multis know all", () => {
  expect(
    evaluate(`
      class A {} class Root {} class B extends Root {} class C extends mix(A, B) {}
      fun take(b: B, Class: typeof Root) { return "taken"; }
      multi fun kind(x: Root) { return "root"; }
      multi fun kind(x: B) { return "b"; }
      const c = new C();
      return [c instanceof A, c instanceof B, isa(c, Root), isa(new A(), B), take(c, C), kind(c)];`),
  ).toEqual([true, false, true, false, "taken", "b"]);
});

test("never changes a parent", () => {
  const [A, B] = [
    class {
      a() {}
    },
    class {
      b() {}
      static s = 1;
    },
  ];
  for (const each of [A, B, A.prototype, B.prototype]) Object.freeze(each);
  const object = new (mix(A, B))();
  expect([isa(object, B), typeof object.b]).toEqual([true, "function"]);
});

describe("a class with private state, or a built-in,", () => {
  test("works as the first parent, also when a later one shares it", () => {
    const Secret = plain("class { #value = 7; reveal() { return this.#value; } }");
    class Twice extends Secret {
      twice() {
        return this.reveal() * 2;
      }
    }
    expect(new (mix(class extends Secret {}, Twice))().twice()).toBe(14);
    expect(
      new (mix(
        Map,
        class {
          tag = 1;
        },
      ))([[1, 2]]).get(1),
    ).toBe(2);
  });

  test.each([
    ["class B { #x = 1; }", "B has #private state (#x)"],
    [
      "class B { m() { return `${{ a: '}' }.a}` + /[}'/]/; } async *#x() {} }",
      "B has #private state (#x)",
    ],
    ["class B extends (class Root { #x; }) {}", "B extends Root, which has #private state (#x)"],
    ["Map", "Map is a built-in"],
    ["class B extends Error {}", "B extends Error, which is a built-in"],
  ])("is refused as a later one: %s", (source, cause) => {
    const error = thrown(() => mix(class A {}, plain(source)));
    expect(error).toBeInstanceOf(TypeError);
    expect(error.message).toContain(`${cause}, so it works only as the first parent.`);
  });

  test.each([
    "class { color = '#fff'; /* #x; */ tag = `#y ${1} #z`; pattern = /#w/; } // #v\n",
    "class B { static #count = 0; static async *#all() {} id = ++B.#count; }",
    "class { make() { return class { #x; }; } }",
  ])("is not mistaken for: %s", (source) => {
    const Later = plain(source);
    expect(isa(new (mix(class {}, Later))(), Later)).toBe(true);
  });
});

test.each([
  [
    [undefined],
    "mix(A, ?): argument 2 must be a class or a role, got undefined. Is it declared later, or imported in a circle?",
  ],
  [[{ a: 1 }], "mix(A, ?): argument 2 must be a class or a role, got object { a }"],
  [
    [plain("({ arrow: () => {} }).arrow")],
    "mix(A, arrow): argument 2 must be a class or a role, got function arrow",
  ],
])("refuses what is no class: %p", (others, message) => {
  const error = thrown(() => mix(class A {}, ...others));
  expect(error.message).toBe(message);
  expect(topFrame(error)).toContain("mix.test.js");
});

test("refuses to mix nothing", () => {
  expect(() => mix()).toThrow("mix(): give it at least one class or role");
});

test("thirty stacked diamonds take work in proportion to their classes, not their paths", () => {
  const diamonds = Array.from(
    { length: 30 },
    (_, level) => `
    class L${level} extends D${level} { left${level} = 1; method all() { return 1 + next.unseen(); } }
    class R${level} extends D${level} { right${level} = 1; side${level}() { return ${level}; } method all() { return 1 + (next.unseen() ?? 0); } }
    class D${level + 1} extends mix(L${level}, R${level}) {}`,
  );
  const result = evaluate(`
    class D0 { constructor() { log.push(1); } method all() { return 1 + next.unseen(); } }
    ${diamonds.join("")}
    class Bottom extends D30 { method only() { return next() ?? "none"; } }
    multi fun depth(x: D0) { return "far"; }
    multi fun depth(x: R0) { return "near"; }
    const object = new Bottom();
    return {
      roots: log.length,
      fields: Object.keys(object).length,
      parents: parentsOf(Bottom).length,
      calls: [object.side0(), object.only(), object.all(), depth(object)],
      found: [isa(object, R0), isa(object, Map), findParent(object, "none"), dispatchToAll(object, "none")],
    };`);
  expect(result).toEqual({
    roots: 31,
    fields: 60,
    parents: 91,
    calls: [0, "none", 61, "near"],
    found: [true, false, undefined, []],
  });
});

test("a later parent's field that holds `this` holds the real object", () => {
  const source = `class A {} class B { me = this; } const d = new (class extends mix(A, B) {})(); return d.me === d;`;
  expect(evaluate(source)).toBe(true);
});
