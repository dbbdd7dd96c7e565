import { compileFailure, thrown } from "../support/run.js";
import { diamond, evaluate, IMPORTS, topFrame } from "./support.js";

const chained =
  (call, head = "method m") =>
  (name) =>
    `${head}() { return "${name}" + (${call}(...) ?? ""); }`;
const awaiting = (name) =>
  `async method m() { await null; return "${name}" + (await next() ?? ""); }`;

test("passes the arguments that it is given, and gives undefined at the end", () => {
  expect(
    evaluate(`
      class A { method m(a, b) { return [a, b, next(log.push("evaluated")), ...log]; } }
      class B extends A { method m() { return next(1, ...[2]); } }
      return new B().m();`),
  ).toEqual([1, 2, undefined, "evaluated"]);
});

test.each([
  ["static methods", "classmethod m", "D.m()"],
  ["symbols", "method [Symbol.for('m')]", "new D()[Symbol.for('m')]()"],
  ["numbers", "method 7", "new D()[7]()"],
  ["computed numbers", "method [3 + 4]", "new D()[7]()"],
])("crosses to a sibling for %s", (_, head, call) => {
  expect(evaluate(`${diamond(chained("next", head))} return ${call};`)).toBe("DBACA");
  expect(evaluate(`${diamond(chained("next.unseen", head))} return ${call};`)).toBe("DBAC");
});

test.each([
  ["next.actual", "DBACA", "A.m"],
  ["next.actual.unseen", "DBAC", "C.m"],
  ["next.unseen.actual", "DBAC", "C.m"],
])("%s throws no_next at the end", (call, order, last) => {
  const log = [];
  const object = evaluate(`
    ${diamond((name) => `method m(log) { log.push("${name}"); ${call}(...); }`)}
    return new D();`);
  const error = thrown(() => object.m(log));
  expect([log.join(""), error.name, error.code]).toEqual([order, "DispatchError", "no_next"]);
  expect(error.message).toContain(`${last}: no method "m" is left`);
  expect(topFrame(error)).toMatch(/\.m /);
});

test("next.actual works along a single chain", () => {
  const program = `class A { method m() { next.actual(); } }
    class B extends A { method m() { next.actual(); } } new B().m();`;
  expect(thrown(() => evaluate(program)).message).toMatch(/^A\.m: /);
});

test("resumes from the same place each time that one method calls it", () => {
  const B = 'method m() { return "B" + next() + next(); }';
  expect(evaluate(`${diamond(chained("next"), { B })} return new D().m();`)).toBe("DBACAACA");
});

test("a call that a method makes to itself starts a search of its own", () => {
  const C = 'method m() { return "C" + (log.push(1) === 1 ? `(${self.m()})` : "") + next(); }';
  expect(evaluate(`${diamond(chained("next"), { C })} return new D().m();`)).toBe("DBAC(DBACA)A");
});

test("keeps its place in a callback that runs after the method has returned", () => {
  const A = 'method m() { log.push(() => next()); return "A"; }';
  expect(
    evaluate(`${diamond(chained("next"), { A })} return [new D().m(), log[0](), log[1]()];`),
  ).toEqual(["DBA", "CA", undefined]);
});

describe("across siblings, once their places are known", () => {
  const LINK = 'const link = (name) => class { method m() { return name + (next() ?? ""); } };';

  test("a class has a place of its own in each mix, also past the places that are kept", () => {
    const [rounds, expected] = evaluate(`${LINK}
      const [A, B, C] = [..."ABC"].map(link);
      const many = Array.from({ length: 40 }, (_, at) => link(at + ","));
      class Below extends mix(A, B) { method m() { return "-" + next(); } }
      const objects = [mix(A, B), mix(B, A), mix(mix(A, B), C), Below, mix(Below, C), mix(...many)].map((Each) => new Each());
      return [[0, 1].map(() => objects.map((each) => each.m())), many.map((_, at) => at + ",").join("")];`);
    expect(rounds).toEqual(Array(2).fill(["AB", "BA", "ABC", "-AB", "-ABC", expected]));
  });

  test("a method that is replaced later is the one called", () => {
    expect(
      evaluate(`${LINK} const [A, B] = [..."AB"].map(link), object = new (mix(A, B))();
        log.push(object.m());
        B.prototype.m = () => "new";
        return [...log, object.m()];`),
    ).toEqual(["AB", "Anew"]);
  });

  test("one method may stand in several of them, and a getter may give the next", () => {
    expect(
      evaluate(`${LINK} const shared = method () { return "s" + next(); };
        const [B, C] = [class {}, class {}];
        B.prototype.m = C.prototype.m = shared;
        class Getter { get m() { return () => this.id; } }
        const object = Object.assign(new (mix(link("A"), B, link("-"), C, link("+"), Getter))(), { id: 1 });
        return [object.m(), object.m()];`),
    ).toEqual(["As-s+1", "As-s+1"]);
  });

  test("a role that a subclass mixes in again still runs once for next.unseen", () => {
    expect(
      evaluate(`role R { method m() { return "R" + (next.unseen() ?? ""); } }
        const Both = mix(class { method m() { return "A" + (next.unseen() ?? ""); } }, class extends mix(R) {});
        return [new Both().m(), new (mix(Both, R))().m(), new Both().m()];`),
    ).toEqual(["AR", "RA", "AR"]);
  });
});

test("comes to Object.prototype only after every class", () => {
  expect(evaluate(`${diamond(chained("next", "method toString"))} return String(new D());`)).toBe(
    "DBACA[object Object]",
  );
});

