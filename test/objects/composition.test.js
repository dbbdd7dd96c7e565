import { compileFailure, runModules, thrown } from "../support/run.js";
import { evaluate, IMPORTS, topFrame } from "./support.js";

/** `D` has `A` through both `B` and `C`. Each body is given, or made from the name. */
function diamond(bodyOf, bodies = {}) {
  const heads = { A: "A", B: "B extends A", C: "C extends A", D: "D extends B, C" };
  return Object.entries(heads)
    .map(([name, head]) => `role ${head} { ${bodies[name] ?? bodyOf(name)} }`)
    .join("\n");
}

const nothing = () => "";

describe("a diamond of roles", () => {
  test.each(["D", "B, C", "A, B, C", "B, A, C", "D, A"])("is no conflict in mix(%s)", (list) => {
    expect(
      evaluate(`${diamond(nothing, { A: "#n = log.push('A'); get n() { return this.#n; }" })}
        const object = new (mix(${list}))();
        return [object.n, log, object instanceof A, isa(object, C)];`),
    ).toEqual([1, ["A"], true, true]);
  });

  test("is built from the top, and searched from the bottom", () => {
    const body = (name) => `
      field = log.push("${name}") && "${name}";
      method m() { return "${name}" + (next() ?? ""); }
      method s() { return "${name}" + super(); }
      static who() { return "${name}"; }`;
    expect(
      evaluate(`${diamond(body)}
        class Base { s() { return "."; } }
        class User extends mix(Base, D) {}
        const user = new User();
        return [log.join(""), user.field, user.m(), user.s(), User.who(), dispatchToAll(user, "m").length,
          parentsOf(User).map((each) => each.name).join(), findParent(User, "m", C).owner === A];`),
    ).toEqual(["ABCD", "D", "DBCA", "DBCA.", "D", 4, "D,B,C,A,Base", true]);
  });

  test.each(["B", "C"])("takes the method of %s, which replaces the shared one", (name) => {
    const body = (each) => `m() { return "${each}"; } static m() { return "${each}"; }`;
    expect(
      evaluate(`${diamond(nothing, { A: body("A"), [name]: body(name) })}
        return [new (mix(D))().m(), mix(D).m()];`),
    ).toEqual([name, name]);
  });

  test("conflicts where both sides have the method, until a role or the class settles it", () => {
    const roles = diamond(() => "m() { return 0; }", { D: "" });
    expect(() => evaluate(`${roles} class User extends mix(D) {} new User();`)).toThrow(
      'User: the roles B and C both give the method "m"',
    );
    expect(
      evaluate(`${roles} role E extends D { m() { return 1; } }
        return [new (mix(E))().m(), new (class extends mix(D) { m() { return 2; } })().m()];`),
    ).toEqual([1, 2]);
  });

  test("runs each modifier once, with those of the extending role outermost", () => {
    expect(
      evaluate(`${diamond((name) => `around m() { return "${name}" + orig(); }`)}
        return new (mix(class { m() { return "."; } }, D))().m();`),
    ).toBe("DCBA.");
  });

  test("may go through a class, whose method then stays in force", () => {
    expect(
      evaluate(`
        role A { m() { return "A"; } before m() { log.push("before"); } }
        role B extends A {}
        class Parent extends mix(A) { m() { return "Parent" + super.m(); } }
        return [new (mix(Parent, B))().m(), log];`),
    ).toEqual(["ParentA", ["before"]]);
  });
});

test("requirements are passed on, and either role may meet the other's", () => {
  const roles = `role A { method a(); c() { return "c"; } } role B extends A { method b(); method c(); a() { return "a"; } }`;
  expect(
    evaluate(`${roles} const b = new (class extends mix(B) { b() {} })(); return b.a() + b.c();`),
  ).toBe("ac");
  expect(() => evaluate("role A { method a(); } role B extends A {} new (mix(B))();")).toThrow(
    'the role A requires a method "a"',
  );
});

