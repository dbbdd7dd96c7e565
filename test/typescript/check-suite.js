// What `funq check` does with one project, on any version of TypeScript.
import { makeProject, node, writeFiles } from "../support/project.js";
import { check, lines, outcome, packageOf, places, tsconfig } from "./support.js";

export function checkSuite(version) {
  const tsc = (dir, ...args) => node([`${packageOf(version)}/bin/tsc`, "--noEmit", ...args], dir);
  // Alone among the versions, 7.0's tsc exits with 1 on errors when it is to emit nothing.
  const withErrors = (result) => (version === "7.0" ? { ...result, status: 2 } : result);

  test.each(["false", "true"])("prints what tsc prints, with --pretty %s", async (pretty) => {
    const files = (word) => ({
      "tsconfig.json": tsconfig(),
      "a.ts": lines('import "funq";', `${word} f(n: number) {}`, "f();", "f({ n: 1 });"),
      "src/b.ts": lines('export const é = "😀", n: { a: number } = { a: é } as { a: string };'),
    });
    const ours = await check(makeProject(files("fun     ")), version, "--pretty", pretty);
    const theirs = tsc(makeProject(files("function")), "--pretty", pretty);
    expect(ours.status).toBe(2);
    expect(outcome(ours)).toEqual(
      outcome({ ...withErrors(theirs), stdout: theirs.stdout.replace("function", "fun     ") }),
    );
  });

  test("takes -p and tsc's options, follows `paths`, and is silent when all is well", async () => {
    const dir = makeProject(
      {
        "base.json": tsconfig({ paths: { "@/*": ["./lib/*"] }, declaration: true }),
        "app/tsconfig.json": JSON.stringify({
          extends: "../base.json",
          compilerOptions: { rootDir: ".." },
          include: ["*.fts"],
        }),
        "app/left-out.ts": "nonsense;",
        "app/main.fts": lines(
          'import { fun } from "funq";',
          'import { User } from "@/user.js";',
          "export fun greet(user: User, unused: number) { return user.name; }",
        ),
        "lib/user.ts":
          'import { z } from "zod"; export const User = z.object({ name: z.string() });',
      },
      ["zod"],
    );
    expect(outcome(await check(dir, version, "-p", "app"))).toEqual({
      status: 0,
      stdout: "",
      stderr: "",
    });
    const strict = await check(dir, version, "-p", "app/tsconfig.json", "--noUnusedParameters");
    expect(places(strict)).toEqual(["app/main.fts(3,30) TS6133"]);
  });

  test("gives no false report under the strictest options, and finds what is unused", async () => {
    const options = [
      "noUnusedLocals",
      "noUnusedParameters",
      "noImplicitOverride",
      "noImplicitReturns",
    ]
      .concat("exactOptionalPropertyTypes", "noUncheckedIndexedAccess", "verbatimModuleSyntax")
      .concat("isolatedModules", "declaration");
    const dir = makeProject({
      "tsconfig.json": tsconfig({
        ...Object.fromEntries(options.map((name) => [name, true])),
        allowUnreachableCode: false,
      }),
      "main.ts": lines(
        "#!/usr/bin/env node",
        'import { fun, method, multi, subset, role, next, around, override, mix, qw, qr, Int } from "funq";',
        'import { fun as traced } from "funq" with { traits: "log" };',
        "const log = <F>(fn: F) => fn;",
        "subset Even of Int where it % 2 === 0;",
        "export traced a(_, n: Even is coerce, [x, _], :size: number = 1, :spare?: string) { return [n, x, size, qw[a]]; }",
        "export multi b(0): string { return next(...); }",
        "export multi b(n: number): string { return `${n}`; }",
        "export role R(step: number) { #n = step; method up() { return ++self.#n; } }",
        "class A { method m(n: number) { return n; } multi method k(n: number) { return n; } }",
        "export class B extends mix(A, R(1)) {",
        "  override m(n: number) { return super(...); }",
        "  around m(n: number) { return orig(...); }",
        "  multi method k(s: string) { return s; }",
        "}",
        "export fun c(&) { yield(); }",
      ).replaceAll("\n", "\r\n"),
    });
    expect(places(await check(dir, version))).toEqual([
      "main.ts(2,77) TS6133",
      "main.ts(6,67) TS6133",
    ]);
  });

  test("reads the import map, ambient keywords, CommonJS and JSX", async () => {
    const funq = {
      ambient: ["subset"],
      importMap: {
        "house-style": { action: { keyword: "method", invocant: "me" } },
        "./quotes.js": { qlen: { quote: "q" } },
      },
    };
    const dir = makeProject({
      "package.json": JSON.stringify({ type: "module", funq }),
      "tsconfig.json": tsconfig({ checkJs: true, jsx: "preserve" }),
      "quotes.js": "/** @param {string} text */ export const qlen = (text) => text.length;",
      "a.ts": lines(
        'import { action } from "house-style";',
        'import "./quotes.js";',
        "class A { action m() { me.nope; } }",
        "qlen/abc/.nope;",
        "subset Word of string where it.nope;",
      ),
      "b.cjs": lines(
        'const { fun: proc } = require("funq");',
        "proc half(n: number) { return n / 2; }",
        "module.exports = { half };",
      ),
      "c.tsx": lines(
        'import { fun } from "funq";',
        'import { half } from "./b.cjs";',
        "declare global { namespace JSX { interface Element {} interface IntrinsicElements { b: {} } } }",
        'fun Badge(:count: number) { return <b>{half("1")}</b>; }',
        '<Badge count="1" />;',
      ),
    });
    expect(places(await check(dir, version))).toEqual([
      "a.ts(3,27) TS2339",
      "a.ts(4,11) TS2339",
      "a.ts(5,32) TS2339",
      "c.tsx(4,45) TS2345",
      "c.tsx(5,8) TS2322",
    ]);
  });

  test("checks the user's code inside a plugin's keyword", async () => {
    const funq = { importMap: { words: { using_: { plugin: "./word.js" } } } };
    const dir = makeProject({
      "package.json": JSON.stringify({ type: "module", funq }),
      "tsconfig.json": tsconfig(),
      "word.js": `import { defineKeyword } from "funq/keyword";
        export default defineKeyword({
          place: "statement",
          expand(context) {
            const [value, block] = [context.expression(), context.block()];
            context.atBlockStart(context.source\`const it = \${value};\`);
            context.atBlockEnd(context.source\`it.undeclared();\`);
            return block;
          },
        });`,
      "a.ts": lines(
        'import { using_ } from "words";',
        "using_ (Math.nope) {}",
        'using_ ("text") {',
        "  it.length.nope;",
        "}",
      ),
    });
    expect(places(await check(dir, version))).toEqual(["a.ts(2,14) TS2339", "a.ts(4,13) TS2339"]);
  });

  test("reports funq's own errors in the same form, before any type error", async () => {
    const dir = makeProject({
      "tsconfig.json": tsconfig(),
      "a.ts": lines('import { fun } from "funq";', "fun f(a: number b) {}", "const n: string = 1;"),
      "b.ts": lines("export fun f(a: number) {}"),
    });
    const result = await check(dir, version);
    expect(result.status).toBe(2);
    expect(places(result)).toEqual(["a.ts(2,17) TS90001", "b.ts(1,8) TS90001"]);
    expect(result.stdout).toMatch(/import \{ fun \} from "funq".*\[keyword_not_imported\]/);
  });

  test.each(["./out/side.js", "#side"])(
    "finds an .fts file that only %s leads to",
    async (name) => {
      const dir = makeProject({
        "tsconfig.json": tsconfig({ paths: { "#side": ["./out/side.js"] } }, { files: ["a.ts"] }),
        "out/side.fts": lines('import "funq";', "export fun f(n: number) {}"),
        "a.ts": lines(`import { f } from "${name}";`, 'f("1");'),
      });
      expect(places(await check(dir, version))).toEqual(["a.ts(2,3) TS2345"]);
    },
  );

  test("prints warnings, which are not counted as errors", async () => {
    const tie = ['import "funq";', "multi f(a: number, b) {}", "multi f(a, b: number) {}"];
    const dir = makeProject({ "tsconfig.json": tsconfig(), "a.ts": lines(...tie) });
    const clean = await check(dir, version);
    expect(clean.stdout).toMatch(/^a\.ts\(3,1\): warning TS90001: .*\[multi_ambiguous\]\n$/);
    expect(clean.status).toBe(0);
    writeFiles(dir, { "a.ts": lines(...tie, "f();") });
    const faulty = await check(dir, version, "--pretty");
    expect(faulty.stdout).toMatch(/warning[^]*error[^]*Found 1 error in a\.ts.{5}:4/);
  });

  test("exits 1 when it cannot start, and 2 on a faulty tsconfig", async () => {
    const dir = makeProject({ "tsconfig.json": tsconfig({ stric: true }), "a.ts": "" });
    expect(outcome(await check(dir, version, "-p", "nope"))).toEqual(
      outcome(tsc(dir, "-p", "nope")),
    );
    expect(outcome(await check(dir, version, "--bad"))).toEqual(outcome(tsc(dir, "--bad")));
    expect(outcome(await check(dir, version))).toEqual(outcome(withErrors(tsc(dir))));
  });
}
