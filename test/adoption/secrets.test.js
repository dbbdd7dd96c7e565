import { inspect } from "node:util";
import { onViolation } from "funq";
import { cli, makeProject, node } from "../support/project.js";
import { thrown } from "../support/run.js";
import { program } from "./support.js";

const VALUES = `const S = "hunter2";
  const Quoting = z.string().superRefine((text, context) => context.addIssue({ code: "custom", message: "not " + text }));`;

const everything = (error) => inspect(error, { showHidden: true, depth: null });
const failure = (declarations, call) => thrown(program(VALUES + declarations, call));

// prettier-ignore
const IN_FUNCTIONS = [
  // declarations, call, what the message still says
  ["fun f(a: number is secret) {}", "f(S)", "a must be number, got string"],
  ["fun f(a: string is secret where a.length > 9) {}", "f(S)", "a must satisfy a.length > 9, got string"],
  ["fun f(a: number is secret is coerce) {}", "f(S)", "a must be number, got string"],
  ["fun f(a: string is secret) {}", "f([S])", "got array"],
  ["fun f(a: string is secret) {}", "f({ [S]: 1 })", "got object"],
  ["fun f(a: string is secret) {}", "f(Symbol(S))", "got symbol"],
  ["fun f(a: number[] is secret) {}", "f([1, S])", "a[1] must be number, got string"],
  ["fun f(a: Set<number> is secret) {}", "f(new Set([S]))", "a[0] must be number, got string"],
  ["fun f(a: Map<string, { n: number }> is secret) {}", "f(new Map([[S, { n: S }]]))", "a.get(…).n must be number"],
  ["fun f(a: Map<number, number> is secret) {}", "f(new Map([[S, 1]]))", "a.keys()[0] must be number, got string"],
  ["fun f(a: Record<string, number> is secret) {}", "f({ [S]: S })", "a[…] must be number, got string"],
  ["fun f(a: Record<string, number> is secret is coerce) {}", "f({ [S]: S })", "a[…] must be number"],
  ["subset Short of string where it.length < 3; fun f(a: Record<Short, number> is secret) {}", "f({ [S]: 1 })", "a's key must be Short"],
  ["fun f(a: Record<string, number> | null is secret) {}", "f({ [S]: S })", "a[…] must be number"],
  ["type Tree = { [key: string]: Tree }; fun f(a: Tree is secret) {}", "f({ [S]: { [S]: S } })", "a[…][…] must be"],
  ["fun f(o: { tokens: Record<string, number> }) {}", "f({ tokens: { [S]: S } })", "o.tokens[…] must be number"],
  ["fun f(o: { cookies: Map<string, number>[] }) {}", "f({ cookies: [new Map([[S, S]])] })", "o.cookies[0].get(…) must be"],
  ["fun f(o: { password: { old: number } }) {}", "f({ password: { old: S } })", "o.password.old must be number, got string"],
  ["fun f(env: Record<string, number>) {}", "f({ API_KEY: S })", "env.API_KEY must be number, got string"],
  ["fun f(env: Record<string, number>) {}", 'f({ ["A".repeat(60) + "_TOKEN"]: S })', "must be number, got string"],
  ["fun f(headers: Map<string, number>) {}", 'f(new Map([["Authorization", S]]))', 'headers.get("Authorization") must be'],
  ["fun f(a: Quoting is secret) {}", "f(S)", "a must be Quoting, got string"],
  ["fun f(a: Quoting is secret is coerce) {}", "f(S)", "a must be Quoting, got string"],
  ["subset Sub of Quoting where true; fun f(a: Sub | null is secret) {}", "f(S)", "got string"],
  ["fun f(o: { password: Quoting }) {}", "f({ password: S })", "o.password must be Quoting, got string"],
  ["const Login = z.object({ password: Quoting }); fun f(o: Login) {}", "f({ password: S })", "o must be Login"],
  ["fun f({ password }: { password: number }) {}", "f({ password: S })", "arguments[0].password must be number"],
  ["fun f([user, password]: [string, number]) {}", 'f(["a", S])', "arguments[0][1] must be number"],
  ["fun f([user, password] where user) {}", 'f(["", S])', "must satisfy user, got array"],
  ["fun f([aRatherLongNameForTheUser, anotherLongNameForTheirHost, yetAnotherOneForTheirDatabase, password]: number[]) {}", "f([1, 1, 1, S])", "got string"],
  ["fun f(...tokens: number[]) {}", "f(1, S)", "tokens[1] must be number, got string"],
  ["fun f(:pin: number is secret) {}", "f({ pin: S })", "pin must be number, got string"],
  ["fun f(:p|password: number) {}", "f({ p: S })", "p must be number, got string"],
  ["fun f(:p as password: number) {}", "f({ p: S })", "p must be number, got string"],
  ["fun f(:password) {}", "f(S)", "must be an object, got string"],
  ["fun f(:password?) {}", "f({ pasword: S })", 'Did you mean "password"?'],
  ["fun f(...:others: Record<string, number> is secret) {}", "f({ [S]: S })", "others[…] must be number"],
  ["fun f(password) {}", "f(S, S)", "expected 1 argument, got 2"],
  ["fun getToken(): number { return S; }", "getToken()", "result must be number, got string"],
  ["fun f(password): number { return password; }", "f(S)", "result must be number, got string"],
  ["class A { method m(this: number is secret) {} }", "A.prototype.m.call(S)", "must be number, got string"],
];

