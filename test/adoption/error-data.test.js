import { inspect } from "node:util";
import { DispatchError, SignatureError } from "funq";
import { run, thrown } from "../support/run.js";
import { program } from "./support.js";

const TYPE = "argument_type";
const WHERE = "argument_constraint";

// prettier-ignore
const FAILURES = [
  // declarations, call, code, parameter, path, expected, and a callee other than f
  ["fun f(n: number) {}", 'f("1")', TYPE, "n", [], "number"],
  ["fun f(o: { lines: { cents: Int }[] }) {}", "f({ lines: [{ cents: 1 }, { cents: 0.5 }] })", TYPE, "o", ["lines", 1, "cents"], "Int"],
  ["fun f(o: { id: number }) {}", "f({})", TYPE, "o", ["id"], "number"],
  ['fun f(o: { "a.b": [string, number] }) {}', 'f({ "a.b": ["", ""] })', TYPE, "o", ["a.b", 1], "number"],
  ["fun f(o: Iterable<number>) {}", "f({})", TYPE, "o", [Symbol.iterator], "Function"],
  ["fun f(m: Map<string, number[]>) {}", 'f(new Map([["a", [""]]]))', TYPE, "m", ["a", 0], "number"],
  ["fun f(m: Map<object, number>) {}", 'f(new Map([[{}, ""]]))', TYPE, "m", [0], "number"],
  ["fun f(s: Set<number>) {}", 'f(new Set([1, ""]))', TYPE, "s", [1], "number"],
  ["fun f(r: Record<string, number>) {}", 'f({ a: "" })', TYPE, "r", ["a"], "number"],
  ["fun f(n: number | null) {}", 'f("")', TYPE, "n", [], "number | null"],
  ["fun f(o: { a: number } | null) {}", 'f({ a: "" })', TYPE, "o", ["a"], "number"],
  ["const Name = z.string(); fun f(o: { a: Name }) {}", "f({ a: 1 })", TYPE, "o", ["a"], "Name"],
  ["fun f(a, { x }: { x: number }) {}", 'f(1, { x: "" })', TYPE, "arguments[1]", ["x"], "number"],
  ["fun f(a, ...more: number[]) {}", 'f(1, 2, "")', TYPE, "more", [1], "number"],
  ["fun f(:size: { w: number }) {}", 'f({ size: { w: "" } })', TYPE, "size", ["w"], "number"],
  ["fun f(:size) {}", "f(1)", TYPE, undefined, [], "object"],
  ["fun f(:size: number) {}", "f({})", "named_missing", "size", [], "number"],
  ["fun f(:size?) {}", "f({ sise: 1 })", "named_unknown", "sise", [], undefined],
  ["fun f(n: number where n > 0) {}", "f(0)", WHERE, "n", [], "n > 0"],
  ["fun f(:n: number where n > 0) {}", "f({ n: 0 })", WHERE, "n", [], "n > 0"],
  ["fun f(o: { ids: number[] } is coerce) {}", 'f({ ids: ["1", "x"] })', TYPE, "o", ["ids", 1], "number"],
  ["fun f(a, b) {}", "f(1)", "argument_count", undefined, [], undefined],
  ["fun f(a, ...more) {}", "f()", "argument_count", undefined, [], undefined],
  ['fun f(): { n: number } { return { n: "" }; }', "f()", "return_type", undefined, ["n"], "number"],
  ["class A { objectmethod m() {} }", "A.prototype.m.call({})", "invocant_type", "this", [], "A", "A.m"],
  ["class A { method m(this: { n: number }) {} }", "new A().m()", "invocant_type", "self", ["n"], "number", "A.m"],
  ["multi fun f(1) { return next(1, 2); } multi fun f(n) {}", "f(1)", "argument_count", undefined, [], undefined],
  ['multi fun f(o: { n: 1 }) { return next({ n: "" }); } multi fun f(o: { n: number }) {}', "f({ n: 1 })", TYPE, "o", ["n"], "number"],
  ["multi fun f(1) { return next(0); } multi fun f(n: number where n > 0) {}", "f(1)", WHERE, "n", [], "n > 0"],
  ['multi fun f(1) { return next("x"); } multi fun f(n: number is coerce) {}', "f(1)", TYPE, "n", [], "number"],
  ['multi fun f(1, :n) { return next(1, { n: "" }); } multi fun f(a, :n: number) {}', "f(1, { n: 1 })", TYPE, "n", [], "number"],
  ['multi fun f(n: number): number { return ""; }', "f(1)", "return_type", undefined, [], "number"],
];

