// The configs that funq init writes, in the tools themselves. test/stacks has the frameworks.
import { chmodSync, mkdirSync, readFileSync, symlinkSync } from "node:fs";
import { delimiter, dirname, join } from "node:path";
import { root, writeFiles } from "../../support/project.js";
import { documented, hostProject, succeed } from "../support.js";

const [HOSTS, FRAMEWORKS] = ["hosts", "frameworks"].map((name) =>
  join(root, "test", name, "tools/node_modules"),
);
const OWN = join(root, "node_modules");

const HALF = `import { fun } from "funq";

export fun half(n: number): number {
  if (n < 0) throw new Error("negative");
  return n / 2;
}
`;
const CALLS = `let refusal;
try { half(JSON.parse('"4"')); } catch (error) { refusal = String(error); }
console.log(half(4), refusal);`;
const PRINTED = /2 SignatureError: half\(n\): n must be number/;

const main = (from = "./half.js") => `import { half } from "${from}";\n${CALLS}\n`;
const spec = (head, from = "../src/half.js") =>
  `${head}\nimport { half } from "${from}";\nit("halves", () => { ${CALLS} });\n`;

const tsconfig = (options) =>
  JSON.stringify({
    compilerOptions: {
      target: "es2022",
      module: "nodenext",
      skipLibCheck: true,
      types: [],
      ...options,
    },
    include: ["src"],
  });

/** Sets a project up, and gives a function that runs its script. `tools` are [folder, ...names]. */
function setUp(script, tools, { manifest, ...files }, program) {
  const dir = hostProject({
    "package.json": JSON.stringify({ type: "module", scripts: { go: script }, ...manifest }),
    ...files,
  });
  const link = (target, name) => {
    mkdirSync(dirname(join(dir, "node_modules", name)), { recursive: true });
    symlinkSync(target, join(dir, "node_modules", name));
  };
  for (const [folder, ...names] of tools) for (const name of names) link(join(folder, name), name);
  chmodSync(join(dir, "node_modules/funq/dist/cli.js"), 0o755);
  link("../funq/dist/cli.js", ".bin/funq");
  const PATH = [join(tools[0]?.[0] ?? OWN, ".bin"), process.env.PATH].join(delimiter);
  succeed("npx", ["--no", "funq", "init"], dir);
  writeFiles(dir, { "src/half.ts": HALF, ...program });
  const { stdout, stderr } = succeed("npm", ["run", "go"], dir, { PATH });
  return stdout + stderr;
}

const MAIN = { "src/main.ts": main() };
const COMMONJS = { type: "commonjs" };

