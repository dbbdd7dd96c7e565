import { dispatchToAll, findParent, mix, parentsOf } from "funq";
import { thrown } from "../support/run.js";
import { evaluate } from "./support.js";

class A {
  m(x) {
    return "A" + x;
  }
  static s() {
    return "A";
  }
  get g() {
    return "A";
  }
}
class B extends A {}
class C extends A {
  m(x) {
    return "C" + x;
  }
  static s() {
    return this.name;
  }
  get g() {
    return this.field;
  }
}
class D extends mix(B, C) {
  field = "field";
  m(x) {
    return "D" + x;
  }
}

describe("dispatchToAll", () => {
  test("calls each class's own method, once for each path or once in all", () => {
    expect(dispatchToAll(new D(), "m", 1)).toEqual(["D1", "A1", "C1", "A1"]);
    expect(dispatchToAll.unseen(new D(), "m", 1)).toEqual(["D1", "A1", "C1"]);
    expect(dispatchToAll(new D(), "toString")).toEqual([]);
  });

  test("works on classes, getters and plain objects", () => {
    expect(dispatchToAll.unseen(D, "s")).toEqual(["A", "D"]);
    expect(dispatchToAll.unseen(new D(), "g")).toEqual(["A", "field"]);
    expect(dispatchToAll({ __proto__: { m: () => 2 }, m: () => 1 }, "m")).toEqual([1, 2]);
  });

  test("runs a method once, inside the modifiers that a subclass or a role has put on it", () => {
    expect(
      evaluate(`
        class A { m() { return "A"; } }
        class B extends A { m() { return "B"; } }
        class C extends B { around m() { return "(" + orig() + ")"; } }
        role R { around m() { return "[" + orig() + "]"; } }
        class D extends mix(C, R) { m() { return "D"; } }
        return dispatchToAll(new D(), "m");`),
    ).toEqual(["D", "[(B)]", "A"]);
  });

  test("gives each class of a multi a turn with its own variants, if it has one that fits", () => {
    expect(
      evaluate(`
        class A { m(x) { return "plain"; } }
        class B extends A { multi method m(x: string) { return "B"; } multi method m(x: 0) { return "B0"; } }
        class C extends B { multi method m(x: number where log.push(x) && x > 0) { return "C"; } }
        class D extends C { multi method m(x) { return "D"; } multi method m(x: 0) { return "D" + next(...); } }
        return [["", 1, null].map((each) => dispatchToAll(new D(), "m", each).join()), [...log],
          dispatchToAll(new C(), "m", 0), dispatchToAll(new D(), "m", 0)[0]];`),
    ).toEqual([["D,B,plain", "D,C,plain", "D,plain"], [1], ["B0", "plain"], "DD"]);
  });

  test("runs the modifiers of pooled variants around the first that fits", () => {
    expect(
      evaluate(`
        role Texts { multi method m(x: string) { return "text " + x; } }
        role Numbers { multi method m(x: number) { return "number " + x; } around m(x) { return "(" + orig(x + x) + ")"; } }
        class Base { multi method m(x: string) { return "base " + x; } around m(x) { return orig(x) + "!"; } }
        const object = new (mix(Base, Texts, Numbers))();
        return ["a", 1, null].map((each) => dispatchToAll(object, "m", each));`),
    ).toEqual([["(text aa)", "base a!"], ["(number 2)"], []]);
  });

  test.each([
    ["no_match", "multi method m(x: number) { return self.m('inner'); }"],
    ["ambiguous", "multi method m(x: number, y?) {} multi method m(x: number, ...z) {}"],
  ])("lets %s through, where a class does have a variant", (code, members) => {
    expect(
      thrown(() => evaluate(`class A { ${members} } dispatchToAll(new A(), "m", 1);`)).code,
    ).toBe(code);
  });
});

describe("findParent", () => {
  test("finds the first parent that has the method, or the first after a class", () => {
    expect(findParent(D, "m")).toEqual({ method: A.prototype.m, owner: A });
    expect(findParent(new D(), "m", D)).toEqual({ method: A.prototype.m, owner: A });
    expect(findParent(new D(), "m", A)).toEqual({ method: C.prototype.m, owner: C });
    expect(findParent(D, "s", A)).toEqual({ method: C.s, owner: C });
    expect([findParent(D, "m", C), findParent(A, "m"), findParent(D, "x")]).toEqual(
      Array(3).fill(undefined),
    );
  });

  test("names a role as the owner, and goes on after it", () => {
    expect(
      evaluate(`role R { m() {} } class A { m() {} } class B extends mix(A, R) {}
        return [findParent(B, "m").owner === R, findParent(B, "m", R).owner === A];`),
    ).toEqual([true, true]);
  });
});

describe("parentsOf", () => {
  test("lists each ancestor once, without Object", () => {
    for (const subject of [D, new D(), D.prototype]) expect(parentsOf(subject)).toEqual([B, A, C]);
    expect([parentsOf(A), parentsOf({}), parentsOf(Object.create(null))]).toEqual([[], [], []]);
    expect(parentsOf(new RangeError())).toEqual([Error]);
  });

  test("lets an object name its own parents", () => {
    class Stand extends B {
      [parentsOf.hook]() {
        return [C, Object];
      }
    }
    expect(parentsOf(new Stand())).toEqual([C, A]);
    expect(findParent(new Stand(), "m").owner).toBe(C);
    expect(parentsOf({ [parentsOf.hook]: () => [D] })).toEqual([D, B, A, C]);
    expect(parentsOf(new (mix(A, Stand))())).toEqual([C, A]);
  });
});

test.each([
  [() => parentsOf(null), "parentsOf(): the first argument must be a class or an object, got null"],
  [
    () => dispatchToAll.unseen(new D()),
    "dispatchToAll.unseen(): the method's name must be a string or a symbol, got undefined",
  ],
  [() => findParent(D, "m", Map), "findParent(): function Map is not among the parents of D"],
  [
    () => parentsOf({ [parentsOf.hook]: () => ["A"] }),
    'must return a list of classes or objects, got string "A"',
  ],
])("bad input is refused: %#", (action, message) => {
  expect(action).toThrow(message);
});