test.each(FAILURES.map((row) => [row[0], row]))("the data of %s", (_, row) => {
  const [declarations, call, code, parameter, path, expected, callee = "f"] = row;
  const error = thrown(program(declarations, call));
  expect(error).toBeInstanceOf(SignatureError);
  expect({ ...error }).toStrictEqual({ code, callee, parameter, path, expected });
});

test("two spellings of a name, and an async result", async () => {
  const conflict = thrown(program("fun f(:size|s) {}", "f({ size: 1, s: 1 })"));
  expect(conflict).toMatchObject({ code: "named_conflict", callee: "f", parameter: "size" });
  await expect(
    program('async fun f(): Promise<number[]> { return [""]; }', "f()")(),
  ).rejects.toMatchObject({ code: "return_type", callee: "f", path: [0], expected: "number" });
});

// prettier-ignore
test.each([
  ["no_match", "multi fun f(a: number) {} multi fun f(a: string) {}", "f(null)", "f", ["f(a: number)", "f(a: string)"]],
  ["ambiguous", "multi fun f(a: number, b) {} multi fun f(a, b: number) {} multi fun f() {}", "f(1, 1)", "f", ["f(a: number, b)", "f(a, b: number)"]],
  ["no_next", "multi fun f(a: number) { return next.actual(); }", "f(1)", "f", ["f(a: number)"]],
  ["no_next", "class A { method m() { return next.actual(); } }", "new A().m()", "A.m", []],
])("a DispatchError for %s in %s", (code, declarations, call, callee, candidates) => {
  const error = thrown(program(declarations, call));
  expect(error).toBeInstanceOf(DispatchError);
  expect({ ...error }).toEqual({ code, callee, candidates });
});

test.each([
  "fun f(a: number) {}",
  "fun f(a where !a) {}",
  "fun f(a: number is coerce) {}",
  "fun f(a: { inner: number }) {}",
  "fun f(a: { map: Map<object, number> }) {}",
  "fun f(a: { map: Map<string, unknown> }) {}",
  "fun f() {}",
  "fun f(:other) {}",
  "fun f(a): number { return a; }",
  "const Text = z.string(); fun f(a: Text) {}",
  "multi fun f(a: number) {}",
])("the error of %s does not hold the value", (declaration) => {
  const { f } = run(
    `import { fun, multi } from "funq"; import { z } from "zod"; ${declaration}; export { f };`,
    { filename: "main.ts" },
  );
  const inner = { deep: { mark: "held" } };
  const error = thrown(() => f({ inner, map: new Map([[inner, inner]]) }));
  expect(error.name).toMatch(/^(Signature|Dispatch)Error$/);
  expect("cause" in error).toBe(false);
  expect(inspect(error, { showHidden: true, depth: null })).not.toContain("held");
  const parts = Reflect.ownKeys(error).flatMap((key) => error[key]);
  expect(parts.filter((part) => Object(part) === part)).toEqual([]);
});

test("a revoked proxy is described as an object", () => {
  const revoked = "const { proxy, revoke } = Proxy.revocable({}, {}); revoke();";
  const error = thrown(program(revoked + "fun f(text: string) {}", "f(proxy)"));
  expect(error.message).toBe("f(text): text must be string, got object");
});
