// `funq build` writes what Node runs, or says why it cannot.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { generated } from "../../../test/hosts/generated.js";
import { funq } from "../../../test/support/command.js";
import { makeProject, node, writeFiles } from "../../../test/support/project.js";

const COMMONJS = { "package.json": '{ "type": "commonjs" }' };
const tsconfig = (compilerOptions) => ({ "tsconfig.json": JSON.stringify({ compilerOptions }) });
const read = (dir, name) => readFileSync(join(dir, name), "utf8");

async function build(files, out = "out", ...flags) {
  const dir = makeProject(files, ["typescript"]);
  return { dir, ...(await funq(["build", "src", "-o", out, ...flags], dir)) };
}

async function output(files, out = "out") {
  const { dir, status, stderr } = await build(files, out);
  expect({ status, stderr }).toEqual({ status: 0, stderr: "" });
  const ran = node([`${out}/main.js`], dir);
  return ran.stdout + ran.stderr;
}

describe.each(["module", "commonjs"])("in a package of type %s", (type) => {
  const files = {
    "package.json": JSON.stringify({ type, version: "7", imports: { "#lib/*": "./src/lib/*" } }),
    ...tsconfig({ baseUrl: "src", paths: { "@app/*": ["./lib/*"], funq: ["./types.d.ts"] } }),
    "src/types.d.ts": "",
    "src/main.ts": `import { fun } from "funq";
      import { meta } from "./meta";
      import index, * as lib from "./lib";
      import { a } from "@app/a.js";
      import { b } from "#lib/b.js";
      import { c } from "lib/c";
      import { version } from "../package.json";
      import data from "./data.json";
      fun show(...all: unknown[]) { console.log(all.join()); }
      show(meta, index, lib.up.meta, a, b, c, version, data.n, typeof require);
      const name = "a";
      Promise.all([import("./meta"), import(\`./lib/\${name}.ts\`)]).then(([x, y]) => show(x.meta, y.a));`,
    "src/meta.ts": 'export const meta: string = "meta";',
    "src/data.json": '{ "n": 1 }',
    "src/lib/index.ts": 'export default "index"; export * as up from "../meta";',
    ...Object.fromEntries(
      ["a", "b", "c"].map((x) => [`src/lib/${x}.ts`, `export const ${x} = "${x}";`]),
    ),
  };

  test("each kind of import leads to its output", async () => {
    const loader = type === "module" ? "undefined" : "function";
    expect(await output(files, "dist/deep")).toBe(`meta,index,meta,a,b,c,7,1,${loader}\nmeta,a\n`);
  });
});

test("a worker's address follows its file", async () => {
  const files = {
    "src/main.js": `import { Worker } from "node:worker_threads"; new Worker(new URL("./work.ts", import.meta.url));`,
    "src/work.ts": 'console.log("worker" as string);',
  };
  expect(await output(files)).toBe("worker\n");
});

test("an import that is a sum of strings follows its file", async () => {
  const files = {
    "src/main.js": 'const name = "a"; await import("./lib/" + name + ".ts");',
    "src/lib/a.ts": 'console.log("a" as string);',
  };
  expect(await output(files)).toBe("a\n");
});

test("a file under baseUrl does not hide one of Node's modules", async () => {
  const files = {
    ...tsconfig({ baseUrl: "src" }),
    "src/main.ts": 'import { format } from "util"; console.log(format("%d", 1));',
    "src/util.ts": 'export const format = () => "mine";',
  };
  expect(await output(files)).toBe("1\n");
});

test("with verbatimModuleSyntax, a package is loaded, but not asked for a name that is only a type", async () => {
  const files = {
    ...tsconfig({ verbatimModuleSyntax: true }),
    "node_modules/loud/package.json": '{ "type": "module", "main": "index.js" }',
    "node_modules/loud/index.js": 'console.log("loaded");',
    "src/main.ts": `import { Shape, Base, Deep } from "loud";
      import { PathLike, existsSync } from "node:fs";
      class Box implements Base { shape?: Shape; part?: Deep.Part }
      console.log(existsSync("src" as PathLike));`,
  };
  expect(await output(files)).toBe("loaded\ntrue\n");
});

