import { runModules, thrown } from "../support/run.js";
import { evaluate, topFrame } from "./support.js";

test("a role lies on top of the classes, with private fields and super", () => {
  expect(
    evaluate(`
      class A { m() { return "A"; } n() { return "A"; } }
      class B { o() { return "B"; } }
      role Counted {
        #calls = 0;
        static kind = "counted";
        get calls() { return this.#calls; }
        method m() { self.#calls++; return "role " + super(...); }
        o() { return "role " + super.o(); }
      }
      class C extends mix(Counted, A, B) {}
      const c = new C();
      return [c.m(), c.n(), c.o(), c.calls, new C().calls, C.kind, c instanceof A];`),
  ).toEqual(["role A", "A", "role B", 1, 0, "counted", true]);
});

test("a role is a type for instanceof, isa, signatures and multis", () => {
  expect(
    evaluate(`
      role Named { method same(other: Named) { return other instanceof Named; } }
      class Root {} class Base extends Root {}
      class Direct extends mix(Base, Named) {}
      class Later extends mix(class {}, Direct) {}
      multi fun kind(x: Named) { return "named"; }
      multi fun kind(x: Root) { return "root"; }
      const [direct, later] = [new Direct(), new Later()];
      return [direct.same(later), isa(later, Named), new Base() instanceof Named, 1 instanceof Named,
        kind(direct), kind(new Base()), Named.name];`),
  ).toEqual([true, true, false, false, "named", "root", "Named"]);
});

test("roles are built in the order written, and searched in it", () => {
  expect(
    evaluate(`
      class Base { constructor(x) { log.push("Base" + x); } m() { return "Base"; } }
      role One { a = log.push("One"); method m() { return "One " + next(); } }
      role Two { constructor(x) { super(x); log.push("Two" + x); } method m() { return "Two " + next(); } }
      class C extends mix(Base, One, Two, One) { method m() { return next(); } }
      return [new C(1).m(), log, parentsOf(C).map((each) => each.name)];`),
  ).toEqual(["One Two Base", ["Base1", "One", "Two1"], ["One", "Two", "Base"]]);
});

test("inside a role, its name leads to the static members of that use", () => {
  expect(
    evaluate(`
      role Numbered {
        static #last = 0;
        static step = 2;
        id = Numbered.#last += Numbered.step;
        around m(Numbered) { return Numbered.step; }
      }
      const [A, B] = [1, 2].map(() => mix(class { m() {} }, Numbered));
      return [new A().id, new A().id, new B().id, new A().m({ step: "shadowed" })];`),
  ).toEqual([2, 4, 2, "shadowed"]);
});

test("a role that two parents have runs once for next.unseen", () => {
  expect(
    evaluate(`
      role R { method m() { return "R" + (next.unseen() ?? ""); } }
      class B extends mix(R) { method m() { return "B" + next.unseen(); } }
      class C extends mix(R) { method m() { return "C" + (next.unseen() ?? ""); } }
      return new (mix(B, C))().m();`),
  ).toBe("BRC");
});

describe("a role with a signature", () => {
  const COUNTER = `role Counter(field: string, :step = 1) {
    #count = 0;
    method [field]() { return self.#count += step; }
  }`;

  test("is made anew from each list of arguments", () => {
    expect(
      evaluate(`${COUNTER}
        const Hits = Counter("hits");
        class Page extends mix(Hits, Counter("misses", { step: 5 })) {}
        const page = new Page();
        return [page.hits(), page.hits(), page.misses(), page instanceof Counter, page instanceof Hits,
          page instanceof Counter("hits"), parentsOf(Page).length === 1 && parentsOf(Page)[0] === Counter];`),
    ).toEqual([1, 2, 5, true, true, false, true]);
  });

  test("checks its arguments", () => {
    const error = thrown(() => evaluate(`${COUNTER} Counter(1);`));
    expect(error.code).toBe("argument_type");
    expect(error.message).toMatch(/^Counter\(field, :step\): field must be string/);
    expect(thrown(() => evaluate(`${COUNTER} mix(Counter);`)).code).toBe("argument_count");
  });

  test("needs no call when it needs no arguments, and may name itself", () => {
    expect(
      evaluate(
        `role R(:n = 3) { method m() { return [n, self instanceof R]; } } return new (mix(R))().m();`,
      ),
    ).toEqual([3, true]);
  });
});