test("modifiers, `override` and `augment` reach the methods of the role above", () => {
  expect(
    evaluate(`
      role A { a() { return "a"; } b() { return "b"; } method c() { return "c" + inner(); } }
      role B extends A { around a() { return orig() + "1"; } override b() { return super() + "2"; } augment c() { return "3"; } }
      const object = new (mix(B))();
      return object.a() + object.b() + object.c();`),
  ).toBe("a1b2c3");
});

test("variants are pooled, and the extending role's come first", () => {
  expect(
    evaluate(`
      role A { multi method m(x: string) { return "A"; } multi method m(x: number) { return "A"; } }
      role B extends A { multi method m(x: string) { return "B" + next(...); } }
      role C extends A { multi method m(x: null) { return "C"; } }
      class Base { multi method m(x: number) { return "Base"; } }
      const object = new (mix(Base, C, B))();
      return ["", 1, null].map((each) => object.m(each));`),
  ).toEqual(["BA", "A", "C"]);
});

test.each(["D", "A, D"])("in a multi, a role is nearer than those it extends: mix(%s)", (list) => {
  expect(
    evaluate(`${diamond(nothing)}
      multi fun f(x: A) { return "A"; } multi fun f(x: B) { return "B"; }
      multi fun g(x: B) { return "B"; } multi fun g(x: D) { return "D"; }
      const object = new (mix(${list}))();
      return [f(object), g(object), f(new (mix(C))()), new (mix(A))() instanceof B];`),
  ).toEqual(["B", "D", "A", false]);
});

test("a role has parents of its own", () => {
  expect(
    evaluate(`${diamond(nothing)} role P(n) extends B {}
      return [D, P(1), A].map((each) => parentsOf(each).map(({ name }) => name).join(""));`),
  ).toEqual(["BCA", "BA", ""]);
});

describe("with signatures", () => {
  const COUNTER =
    "role Counter(field = 'n') { #count = 0; method [field]() { return ++self.#count; } }";

  test("a role passes its arguments on", () => {
    expect(
      evaluate(`${COUNTER}
        role Pair(name: string) extends Counter(name + "Up"), Counter(name + "Down"), Counter {}
        const object = new (mix(Pair("go")))();
        return [object.goUp(), object.goUp(), object.goDown(), object.n(), object instanceof Counter];`),
    ).toEqual([1, 2, 1, 1, true]);
  });

  test("calls with the same arguments make a diamond", () => {
    expect(
      evaluate(`${COUNTER} const [First, Second] = [Counter("a"), Counter("a")];
        role B extends First {} role C extends Second {}
        const object = new (mix(B, C))();
        return [object.a(), object instanceof First, object instanceof Second, parentsOf(object).length];`),
    ).toEqual([1, true, true, 3]);
  });

  test("a role cannot lead back to itself", () => {
    expect(() => evaluate("role A() extends B {} role B() extends A {} mix(A);")).toThrow(
      /^The role [AB] extends itself$/,
    );
  });
});

test.each([
  [
    "class {}",
    "The role B can extend only roles, got function. List a class beside the role, in mix(…)",
  ],
  ["mix(A)", "got function mix(A). List a class"],
  ["{}.A", "got undefined. Is it declared later, or imported in a circle?"],
  ["'A'", 'got string "A"'],
])("%s is no role to extend", (parent, message) => {
  const error = thrown(() => evaluate(`role A {} role B extends A, ${parent} {}`));
  expect(error).toBeInstanceOf(TypeError);
  expect(error.message).toContain(message);
  expect(topFrame(error)).toContain("main");
});

test("`extends` needs a role after it", () => {
  expect(compileFailure(`${IMPORTS}\nrole B extends A, ; {}`)).toMatchObject({ at: "2:18" });
});

test("the parents may be imported, and take type arguments", () => {
  const { result } = runModules({
    "main.ts": `import { mix, role } from "funq"; import Boxed, { Named } from "./roles.ts"; import * as all from "./roles.ts";
      export default role Both<T> extends Boxed<number>(1), Named<T>, all.Named<T> {}
      export const result = { ...new (mix(Both))() };`,
    "roles.ts": `import { role } from "funq";
      export default role Boxed<T>(value: T) { held = value; }
      export role Named<T> { name = "a"; }`,
  });
  expect(result).toEqual({ held: 1, name: "a" });
});
