// What frameworks ask of a function's shape.
import * as swc from "@swc/core";
import { compile } from "funq/compiler";
import { compileFailure, run, thrown } from "../support/run.js";

const IMPORTS = 'import { fun, method, multi, before } from "funq";';

describe("a parameter's decorator", () => {
  function decorated(members, imports = IMPORTS) {
    const source = `${imports}
      export const seen = [];
      const Mark = (name) => (_, key, index) => void seen.push([key ?? "new", index, name].join(" "));
      export class Mailer { ${members} }`;
    const { code } = swc.transformSync(compile(source, { filename: "main.ts" }).code, {
      swcrc: false,
      jsc: {
        target: "es2022",
        parser: { syntax: "typescript", decorators: true },
        transform: { legacyDecorator: true },
      },
      module: { type: "commonjs" },
    });
    const exports = {};
    new Function("exports", "require", code)(exports, require);
    return { ...exports, seen: exports.seen.sort() };
  }

  test("stays on its parameter", () => {
    const { seen, Mailer } = decorated(`
      method constructor(@Mark("a") host: string, @Mark("b") @Mark("c") private port: number = 25, @Mark("d") tries: number ??= 3) { this.tries = tries; }
      method send(@Mark("e") { to }: { to: string } = { to: "" }, @Mark("f") size: number where size > 0 = 1) {}
      plain(@Mark("g") port: number = 25) {}`);
    expect(seen).toEqual([
      "new 0 a",
      "new 1 b",
      "new 1 c",
      "new 2 d",
      "plain 0 g",
      "send 0 e",
      "send 1 f",
    ]);
    expect({ ...new Mailer("h", undefined, null) }).toEqual({ port: 25, tries: 3 });
  });

  test("also in an enforced file", () => {
    const members = `send(@Mark("a") port: number = 1) {} unpack(@Mark("b") { to }: { to: string }, @Mark("c") n: number = 1) {}`;
    expect(decorated(members, 'import "funq/enforce";').seen).toEqual([
      "send 0 a",
      "unpack 0 b",
      "unpack 1 c",
    ]);
  });

  test.each([
    ["method m(@Mark :port) {}", "a named parameter", 9],
    ["multi method m(@Mark port) {}", "a parameter of a multi", 15],
    ["before m(@Mark port) {}", "a parameter of a modifier", 9],
  ])("is refused in %s", (member, what, column) => {
    expect(compileFailure(`${IMPORTS} class A {\n${member} }`, { filename: "main.ts" })).toEqual({
      code: "parameter_decorated",
      message: expect.stringContaining(`A decorator cannot stand on ${what}, since`),
      at: `2:${column}`,
    });
  });
});

test.each([
  ['"use server";', ""],
  ["", '"use server";'],
  ["", '"use cache: private";'],
])("a server function has no `arguments`, and is still checked: %s %s", async (inFile, inBody) => {
  const source = `${inFile} ${IMPORTS} export async fun save(name: string, size = 1) { ${inBody} return name + size; }`;
  expect(compile(source, { filename: "main.ts" }).code).not.toMatch(/\barguments\b/);
  const { save } = run(source);
  expect([await save("a"), save.length]).toEqual(["a1", 1]);
  await expect(save()).rejects.toMatchObject({ code: "argument_type" });
  await expect(save("a", 1, 2)).rejects.toThrow("expected at most 2 arguments, got 3");
});

test('with "arity": "lax", a function\'s length is as written', () => {
  const { onError } = run(
    `${IMPORTS} export fun onError(error: Error, request, response, next: Function) {}`,
    { arity: "lax" },
  );
  expect(onError.length).toBe(4);
  expect(thrown(() => onError("no", 1, 2, () => {}, 5)).code).toBe("argument_type");
});