describe("through ordinary classes", () => {
  test("that call super", () => {
    const [B, C] = ["B", "C"].map((name) => `m() { return "${name}" + super.m(); }`);
    expect(evaluate(`${diamond(chained("next"), { B, C })} return new D().m();`)).toBe("DBACA");
    expect(
      evaluate(`${diamond(chained("next.unseen"), { B })}
        class E extends D { m() { return "E" + super.m(); } }
        return new E().m();`),
    ).toBe("EDBAC");
  });

  test("that await before they call super", async () => {
    const [B, C] = ["B", "C"].map(
      (name) => `async m() { await null; return "${name}" + await super.m(); }`,
    );
    const calls = evaluate(`${diamond(awaiting, { B, C })}
      const d = new D();
      return [d.m(), d.m(), Promise.resolve().then(() => d.m()), new D().m()];`);
    expect(await Promise.all(calls)).toEqual(Array(4).fill("DBACA"));
  });

  test("that delegate to super in an async generator", async () => {
    const yielding = (name) =>
      `async method *m() { await null; yield "${name}"; yield* next() ?? []; }`;
    const C = 'async *m() { yield "C"; await null; yield* super.m(); }';
    let order = "";
    for await (const name of evaluate(`${diamond(yielding, { C })} return new D().m();`))
      order += name;
    expect(order).toBe("DBACA");
  });
});

test("keeps its place through a trait that defers the call", async () => {
  const A = 'async method m() is later { return "A" + (await next() ?? ""); }';
  const result = evaluate(`
    const later = (fn) => async function (...args) { await null; return fn.apply(this, args); };
    ${diamond(awaiting, { A })}
    return new D().m();`);
  expect(await result).toBe("DBACA");
});

test.each([
  ["at once", ""],
  ["when the first call has ended", "await first;"],
])("keeps its place when a trait calls the method again, %s", async (_, pause) => {
  const A = 'async method m() is twice { return "A" + (await next() ?? ""); }';
  const result = evaluate(`
    const twice = (fn) => async function () {
      const first = fn.call(this);
      ${pause}
      return (await Promise.all([first, fn.call(this)])).join("");
    };
    ${diamond(awaiting, { A })}
    return new D().m();`);
  expect(await result).toBe("DBACAAACAA");
});

test("knows its class when that has no name, is shadowed, or is made many times", () => {
  expect(
    evaluate(`
      const parents = [];
      for (const name of "xy") parents.push(class { method m() { return name + (next() ?? ""); } });
      const make = (name) => class { method m() { return name + (next() ?? ""); } };
      class A { method m(A = "a") { return A + next(); } }
      const Named = class { method m() { return Named.name + next(); } };
      class Holder { Inner = class { method m() { return "i" + next(); } }; }
      const inner = [new Holder().Inner, new Holder().Inner];
      return new (mix(A, Named, ...inner, ...parents, make("z"), make("w")))().m();`),
  ).toBe("aNamediixyzw");
});

test("works in object literals, and in a method that is put on a prototype", () => {
  expect(
    evaluate(`
      const base = { m() { return "base"; } };
      const object = { __proto__: base, method m() { return "object " + next(); } };
      function Old() {}
      Old.prototype.m = method () { return "old " + next(); };
      method shared() { return "shared " + next(); }
      class Other {}
      Other.prototype.m = shared;
      class Last { m() { return "last"; } }
      return [object.m(), new (mix(Old, Other, Last))().m()];`),
  ).toEqual(["object base", "old shared last"]);
});

test("finds nothing after a private method", () => {
  expect(
    evaluate(
      `class A { method #m() { return next(); } go() { return this.#m(); } } return new A().go();`,
    ),
  ).toBeUndefined();
});

test("follows the parents that an object names", () => {
  expect(
    evaluate(`
      ${diamond(chained("next"))}
      class Stand { [parentsOf.hook]() { return [C, B]; } method m() { return "S" + next(); } }
      const plain = { [parentsOf.hook]: () => [literal, A], method m() { return "p" + next(); } };
      const literal = { [parentsOf.hook]: () => [plain], method m() { return "l" + next(); } };
      return [new Stand().m(), plain.m()];`),
  ).toEqual(["SCABA", "plA"]);
});

test("goes to its own class's parent when the receiver is a stranger", () => {
  expect(
    evaluate(
      `${diamond(chained("next"))} return C.prototype.m.call(new (mix(class {}, class {}))());`,
    ),
  ).toBe("CA");
});

test("is a compile error outside a method, and in a constructor", () => {
  expect(compileFailure(`${IMPORTS}\nfun f() { next(); }`)).toMatchObject({
    code: "next_misplaced",
    at: "2:10",
  });
  expect(compileFailure(`${IMPORTS}\nclass A { method constructor() { next(); } }`)).toEqual({
    code: "next_in_constructor",
    message:
      "`next(…)` cannot stand in a constructor. Call `super(…)`, which runs the constructors of all the parents.",
    at: "2:33",
  });
});

test("an async generator that uses next compiles to ES5", async () => {
  const source = `import "funq/all"; class A { async *m() { yield 1; } }
    export class B extends A { async method *m() { yield* next(); } }`;
  const presets = [require("funq/babel"), "@babel/preset-env"];
  const { code } = require("@babel/core").transformSync(source, { configFile: false, presets });
  const exports = {};
  new Function("exports", "require", code)(exports, require);
  expect((await new exports.B().m().next()).value).toBe(1);
});
