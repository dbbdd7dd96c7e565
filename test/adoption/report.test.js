import { onViolation, SignatureError, throwOnViolation } from "funq";
import { cli, makeProject, node } from "../support/project.js";
import { thrown } from "../support/run.js";
import { program } from "./support.js";

// A place is warned of once in a process, so each program has a file of its own.
let count = 0;
const reporting = (declarations, call) =>
  program(declarations, call, { checks: "report", filename: `report${count++}.ts` });
const violation = () => reporting("fun f(n: number) { return n; }", 'f("a")');

let warn;
const undo = [];
const listen = (handler) => undo.push(onViolation(handler));
function collect() {
  const errors = [];
  listen((error) => errors.push(error));
  return errors;
}

beforeEach(() => {
  warn = jest.spyOn(console, "warn").mockImplementation(() => {});
});
afterEach(() => {
  warn.mockRestore();
  for (const each of undo.splice(0)) each();
});

// prettier-ignore
test.each([
  ["fun f(n: number) { return n; }", 'f("a")', "a", ["argument_type"]],
  ["fun f(a, b) { return [a, b]; }", "f(1)", [1, undefined], ["argument_count"]],
  ["fun f(a) { return a; }", "f(1, 2)", 1, ["argument_count"]],
  ["fun f(a, ...more: number[]) { return more; }", 'f(1, "a")', ["a"], ["argument_type"]],
  ["fun f({ x }: { x: number }) { return x; }", 'f({ x: "a" })', "a", ["argument_type"]],
  ["fun f(:n: number) { return n; }", 'f({ n: "a" })', "a", ["argument_type"]],
  ["fun f(:n) { return n; }", "f({})", undefined, ["named_missing"]],
  ["fun f(:n) { return n; }", "f()", undefined, ["named_missing"]],
  ["fun f(:n) { return n; }", "f({ n: 1, m: 2 })", 1, ["named_unknown"]],
  ["fun f(:n) { return n; }", "f({ a: 1, b: 2 })", undefined, ["named_unknown"]],
  ["fun f(:grey|gray) { return 1; }", "f({ grey: 1, gray: 2 })", 1, ["named_conflict"]],
  ["fun* f(:n) { yield n; }", '[...f("abc")]', [undefined], ["argument_type"]],
  ["fun f(:n = 1) { return n; }", "f(5)", 1, ["argument_type"]],
  ["fun f(:n = 1) { return n; }", "f(null)", 1, ["argument_type"]],
  ["fun f(:n = 1, ...:others) { return [n, others]; }", "f(null)", [1, {}], ["argument_type"]],
  ["fun f(n where n > 0) { return n; }", "f(0)", 0, ["argument_constraint"]],
  ["fun f(s: string where s.length > 0) { return s; }", "f(null)", null, ["argument_type"]],
  ["fun f(s: string is secret where s.length > 0) { return s; }", "f(null)", null, ["argument_type"]],
  ["fun f(s: string is coerce where s.length > 0) { return s; }", "f(null)", null, ["argument_type"]],
  ["fun f(s: string is ro where s.length > 0) { return s; }", "f(null)", null, ["argument_type"]],
  ["fun f(n: number is coerce where n > 5) { return n; }", 'f("1")', 1, ["argument_constraint"]],
  ["fun f(o: { a: number; b: number } is coerce) { return o; }", 'f({ a: "1", b: "x" })', { a: "1", b: "x" }, ["argument_type"]],
  ["class A { objectmethod m() { return self; } }", "A.prototype.m.call(5)", 5, ["invocant_type"]],
  ["class A { method m() { return 1; } }", "A.prototype.m.call(undefined)", 1, ["invocant_type"]],
  ["fun f(n: number): number { return n + n; }", 'f("a")', "aa", ["argument_type", "return_type"]],
  ["fun f(): number {}", "f()", undefined, ["return_type"]],
  ['async fun f(): Promise<number> { return "a"; }', "f()", "a", ["return_type"]],
  ['async fun f(): Promise<number> { return Promise.resolve("a"); }', "f()", "a", ["return_type"]],
  ["fun* f(n: number) { yield n; }", '[...f("a")]', ["a"], ["argument_type"]],
  ['multi fun f(n: number): number { return "a"; }', "f(1)", "a", ["return_type"]],
])("%s goes on with %s", async (declarations, call, result, codes) => {
  const errors = collect();
  expect(await reporting(declarations, call)()).toEqual(result);
  expect(errors.map((error) => error.code)).toEqual(codes);
  expect(warn).not.toHaveBeenCalled();
});