test("declarations name the outputs too", async () => {
  const files = {
    ...tsconfig({ module: "preserve", types: [], lib: ["es5"], paths: { "@/*": ["./src/*"] } }),
    "src/main.ts": 'export type { A } from "@/lib"; export type B = import("./lib").A;',
    "src/lib/index.ts": "export interface A {}",
  };
  const { dir } = await build(files, "out", "-d");
  expect(read(dir, "out/main.d.ts").match(/"[^"]*"/g)).toEqual(Array(2).fill('"./lib/index.js"'));
});

describe("the format", () => {
  const main = { "src/main.ts": 'import "node:fs"; console.log(typeof module);' };
  const untyped = { "package.json": "{}", ...main };

  test.each([
    [
      "that of the output's own package",
      { ...main, "out/package.json": COMMONJS["package.json"] },
      "object",
    ],
    ["the text's, with no type", untyped, "undefined"],
    ["tsconfig's, with no type", { ...untyped, ...tsconfig({ module: "nodenext" }) }, "object"],
    [
      "the text's, if some file cannot follow tsconfig's",
      { ...untyped, ...tsconfig({ module: "commonjs" }), "src/late.ts": "await 1; export {};" },
      "undefined",
    ],
    [
      "a module's, for a file with no import",
      { "src/main.ts": "console.log(typeof module);" },
      "undefined",
    ],
  ])("is %s", async (_name, files, printed) => {
    expect((await output(files)).split("\n")[0]).toBe(printed);
  });
});

const ONLY_IMPORT = {
  "node_modules/modern/package.json": '{ "exports": { "import": "./index.mjs" } }',
  "node_modules/modern/index.mjs": "",
};

test.each([
  [
    "output_format",
    COMMONJS,
    "export {};\nawait 1;",
    "a top-level await cannot work in CommonJS. Give this file the extension .mts",
    "2:0",
  ],
  ["output_format", COMMONJS, "f(import.meta.url);", "import.meta cannot work in CommonJS", "1:2"],
  [
    "output_format",
    { ...COMMONJS, ...ONLY_IMPORT },
    'import "modern";',
    '"modern", which is only an ES module, cannot',
    "1:7",
  ],
  [
    "output_format",
    {},
    "f(__dirname);",
    "__dirname works only in CommonJS. Give this file the extension .cts",
    "1:2",
  ],
  ["output_format", COMMONJS, 'import "./main.ts?again";', "an import by URL cannot work", "1:7"],
  ["output_format", COMMONJS, 'import "data:text/javascript,";', "an import by URL cannot", "1:7"],
  ["import_missing", {}, 'import "./nowhere";', '"./nowhere" names no file', "1:7"],
  [
    "import_not_built",
    { "other.ts": "" },
    'import "../other.js";',
    '"../other.js" is the source "other.ts"',
    "1:7",
  ],
  [
    "import_not_built",
    { "other.ts": "", ...tsconfig({ paths: { other: ["./other.ts"] } }) },
    'import "other";',
    '"other" is the source "other.ts"',
    "1:7",
  ],
])("%s is refused: %#", async (code, files, source, message, at) => {
  const { dir, status, stderr } = await build({ ...files, "src/main.ts": source });
  expect(status).toBe(1);
  expect(stderr).toMatch(new RegExp(`^error \\[${code}\\]: src/main.ts: .*\\(${at}\\)\n`));
  expect(stderr).toContain(message);
  expect(existsSync(join(dir, "out"))).toBe(false);
});

test.each([
  ["output_syntax", { "src/a.tsx": "f(<p />);" }, /JSX, which Node cannot run.*"jsx".*\(1:2\)/],
  ["output_syntax", { "src/a.js": "@d class A {}" }, /decorators, which.*tsconfig.json.*\(1:0\)/],
  ["output_format", { ...COMMONJS, "src/a.js": "export {};" }, /cannot work in CommonJS.*\(1:0\)/],
  [
    "import_missing",
    { "src/a.ts": 'import "./later.js";' },
    /".\/later.js" names no file.*\(1:7\)/,
  ],
  [
    "tsconfig_unreadable",
    { "tsconfig.json": '{ "extends": "absent" }', "src/a.ts": "", "src/b.ts": "" },
    /tsconfig.json" cannot be read, so its options are not followed/,
  ],
])(
  "%s is a warning, given once, where another tool may come next: %#",
  async (code, files, message) => {
    const { status, stderr } = await build(files);
    expect(status).toBe(0);
    expect(stderr.match(/^warning \[\w+\]/gm)).toEqual([`warning [${code}]`]);
    expect(stderr).toMatch(message);
  },
);

test("JSX that is to be preserved keeps its factory, and imports find it", async () => {
  const { dir, stderr } = await build({
    ...tsconfig({ jsx: "preserve", jsxFactory: "h" }),
    "src/main.ts": 'import "./card.js";',
    "src/card.tsx": 'import { h } from "./h.js"; export const card = <div />;',
    "src/h.ts": "export function h() {}",
  });
  expect(stderr).toBe("");
  expect(read(dir, "out/main.js")).toContain('import "./card.jsx"');
  expect(read(dir, "out/card.jsx")).toMatch(/import \{ h \}[^]*<div \/>/);
});

describe.each(["inline", "beside"])("a source map that is %s", (where) => {
  test("is led through by a build, and by `funq compile`", async () => {
    const { dir, status } = await build(generated("src/", where));
    expect(status).toBe(0);
    const { stdout } = await funq(["compile", "src/made.js", "--source-map"], dir);
    writeFiles(dir, { "compiled.js": stdout });
    for (const file of ["out/made.js", "compiled.js"]) {
      expect(read(dir, file).match(/sourceMappingURL/g)).toHaveLength(1);
      const { stderr } = node(["--enable-source-maps", file], dir);
      expect(stderr).toContain(`(${join(dir, "src/origin/first draft.txt")}:12:`);
    }
  });
});

test("a map that is missing or broken is passed over", async () => {
  const source = (url) => `import { q } from "funq"; q[a];\n//# sourceMappingURL=${url}`;
  const files = { "src/a.js": source("none.map"), "src/b.js": source("data:,%7B") };
  const { dir } = await build(files);
  expect(JSON.parse(read(dir, "out/a.js.map")).sources).toEqual(["../src/a.js"]);
  expect(JSON.parse(read(dir, "out/b.js.map")).sources).toEqual(["../src/b.js"]);
});

test.each([
  ["an output's name is too long", { [`src/z/${"z".repeat(252)}.ts`]: "" }],
  ["a file and a folder have one name", { "src/z.ts": "", "src/z.js/a.js": "" }],
])("a build that fails because %s leaves nothing behind", async (_name, files) => {
  const { dir, status } = await build({ "src/a.ts": "", "out/a.js": "old", ...files });
  expect(status).toBe(1);
  expect(readdirSync(join(dir, "out"))).toEqual(["a.js"]);
  expect(read(dir, "out/a.js")).toBe("old");
});
