import { info } from "funq";
import { BOTH_LANGUAGES, define } from "../support/define.js";
import { run } from "../support/run.js";

const names = (parameters) => parameters.map(String);

test("an ordinary function, or any other value, has none", () => {
  expect([info(() => {}), info(class {}), info(1), info(undefined)]).toEqual([
    undefined,
    undefined,
    undefined,
    undefined,
  ]);
});

describe.each(BOTH_LANGUAGES)("in %s", (filename) => {
  const { f, rest, K, o, early } = define(
    `export const early = info(f)?.name;
     export fun f(a: Number, b: Int  |  null is copy where b > a ??= a + 1, :c|see: string[], :d?, ...:others): boolean {}
     export fun rest(...xs: Date[]) {}
     export class K {
       method constructor(a) {}
       method m(this as me: K, x = me.size) {}
       classmethod c() {}
       method [Symbol.iterator]() {}
     }
     export const o = { method m() {} };
     import { info } from "funq";`,
    filename,
  );

  test("a function", () => {
    expect(early).toBe("f");
    expect(info(f)).toMatchObject({
      name: "f",
      keyword: "fun",
      file: filename,
      line: 3,
      invocant: undefined,
      invocants: [],
      traits: [],
      argsMin: 3,
      argsMax: 3,
    });
    const {
      positionalRequired,
      positionalOptional,
      namedRequired,
      namedOptional,
      slurpy,
      returns,
    } = info(f);
    expect(
      [positionalRequired, positionalOptional, namedRequired, namedOptional, [slurpy]].map(names),
    ).toEqual([["a"], ["b"], ["c"], ["d"], ["others"]]);
    expect([String(returns), returns.check(true), returns.check(1)]).toEqual([
      "boolean",
      true,
      false,
    ]);
    expect(info(rest)).toMatchObject({
      argsMin: 0,
      argsMax: Infinity,
      returns: undefined,
      slurpy: { name: "xs", slurpy: true },
    });
  });

  test("its parameters", () => {
    const [[a], [b], [c], [d]] = [
      "positionalRequired",
      "positionalOptional",
      "namedRequired",
      "namedOptional",
    ].map((key) => info(f)[key]);
    expect(b).toMatchObject({
      position: 1,
      named: false,
      optional: true,
      slurpy: false,
      invocant: false,
      defaultWhen: "??=",
      traits: ["copy"],
    });
    expect([b.default(4), b.constraints[0](2, 1), b.constraints[0](1, 2)]).toEqual([
      5,
      true,
      false,
    ]);
    expect(c).toMatchObject({
      position: undefined,
      named: true,
      names: ["c", "see"],
      optional: false,
      default: undefined,
      constraints: [],
    });
    expect([a.type, b.type, c.type].map(String)).toEqual(["Number", "Int  |  null", "string[]"]);
    expect([c.type.checked, c.type.check(["a"]), c.type.check([1]), d.type]).toEqual([
      true,
      true,
      false,
      undefined,
    ]);
  });

  test("methods", () => {
    const method = info(K.prototype.m);
    expect(method).toMatchObject({
      keyword: "method",
      argsMin: 0,
      argsMax: 1,
      invocant: { name: "me", invocant: true },
    });
    expect([
      String(method.invocant.type),
      method.positionalOptional[0].default.call({ size: 3 }),
    ]).toEqual(["K", 3]);
    expect(
      [K.c, K.prototype[Symbol.iterator], o.m].map((each) => names(info(each).invocants)),
    ).toEqual([["cls"], ["self"], ["self"]]);
    expect(info(K).name).toBe("constructor");
  });
});

test("an alias shows as written, and an unchecked type says so", () => {
  const { f } = define(
    'import type { U } from "u"; type Id = number; export fun f(a: Id, b: U) {}',
    "main.ts",
  );
  expect(info(f).positionalRequired.map(({ type }) => [String(type), type.checked])).toEqual([
    ["Id", true],
    ["U", false],
  ]);
});

test("the keyword is the file's own", () => {
  expect(info(run('import { fun as proc } from "funq"; export proc f() {}').f).keyword).toBe(
    "proc",
  );
});

test("a default that reads an outer method's self is made where it can", () => {
  const { o } = define(
    "export const o = { n: 7, method make() { return fun (x = self.n) { return x; }; } };",
  );
  expect([o.make()(), info(o.make()).positionalOptional[0].default()]).toEqual([7, 7]);
});
