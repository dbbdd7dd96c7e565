// `funq run` and `funq/register` on each Node: formats, resolution, and life beside other hooks.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { writeFiles } from "../../support/project.js";
import { generated } from "../generated.js";
import { documented, hostProject, nodes, succeed } from "../support.js";

const tools = join(__dirname, "../tools/node_modules");

const REGISTER = ["--import", "funq/register"];
const RUN = ["node_modules/funq/dist/cli.js", "run"];
const COMMONJS = { "package.json": '{ "type": "commonjs" }' };

const HALF = `import { fun } from "funq";
  export fun half(n: number) { return n / 2; }`;

const ENFORCED = `import "funq/enforce";
  export function twice(n: number) { return n * 2; }`;

describe.each([
  [20, process.execPath],
  [22, nodes[22]],
  [24, nodes[24]],
])("Node %i", (major, binary) => {
  const print = (args, files, packages) =>
    succeed(binary, args, hostProject(files, packages)).stdout;

  describe("the format", () => {
    test("is the package's, unless the text cannot work in it", () => {
      const files = {
        "main.ts": `console.log(typeof module as string);
          await import("./old.ts"); await import("./umd.ts"); await import("./ambient/a.js");`,
        "old.ts": 'console.log(require("node:path").basename(__filename) as string);',
        "umd.ts": 'if (typeof module === "object") console.log((module.exports = "umd"));',
        "ambient/package.json": '{ "type": "module", "funq": { "ambient": ["fun"] } }',
        "ambient/a.js": "fun f(a: string) { console.log(a); } f(typeof require);",
      };
      expect(print([...RUN, "main.ts"], files)).toBe("undefined\nold.ts\numd\nundefined\n");
    });

    test.each([RUN, REGISTER])(
      "is guessed with no warning where there is no type, by %s %s",
      (...way) => {
        const dir = hostProject({
          "package.json": "{}",
          "main.js": `${HALF}
          import old from "./old.js";
          import { twice } from "./twice.ts";
          console.log(half(4), twice(2), old);`,
          "old.js":
            'const { fun } = require("funq");\nmodule.exports = (fun () { return typeof require; })();',
          "twice.ts": ENFORCED,
        });
        const quiet = { stdout: "2 4 function\n", stderr: "" };
        expect(succeed(binary, [...way, "main.js"], dir)).toMatchObject(quiet);
      },
    );

    test.each([RUN, REGISTER])("is CommonJS for TypeScript with imports, by %s %s", (...way) => {
      const files = {
        ...COMMONJS,
        "main.ts": `import { fun } from "funq";
          import { basename } from "node:path";
          import state, { half } from "./lib";
          fun asset(name: string) { return basename(__filename) + name; }
          console.log(asset("!"), require.main === module, half(4));
          import("./lib.js").then((lib) => console.log(lib.default === state, lib.half === half));`,
        "lib.ts": 'export * from "./half"; export default { loader: require };',
        "half.ts": HALF,
      };
      expect(print([...way, "main.ts"], files)).toBe("main.ts! true 2\ntrue true\n");
    });

    test("stays an ES module in a CommonJS package, for a file that needs to", () => {
      const files = {
        ...COMMONJS,
        "main.ts": `import { late } from "./middle"; import "./uses.js"; import "./modern";
          import name, { count, up } from "./counter";
          up(); console.log(late, name, count);`,
        "middle.ts": 'export { late } from "./late";',
        "late.ts": 'export const late = await "late";',
        "uses.js": `${HALF} console.log(half(2));`,
        "modern.ts": 'import word from "modern"; console.log(word);',
        "counter.ts":
          "export let count = 0; export const up = () => count++; export default typeof require;",
        "node_modules/modern/package.json": '{ "exports": { "import": "./index.mjs" } }',
        "node_modules/modern/index.mjs": 'export default "modern";',
      };
      expect(print([...RUN, "main.ts"], files)).toBe("1\nmodern\nlate function 1\n");
    });
  });

  test.each(["module", "commonjs"])(
    "follows paths, imports and exports in a %s package",
    (type) => {
      const files = {
        "package.json": JSON.stringify({
          name: "own",
          type,
          imports: { "#lib/*": "./lib/*" },
          exports: { "./d": "./lib/d.js" },
        }),
        "tsconfig.json":
          '{ "compilerOptions": { "baseUrl": ".", "paths": { "@app/*": ["./lib/*"] } } }',
        "main.ts": `import "#lib/a.js"; import "@app/b.js"; import "lib/c #1"; import "own/d";
        import { n } from "@app/data.json"; console.log(n);
        import("#lib/none.js").catch((error) => console.log(error.code));`,
        "lib/data.json": '{ "n": 1 }',
        ...Object.fromEntries(
          ["a", "b", "c #1", "d"].map((x) => [`lib/${x}.ts`, `console.log("${x}" as string);`]),
        ),
      };
      expect(print([...RUN, "main.ts"], files)).toBe("a\nb\nc #1\nd\n1\nERR_MODULE_NOT_FOUND\n");
    },
  );

  test.each(["inline", "beside"])("leads a stack through a file's own map, %s", (where) => {
    const dir = hostProject(generated("", where));
    expect(() => succeed(binary, [...RUN, "made.js"], dir)).toThrow(
      `(${join(dir, "origin/first draft.txt")}:12:`,
    );
  });

  describe("beside other hooks", () => {
    const EDIT = `(result) => result.source ? { ...result, source: String(result.source).replace("__SIZE__", "4") } : result`;
    const earlier =
      major === 20
        ? `import { register } from "node:module"; register("./hook.js", import.meta.url);`
        : `import { registerHooks } from "node:module";
          registerHooks({ load: (url, context, next) => (${EDIT})(next(url, context)) });`;

    test("compiles the text that an earlier hook gives", () => {
      const files = {
        "hook.js": `export const load = (url, context, next) => next(url, context).then(${EDIT});`,
        "setup.js": earlier,
        "main.ts": `${HALF} import "./plain.js"; console.log(half(__SIZE__));`,
        "plain.js": "console.log(__SIZE__);",
      };
      expect(print(["--import", "./setup.js", ...REGISTER, "main.ts"], files)).toBe("4\n2\n");
    });

    test("and the text that an earlier handler of `require` gives", () => {
      const files = {
        ...COMMONJS,
        "setup.js": `const plain = require.extensions[".js"];
          require.extensions[".js"] = (module, name) => {
            const compile = module._compile;
            module._compile = (text, ...rest) => compile.call(module, text.replace("__SIZE__", "4"), ...rest);
            plain(module, name);
          };`,
        "main.js":
          'const { fun } = require("funq"); fun half(n: number) { return n / 2; } console.log(half(__SIZE__));',
      };
      expect(print(["-r", "./setup.js", "-r", "funq/register", "main.js"], files)).toBe("2\n");
    });

    test("keeps a mock that was made before it", () => {
      const files = {
        "setup.js": `import { mock } from "node:test";
          mock.module("./clock.ts", { namedExports: { now: () => "fake" } });`,
        "clock.ts": 'import { fun } from "funq"; export fun now() { return "real"; }',
        "main.js": 'import { now } from "./clock.ts"; console.log(now());',
      };
      const args = ["--experimental-test-module-mocks", "--import", "./setup.js", ...REGISTER];
      expect(print([...args, "main.js"], files)).toMatch(/^fake$/m);
    });

    describe.each(["module", "commonjs"])("tsx in a %s package", (type) => {
      const files = {
        "package.json": JSON.stringify({ type }),
        "main.ts": `import { half } from "./half"; import { twice } from "./twice"; import { Level } from "./plain";
          import { words } from "./words"; import { fun } from "funq";
          fun code(call: Function) { try { call(); } catch (error) { return error.code; } }
          console.log(half(4), code(() => half("a")), code(() => twice("a")), Level.Low, words);`,
        "half.ts": HALF,
        "twice.ts": ENFORCED,
        "words.ts": 'import { qw } from "funq"; export const words = qw[a];',
        "plain.ts": "export enum Level { Low }",
      };
      test.each([
        ["first", ["--import", "tsx", ...REGISTER]],
        ["last", [...REGISTER, "--import", "tsx"]],
        ["as a command", ["node_modules/tsx/dist/cli.mjs", ...REGISTER]],
      ])("%s", (_name, args) => {
        expect(print([...args, "main.ts"], files, { heavy: ["tsx"] })).toBe(
          "2 argument_type argument_type 0 [ 'a' ]\n",
        );
      });
    });
  });

  describe.each(["module", "commonjs"])("tests in a %s package", (type) => {
    const spec = (head) => ({
      "package.json": JSON.stringify({ type }),
      "half.ts": HALF,
      "test/half.test.ts": `${head} import assert from "node:assert"; import { half } from "../half.js";
        it("halves", () => assert.equal(half(4), 2));
        it("refuses", () => assert.throws(() => half("4" as never), { code: "argument_type" }));`,
    });

    test("node:test", () => {
      const args = [...REGISTER, "--test", "--test-reporter=tap", "test/half.test.ts"];
      expect(print(args, spec('import { it } from "node:test";'))).toMatch(/# pass 2\n# fail 0/);
    });

    test("mocha", () => {
      const { dependencies } = JSON.parse(readFileSync(join(tools, "mocha/package.json"), "utf8"));
      const files = { ...spec(""), ...documented("mocha") };
      const dir = hostProject(files, { heavy: Object.keys(dependencies) });
      // A copy, since mocha looks for what it is to require from its own folder.
      const copy = join(dir, "node_modules/mocha");
      cpSync(join(tools, "mocha"), copy, { recursive: true });
      const ran = succeed(binary, [join(copy, "bin/mocha.js")], dir, { NODE_PATH: tools });
      expect(ran.stdout).toMatch(/ 2 passing/);
    });
  });

  test.each(["module", "commonjs"])("--watch follows an import in a %s package", async (type) => {
    const cwd = hostProject({
      "package.json": JSON.stringify({ type }),
      "main.ts": 'import { word } from "./word"; console.log(word);',
      "word.ts": 'export const word: string = "first";',
    });
    const child = spawn(binary, ["--watch", ...REGISTER, "main.ts"], { cwd, timeout: 60_000 });
    let printed = "";
    child.stdout.on("data", (text) => {
      printed += text;
      if (/^second$/m.test(printed)) child.kill();
      else if (String(text).includes("Completed")) {
        writeFiles(cwd, { "word.ts": 'export const word: string = "second";' });
      }
    });
    await once(child, "exit");
    expect(printed).toMatch(/first\n[^]*second\n/);
  });
});