test.each([
  ["tsx", "tsx src/main.ts", [[HOSTS, "tsx"]], {}, MAIN],
  ["Bun", "bun src/main.ts", [[HOSTS]], {}, MAIN],
  [
    "Bun's tests",
    "bun test",
    [[HOSTS]],
    {},
    { "test/a.test.ts": spec('import { it } from "bun:test";') },
  ],
  ["node:test", "node --test", [], {}, { "test/a.js": spec('import { it } from "node:test";') }],
  [
    "Vitest",
    "vitest run",
    [[HOSTS, "vitest"]],
    {},
    { "test/a.test.ts": spec('import { it } from "vitest";') },
  ],
  [
    "babel-jest with no config",
    "jest",
    [[OWN]],
    { manifest: COMMONJS },
    {
      "a.test.js": `const { fun } = require("funq");\nfun half(n: number) { return n / 2; }\nit("halves", () => { ${CALLS} });`,
    },
  ],
  [
    "ts-jest's preset",
    "jest",
    [[FRAMEWORKS, "ts-jest", "typescript"]],
    {
      manifest: { ...COMMONJS, jest: { preset: "ts-jest" } },
      "tsconfig.json": tsconfig({ module: "commonjs" }),
    },
    { "test/a.test.ts": spec("", "../src/half") },
  ],
  [
    "Rollup",
    "rollup -c && node out/main.js",
    [[OWN]],
    {
      "tsconfig.json": tsconfig(),
      "rollup.config.js": 'export default { input: "src/main.ts", output: { dir: "out" } };',
    },
    { "src/main.ts": main("./half.ts") },
  ],
  [
    "Rolldown",
    "rolldown -c && node dist/main.js",
    [[HOSTS]],
    { "rolldown.config.js": 'export default { input: "src/main.ts" };' },
    MAIN,
  ],
  [
    "tsdown",
    "tsdown src/main.ts && node dist/main.mjs",
    [[OWN, "typescript"]],
    { "tsconfig.json": tsconfig() },
    MAIN,
  ],
  [
    "tsup",
    "node node_modules/tsup/dist/cli-default.js && node dist/main.js",
    [[FRAMEWORKS, "tsup", "typescript"]],
    {
      "tsconfig.json": tsconfig(),
      "tsup.config.ts": 'export default { entry: ["src/main.ts"], format: "esm" };',
    },
    MAIN,
  ],
  [
    "webpack with ts-loader",
    "node bundle.cjs --config webpack.config.js && node dist/main.js",
    [[FRAMEWORKS, "webpack", "ts-loader", "typescript"]],
    {
      manifest: COMMONJS,
      "tsconfig.json": tsconfig({ module: "esnext", moduleResolution: "bundler", rootDir: "src" }),
      "bundle.cjs": `require("webpack")(require("./webpack.config.js"), (error, stats) => {
        if (error || stats.hasErrors()) throw error ?? stats.toString();
      });`,
      "webpack.config.js": `module.exports = {
        mode: "none", entry: "./src/main.ts", resolve: { extensions: [".ts"] },
        module: { rules: [{ test: /\\.ts$/, use: "ts-loader" }] },
      };`,
    },
    { "src/main.ts": main("./half") },
  ],
])("%s passes a good call and refuses a bad one", (_, ...project) => {
  expect(setUp(...project)).toMatch(PRINTED);
});

test("mocha passes a good call and refuses a bad one", () => {
  const { dependencies } = JSON.parse(readFileSync(join(HOSTS, "mocha/package.json"), "utf8"));
  // A copy, since mocha looks for what it is to require from its own folder.
  const script = `cp -R '${HOSTS}/mocha' node_modules && NODE_PATH='${HOSTS}' node node_modules/mocha/bin/mocha.js test/a.ts`;
  const files = { manifest: { devDependencies: { mocha: "*" } } };
  const tools = [[HOSTS, ...Object.keys(dependencies)]];
  const output = setUp(script, tools, files, { "test/a.ts": spec("") });
  expect(output).toMatch(PRINTED);
});

test("ESLint and Prettier read funq", () => {
  const files = {
    "eslint.config.js": 'export default [{ rules: { curly: "warn" } }];',
    ".prettierrc": "useTabs: true\n",
  };
  const output = setUp(
    "eslint src && prettier src/half.ts",
    [[OWN, "eslint", "prettier"]],
    files,
    {},
  );
  expect(output).toMatch(/4:14 +warning +Expected \{/);
  expect(output).toContain("export fun half(n: number): number {\n\tif");
});

test("behind funq, ts-jest keeps the lines of a stack and of coverage, and hoists mocks", () => {
  const files = {
    ...documented("jest with ts-jest"),
    "tsconfig.json": tsconfig({ module: "commonjs" }),
  };
  const output = setUp("jest --coverage", [[FRAMEWORKS, "ts-jest", "typescript"]], files, {
    "src/name.ts": 'export const name = "real";',
    "a.test.ts": `import { half } from "./src/half";
      import { name } from "./src/name";
      jest.mock("./src/name", () => ({ name: "mocked" }));
      it("throws", () => { try { half(-1); } catch (error) { console.log(name, error.stack); } });`,
  });
  expect(output).toMatch(/mocked Error: negative\n.*half\.ts:4:20/);
  expect(output).toMatch(/half\.ts .*\| 5 *\n/);
});