// prettier-ignore
const IN_MULTIS = [
  ["multi fun f(a: number is secret) {} multi fun f(b: boolean) {}", "f(S)", "b must be boolean, got string"],
  ["multi fun f(password: number) {} multi fun f(b: string where !b) {}", "f(S)", "b must satisfy !b, got string"],
  ["multi fun f(password: boolean) {} multi fun f(b: number is coerce) {}", "f(S)", "b must be number, got string"],
  ["multi fun f(password: number, more) {} multi fun f(b: boolean) {}", "f(S)", "b must be boolean, got string"],
  ["multi fun f(a: null; password) {} multi fun f(a, b: number) {}", "f(1, S)", "b must be number, got string"],
  ["multi fun f(...tokens: number[]) {} multi fun f(a, b: boolean) {}", "f(1, S)", "b must be boolean, got string"],
  ["multi fun f(tokens: number) {} multi fun f(m: Record<string, number>) {}", "f({ [S]: S })", "m[…] must be number"],
  ["multi fun f(password: number) {} multi fun f(:size) {}", "f(S)", "must be an object, got string"],
  ["multi fun f(tokens: number) {} multi fun f(:size) {}", "f({ [S]: 1 })", "unknown name."],
  ["multi fun f(:pin: number is secret) {} multi fun f(:pin: boolean) {}", "f({ pin: S })", "pin must be boolean, got string"],
  ["multi fun f(:pin: number is secret) {} multi fun f(o: { pin: boolean }) {}", "f({ pin: S })", "o.pin must be boolean"],
  ["multi fun f(password: number) {}", "f(1, S)", "f(number, string)"],
  ["multi fun f(password: string, b) {} multi fun f(a, b: string) {}", "f(S, S)", "ambiguous"],
  ["multi fun f(password: string) { return next.actual(); }", "f(S)", "no variant is left"],
  ["multi fun f(password: Int) { return next(S); } multi fun f(n: number) {}", "f(1)", "n must be number, got string"],
  ['multi fun f(password: "a") { return next(S); } multi fun f(s: string where s < "b") {}', 'f("a")', "got string"],
];

test.each([...IN_FUNCTIONS, ...IN_MULTIS])("%s hides the secret of %s", (source, call, says) => {
  const error = failure(source, call);
  expect(error.message).toContain(says);
  expect(everything(error)).not.toContain("hunter2");
});

test.each(
  "password newPassword passwd pwd passphrase clientSecret access_token apiKey API_KEY apikey cookie authorization".split(
    " ",
  ),
)("%s names a secret", (name) => {
  expect(failure(`fun f(${name}: number) {}`, "f(S)").message).toMatch(/got string$/);
  expect(failure(`fun f(o: { ${name}: number }) {}`, `f({ ${name}: S })`).message).toMatch(
    /got string$/,
  );
});

test("in an error's path, a key of a secret is replaced and the others stay", () => {
  const source = "fun f(o: Record<string, Map<string, { n: number }>>) {}";
  expect(failure(source, "f({ tokens: new Map([[S, {}]]) })").path).toEqual(["tokens", "…", "n"]);
});

test.each([
  ["fun f(author: number, password?) {}", "f(S)"],
  ["fun f(o: { host: number; password?: string }) {}", "f({ host: S })"],
  ["fun f(m: Map<string, number>) {}", "f(new Map([[S, null]]))"],
  ["fun f(o: { name: Quoting }) {}", "f({ name: S })"],
  ["multi fun f(user: number, password) {}", "f(S, 1)"],
  ["multi fun f(:user: number, :password?) {}", "f({ user: S })"],
])("%s still shows what is no secret", (source, call) => {
  expect(failure(source, call).message).toContain("hunter2");
});

test("a trait of the user's that is named secret is applied", () => {
  const source = "const secret = (value) => value + 1; fun f(n: number is secret) { return n; }";
  expect(program(source, "f(1)")()).toBe(2);
});

test("no report or warning shows a secret", () => {
  const warn = jest.spyOn(console, "warn").mockImplementation(() => {});
  const source = `${VALUES} fun f(tokens: Record<string, number>, pin: string is secret where !pin) {}`;
  const call = program(source, "f({ [S]: S }, S)", { checks: "report" });
  call();
  const seen = warn.mock.calls.flat();
  warn.mockRestore();
  const stop = onViolation((error) => seen.push(everything(error)));
  call();
  stop();
  expect(seen).toHaveLength(4);
  expect(seen.join()).not.toContain("hunter2");
});

test("no trace of dispatch shows a secret", () => {
  const blocks = IN_MULTIS.map(([source, call]) => `try { ${source}; ${call}; } catch {}`);
  const main = `import { fun, multi, next, Int } from "funq"; const S = "hunter2"; ${blocks.join("\n")}`;
  const env = { ...process.env, FUNQ_VERBOSE: "2" };
  const { stderr, status } = node([cli, "run", "main.ts"], makeProject({ "main.ts": main }), {
    env,
  });
  expect(status).toBe(0);
  expect(stderr.match(/^funq: f\(/gm).length).toBeGreaterThanOrEqual(IN_MULTIS.length);
  expect(stderr).not.toContain("hunter2");
});
