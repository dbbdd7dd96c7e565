import { spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { join } from "node:path";
import { cli, makeProject, writeFiles } from "../../support/project.js";
import { lines, packageOf, places, tsconfig } from "../../typescript/support.js";

const END = /Found \d+ errors?\. Watching for file changes\./;

function watch(dir, version) {
  const args = [cli, "check", "-b", "-w", "--typescript", packageOf(version)];
  const child = spawn(process.execPath, args, { cwd: dir });
  const printed = { stdout: "", stderr: "" };
  for (const name of ["stdout", "stderr"])
    child[name].on("data", (data) => (printed[name] += data));
  async function report() {
    while (!END.test(printed.stdout)) {
      await once(child.stdout, "data", { signal: AbortSignal.timeout(60_000) });
    }
    const result = { ...printed };
    printed.stdout = "";
    return result;
  }
  return { report, printed, stop: () => child.kill() };
}

const half = (type) => lines('import "funq";', `export fun half(n: ${type}) { return +n / 2; }`);
const app = (options) => tsconfig(options, { include: ["src"], references: [{ path: "../lib" }] });

test.each([5, 6, "7.0", 7])(
  "funq check --watch follows TypeScript %s's inputs",
  async (version) => {
    const dir = makeProject({
      "tsconfig.json": '{ "files": [], "references": [{ "path": "app" }] }',
      "base.json": tsconfig(),
      "lib/tsconfig.json":
        '{ "extends": "../base.json", "compilerOptions": { "composite": true } }',
      "lib/half.ts": half("number"),
      "app/tsconfig.json": app(),
      "app/src/main.ts": lines('import { half } from "../../lib/half.js";', "half(1);"),
    });
    const { report, printed, stop } = watch(dir, version);
    async function after(name, text) {
      if (text === undefined) rmSync(join(dir, name), { recursive: true });
      else writeFiles(dir, { [name]: text });
      return places(await report());
    }
    try {
      expect((await report()).stdout).toMatch(
        /Starting compilation in watch mode[^]*Found 0 errors/,
      );
      expect(await after("lib/half.ts", half("string"))).toEqual(["app/src/main.ts(2,6) TS2345"]);
      expect(await after("lib/half.ts", half("number"))).toEqual([]);

      const added = lines('import { n } from "../../outside.js";', "export const f = (a) => n;");
      const [unresolved, implicit] = ["(1,19) TS2307", "(2,19) TS7006"].map(
        (place) => `app/src/new/a.fts${place}`,
      );
      expect(await after("app/src/new/a.fts", added)).toEqual([unresolved, implicit]);
      expect(await after("app/outside.ts", "export const n = 1;")).toEqual([implicit]);
      expect(await after("app/tsconfig.json", app({ strict: false }))).toEqual([]);
      expect(await after("app/outside.ts", undefined)).toEqual([unresolved]);
      expect(await after("app/src/new", undefined)).toEqual([]);

      expect(await after("lib/b.ts", "export fun f(a: 1) {}")).toEqual(["lib/b.ts(1,8) TS90001"]);
      const settings = (ambient) => JSON.stringify({ type: "module", funq: { ambient } });
      expect(await after("package.json", settings(["fn"]))).toEqual([]);
      expect(await after("package.json", settings(["fun"]))).toEqual([]);
      expect(printed.stderr).toContain("setting_invalid");
      const unused = tsconfig({ noUnusedParameters: true });
      expect(await after("base.json", unused)).toEqual(["lib/b.ts(1,14) TS6133"]);

      const plugin = (value) => `import { defineKeyword } from "funq/keyword";
      export default defineKeyword({
        place: "statement",
        expand: (context) => context.source\`Math.abs(\${context.expression()}${value});\`,
      });`;
      const importMap = { words: { abs: { plugin: "./word.js" } } };
      writeFiles(dir, { "word.js": plugin("") });
      await after("package.json", JSON.stringify({ type: "module", funq: { importMap } }));
      const use = lines('import { abs } from "words";', 'abs ("a")');
      expect(await after("lib/b.ts", use)).toEqual([expect.stringMatching(/^lib\/b.* TS2345/)]);
      expect(await after("word.js", plugin(".length"))).toEqual([]);
    } finally {
      stop();
    }
  },
);