describe("a requirement", () => {
  const ROLE = "role Drawable { method draw(); method render() { return self.draw(); } }";

  test.each([
    "class A extends mix(Drawable) { draw() { return 1; } }",
    "class A extends mix(class { draw() { return 1; } }, Drawable) {}",
    "class A extends mix(class {}, class { draw() { return 1; } }, Drawable) {}",
    "role Pen { draw() { return 1; } } class A extends mix(Drawable, Pen) {}",
    "class Abstract extends mix(Drawable) {} class A extends Abstract { draw() { return 1; } }",
    "class A extends mix(Drawable) { draw = () => 1; }",
    "class A extends mix(Drawable) { 'draw' = [() => 1][0]; }",
    "const key = 'draw'; class A extends mix(Drawable) { [key] = function () { return 1; }; }",
    "class A extends mix(Drawable) { method constructor(f = () => 1) { super(); self.draw = f; } }",
    "class A extends mix(class { draw = () => 1; }, Drawable) {}",
    "class A extends mix(class {}, class { draw = () => 1; }, Drawable) {}",
    "function Old() { this.draw = () => 1; } class A extends mix(Old, Drawable) {}",
    "role Pen { draw = () => 1; } class A extends mix(Drawable, Pen) {}",
    "class Abstract extends mix(Drawable) {} class A extends Abstract { draw = () => 1; }",
  ])("is met by: %s", (classes) => {
    expect(evaluate(`${ROLE} ${classes} return new A().render();`)).toBe(1);
  });

  test.each([
    "class A extends mix(Drawable) { draw = 'text'; other = () => 1; }",
    "class A extends mix(Drawable) { draw = { a: 1 }\n other = draw => 1 }",
    "class A extends mix(Drawable) { draw; static draw = () => 1; }",
    "class A extends mix(Drawable) { m(other, key) { other.draw = this[key] = this.draw === m; /* this.draw = m */ } }",
    "class A extends mix(class { draw = Math.PI; }, Drawable) {}",
  ])("is not met by: %s", (classes) => {
    expect(() => evaluate(`${ROLE} ${classes} new A();`)).toThrow(
      'A: the role Drawable requires a method "draw"',
    );
  });

  test("that is unmet fails each `new`, before any constructor of a parent runs", () => {
    const Shape = evaluate(`${ROLE}
      class Base { constructor() { throw new RangeError(); } }
      return class Shape extends mix(Base, Drawable) {};`);
    for (const error of [thrown(() => new Shape()), thrown(() => new Shape())]) {
      expect(error.message).toBe(
        'Shape: the role Drawable requires a method "draw". Define it in Shape, or in a parent',
      );
      expect(topFrame(error)).toContain("new Shape");
    }
  });

  test("may be static, or computed", () => {
    const program = (body) => `role R(key) { classmethod make(); method [key](); }
      class A extends mix(R("go")) { ${body} } new A();`;
    expect(() => evaluate(program("go() {}"))).toThrow('requires a method "make"');
    expect(() => evaluate(program("static make() {}"))).toThrow('requires a method "go"');
  });
});

describe("two roles that give one method", () => {
  const ROLES =
    "role Dog { method speak() { return 1; } } role Cat { method speak() { return 2; } }";

  test.each(["", "before speak() {}"])("conflict, in a class with the body `%s`", (body) => {
    expect(() =>
      evaluate(
        `${ROLES} class Pet extends mix(class { speak() {} }, Dog, Cat) { ${body} } new Pet();`,
      ),
    ).toThrow(
      'Pet: the roles Dog and Cat both give the method "speak". Define it in Pet to settle the conflict',
    );
  });

  test("conflict as a getter and a setter, since one would hide the other", () => {
    expect(() =>
      evaluate("role G { get x() {} } role S { set x(v) {} } new (mix(G, S))();"),
    ).toThrow('the roles G and S both give the method "x"');
  });

  test("do not if the class defines it", () => {
    expect(
      evaluate(
        `${ROLES} class Pet extends mix(Dog, Cat) { speak() { return 3; } } return new Pet().speak();`,
      ),
    ).toBe(3);
  });

  test("pool their variants if it is a multi, as classes do", () => {
    expect(
      evaluate(`
        role Numbers { multi method show(x: number) { return "number"; } }
        role Strings { multi method show(x: string) { return "string"; } }
        class A { multi method show(x: boolean) { return "boolean"; } }
        class B { multi method show(x: null) { return "null"; } }
        const object = new (class extends mix(A, B, Numbers, Strings) {})();
        return [1, "", true, null].map((each) => object.show(each));`),
    ).toEqual(["number", "string", "boolean", "null"]);
  });
});

test.each([
  [
    "new R();",
    "R is a role, which has no instances of its own. Put it in a class: class extends mix(R) {}",
  ],
  ["new (class extends R {})();", "R is a role, which has no instances of its own."],
  ["R(1);", "The role R has no signature, and takes no arguments"],
])("a role is no class: %s", (use, message) => {
  expect(() => evaluate(`role R {} ${use}`)).toThrow(message);
});

test("roles are exported and imported, from TypeScript too", () => {
  const { result } = runModules({
    "main.js": `import { mix } from "funq"; import Loud, { Boxed } from "./roles.ts";
      const object = new (mix(Loud, Boxed(1)))();
      export const result = [object.shout(), Loud.name];`,
    "roles.ts": `import { role, method } from "funq";
      export role Boxed<T>(value: T) { private readonly held: T = value; method get(): T { return self.held; } }
      export default role Loud { method get(): unknown; method shout(): string { return self.get() + "!"; } }`,
  });
  expect(result).toEqual(["1!", "Loud"]);
});
