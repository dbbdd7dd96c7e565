import { info } from "funq";
import { compile } from "funq/compiler";
import { define, IMPORTS } from "../support/define.js";
import { compileFailure, run, thrown } from "../support/run.js";

describe("checks: false", () => {
  test("nothing is checked, but defaults, names, coercion and traits stay", () => {
    const source = `const twice = (n) => n * 2;
      export fun f(a: string where false, b: Int is coerce is twice, c ??= 3, :d|e = 4): never { return [a, b, c, d]; }
      export const o = { method m() { return self; } };`;
    const { f, o } = define(source, "main.js", { checks: false });
    expect(f(1, "2", null, { e: 5, unknown: 1 }, "extra")).toEqual([1, 4, 3, 5]);
    expect(f(1, "x")).toEqual([1, NaN, 3, 4]);
    expect(o.m.call(undefined)).toBeUndefined();
  });

  test("with info off too, a fun is a plain function", () => {
    const source =
      'import { fun } from "funq";\nexport fun f(a: number, { b }, c = a, ...d: string[]): number { return a; }';
    const { code } = compile(source, { filename: "main.js", checks: false, info: false });
    expect(code.replace(/\s+/g, " ").trim()).toBe(
      "export function f(a, { b }, c = a, ...d) { return a; }",
    );
  });

  test("a keyword's own option wins", () => {
    const { f } = run('import { fun } from "funq" with { checks: "on" }; export fun f(a: 1) {}', {
      checks: false,
    });
    expect(thrown(() => f(2)).code).toBe("argument_type");
  });
});

test("info: false keeps the checks, and what traits are told", () => {
  const source =
    "export let told; const t = (fn, i) => ((told = i.name), fn); export fun f(a: 1) {} export fun g() is t {} export class K { method m() {} }";
  const { f, g, K, told } = define(source, "main.js", { info: false });
  expect([info(f), info(g), info(K.prototype.m), told]).toEqual([
    undefined,
    undefined,
    undefined,
    "g",
  ]);
  expect(thrown(() => f(2)).message).toBe("f(a): a must be 1, got number 2");
});

describe.each([
  ['import type { User } from "./user";', "User"],
  ['import { type User } from "./user";', "User"],
  ["declare class Ambient {}", "Ambient"],
  ["", "SomeGlobal"],
  ["", "1 extends 2 ? 3 : 4"],
  ["", "{ [K in 'a']: 1 }"],
])("unchecked, after %j: %s", (before, type) => {
  const source = `${before}\nexport fun f(x: [${type}]) { return true; }`;
  const message = expect.stringContaining(`The type ${type} cannot be checked`);

  test("allow checks the rest", () => {
    const { f } = define(source, "main.ts");
    expect(f([Symbol()])).toBe(true);
    expect(thrown(() => f(1)).code).toBe("argument_type");
  });

  test("warn", () => {
    const onWarning = jest.fn();
    compile(IMPORTS + source, { filename: "main.ts", unchecked: "warn", onWarning });
    expect(onWarning.mock.calls).toEqual([
      [expect.objectContaining({ code: "type_unchecked", message })],
    ]);
  });

  test("error, unless assumed", () => {
    const settings = { filename: "main.ts", unchecked: "error" };
    expect(compileFailure(IMPORTS + source, settings)).toEqual({
      code: "type_unchecked",
      message,
      at: "3:17",
    });
    expect(run(IMPORTS + source.replace("])", "] is assumed)"), settings).f(1)).toBe(true);
  });
});