test("a report is a SignatureError with its place, and a stack that starts in the function", () => {
  const errors = collect();
  const limit = Error.stackTraceLimit;
  violation()();
  expect(errors[0]).toBeInstanceOf(SignatureError);
  expect(errors[0]).toMatchObject({ callee: "f", parameter: "n", path: [], line: 3 });
  expect(errors[0].file).toMatch(/^report\d+\.ts$/);
  expect(errors[0].stack.split("\n")[1]).toMatch(/^\s+at f /);
  expect(Error.stackTraceLimit).toBe(limit);
});

test("handlers run in order, each until it is removed", () => {
  const call = violation();
  const seen = [];
  const twice = () => seen.push("twice");
  const stop = onViolation(twice);
  listen(() => seen.push("once"));
  listen(twice);
  call();
  stop();
  stop();
  call();
  expect(seen).toEqual(["twice", "once", "twice", "once", "twice"]);
  expect(() => onViolation("log")).toThrow("handler must be a function");
});

test("with no handler, each place warns once", () => {
  const call = reporting(
    "fun f(a: number, b: number): number { return a; } fun g(a: number) {}",
    '[f("a", "b"), f(null, null), g("a"), g()]',
  );
  call();
  call();
  expect(warn.mock.calls.map(([text]) => text.replace(/ \(report\d+\.ts:3\)$/, ""))).toEqual([
    'funq: f(a, b): a must be number, got string "a"',
    'funq: f(a, b): b must be number, got string "b"',
    'funq: f(a, b): result must be number, got string "a"',
    'funq: g(a): a must be number, got string "a"',
    "funq: g(a): expected 1 argument, got 0; missing a",
  ]);
});

test("neither new closures nor made-up names are new places, so memory is bounded", () => {
  reporting(
    "const make = () => fun (:size?) {};",
    'Array.from({ length: 100 }, (_, at) => make()({ ["name" + at]: 1 }))',
  )();
  expect(warn).toHaveBeenCalledTimes(1);
});

test("a violation that no one will see is not described", () => {
  const f = reporting("fun f(n: number) {}", "f")();
  const ownKeys = jest.fn(() => []);
  for (let turn = 0; turn < 5; turn++) f(new Proxy({}, { ownKeys }));
  expect(ownKeys).toHaveBeenCalledTimes(1);
});

test("a handler that throws, rejects or breaks a check stops nothing", async () => {
  const call = violation();
  listen(() => {
    throw new Error("broken");
  });
  listen(() => Promise.reject(new Error("broken")));
  listen(call);
  const errors = collect();
  expect([call(), call()]).toEqual(["a", "a"]);
  await new Promise((resolve) => setTimeout(resolve));
  expect(errors).toHaveLength(2);
  expect(warn.mock.calls).toEqual([["funq: a handler of onViolation threw, and was passed over"]]);
});

test("an async handler that breaks a check after it waits does not feed itself", async () => {
  const call = violation();
  let turns = 0;
  listen(async () => {
    await null;
    if (++turns < 1e5) call();
  });
  call();
  await new Promise((resolve) => setTimeout(resolve));
  expect(turns).toBe(1000);
  expect(warn.mock.calls).toEqual([[expect.stringContaining("cannot keep up")]]);

  const now = jest.spyOn(Date, "now").mockReturnValue(Date.now() + 1000);
  turns = 1e5;
  call();
  now.mockRestore();
  await null;
  expect(turns).toBe(1e5 + 1);
});

test("an async handler that keeps up misses nothing", async () => {
  const call = violation();
  let heard = 0;
  listen(async () => heard++);
  for (let turn = 0; turn < 1500; turn++) await call();
  expect(heard).toBe(1500);
});

test("a multi with no match still throws", () => {
  const errors = collect();
  expect(thrown(reporting("multi fun f(n: number) {}", 'f("a")')).code).toBe("no_match");
  expect(errors).toEqual([]);
});

test("throwOnViolation() makes reports throw until it is undone", async () => {
  const errors = collect();
  const call = reporting("fun f(o: { n: number }) { return 1; }", "f({})");
  const later = reporting('async fun f(): Promise<number> { return Promise.resolve(""); }', "f()");
  const restore = throwOnViolation();
  undo.push(restore);
  expect(thrown(call).code).toBe("argument_type");
  await expect(later()).rejects.toMatchObject({ code: "return_type" });
  expect(errors).toEqual([]);
  restore();
  expect(call()).toBe(1);
});

test("FUNQ_CHECKS=throw does so with no rebuild, unless the program says otherwise", () => {
  const dir = makeProject({
    "package.json": '{ "type": "module", "funq": { "checks": "report" } }',
    "main.js": `import { fun, throwOnViolation } from "funq";
      fun f(n: number) { return n; }
      try { f("a"); } catch (error) { console.log(error.code); }
      throwOnViolation(false);
      console.log(f("b"));`,
  });
  const env = { ...process.env, FUNQ_CHECKS: "throw" };
  expect(node([cli, "run", "main.js"], dir, { env }).stdout).toBe("argument_type\nb\n");
});
