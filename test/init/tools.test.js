// Test runners, linters and editors. «…» is what funq init adds, and ‹…› what it removes.
import { blocksOf } from "../docs/pages.js";
import { expectEdits, expectLeft, init } from "./support.js";

const ESLINT = '«import funq from "funq/eslint";\n\n»';
const LAST = "«, funq.configs.recommended»";
const PLUGIN = '{ "name": "funq/typescript" }';

test.each([
  [
    "babel.config.js",
    'export default function (api) { api.cache(true); const presets = [«"funq/babel", »"a"]; return { presets }; }',
  ],
  ["babel.config.json", '{ "plugins": []«, "presets": ["funq/babel"]» }'],

  [
    "jest.config.js",
    "export default { transform: { '\\\\.ts$': ['«funq/»ts-jest', { useESM: true }] } };",
  ],
  ["jest.config.json", '{ "transform": { "\\\\.ts$": "‹@swc›«funq»/jest" } }'],
  [
    "jest.config.cjs",
    'module.exports = { preset: "ts-jest"«, transform: { "^.+\\\\.m?tsx?$": "funq/ts-jest" }» };',
  ],
  [
    "jest.config.cjs",
    'const made = createDefaultPreset().transform;\nmodule.exports = { transform: { ...made«, "^.+\\\\.tsx?$": "funq/ts-jest"» } };',
  ],
  [
    "jest.config.json",
    '{ "bail": 1«, "transform": { "\\\\.[jt]sx?$": ["babel-jest", { "presets": ["funq/babel"] }] }» }',
  ],

  [".mocharc.json", '{ "require": «["funq/register", »"./setup.js"«]» }'],
  [".mocharc.cjs", 'module.exports = { require: ["‹ts-node›«funq»/register", "a"] };'],
  [".mocharc.yml", "spec: test # all\n«require:\n  - funq/register\n»"],
  [".mocharc.yaml", "require: # hooks\r\n«    - funq/register\r\n»    - a\r\n"],
  [".mocharc.yml", "require: «[funq/register, »'a'«]» # one\n"],

  [
    "bunfig.toml",
    '# Bun\n«preload = ["funq/bun"]\n»\n[install]\nexact = true\n«\n[test]\npreload = ["funq/bun"]\n»',
  ],
  ["bunfig.toml", '«preload = ["funq/bun"]\n»[test]\npreload = [«"funq/bun", »"./a.ts"] # a\n'],
  [
    "bunfig.toml",
    'preload = «["funq/bun", »"./a.ts"«]»\n[test]\ncoverage = true\n«preload = ["funq/bun"]\n»',
  ],

  ["eslint.config.js", `${ESLINT}export default [a, ...b${LAST}];`],
  ["eslint.config.js", `${ESLINT}const config = defineConfig([a${LAST}]);\nexport default config;`],
  ["eslint.config.js", `${ESLINT}export default defineConfig({ rules: {} }${LAST});`],
  [
    "eslint.config.ts",
    `${ESLINT}export default tseslint.config(\n  a,\n  b,«\n  funq.configs.recommended,»\n);`,
  ],
  ["eslint.config.cjs", `«const funq = require("funq/eslint");\n\n»module.exports = [a${LAST}];`],

  [".prettierrc", '{ "semi": false«, "plugins": ["funq/prettier"]» }'],
  [".prettierrc", "semi: false«\nplugins:\n  - funq/prettier\n»"],
  [".prettierrc.yaml", "plugins: [«funq/prettier, »prettier-plugin-svelte]\n"],
  ["prettier.config.js", "export default { plugins: ['a'«, 'funq/prettier'»] };"],

  ["jsconfig.json", `{«\n  "compilerOptions": {\n    "plugins": [${PLUGIN}]\n  }\n»}`],
  ["tsconfig.json", `{ "compilerOptions": { "plugins": [{ "name": "next" }«, ${PLUGIN}»] } }`],
])("%s: %j", (name, text) => expectEdits({ [name]: text }));

test("a new bunfig.toml is the manual's", async () => {
  const { files } = await init({ "package.json": { scripts: { test: "bun test" } } });
  const shown = blocksOf("docs/hosts.md").find(({ language }) => language === "toml");
  expect(files["bunfig.toml"]).toBe(shown.text);
});

test("configs in package.json", async () => {
  const { manifest } = await init({
    "package.json": { babel: {}, jest: {}, mocha: {}, prettier: {} },
  });
  expect(manifest).toMatchObject({
    babel: { presets: ["funq/babel"] },
    mocha: { require: ["funq/register"] },
    prettier: { plugins: ["funq/prettier"] },
  });
  expect(manifest.jest).toEqual({});
});

test("a tool that is not in use gets no config", async () => {
  const { files } = await init({
    "bun.lock": "",
    "package.json": { scripts: { all: "bun run build" } },
  });
  expect(Object.keys(files)).toEqual(["bun.lock", "package.json"]);
});

test("the editor's plugin goes to each project that has files, beside those that it inherits", () =>
  expectEdits({
    "tsconfig.json":
      '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }, { "path": "tools" }] }',
    "base.json": '{ "compilerOptions": { "plugins": [{"name":"css"}] } }',
    "tsconfig.app.json": `{ "extends": "./base.json"«, "compilerOptions": { "plugins": [{"name":"css"}, ${PLUGIN}] }» }`,
    "tools/tsconfig.json": `{ "extends": "not-installed"«, "compilerOptions": { "plugins": [${PLUGIN}] }» }`,
  }));

test.each([
  [
    "~6.0.3",
    '{ "a": 1«, "typescript.tsdk": "node_modules/typescript/lib", "typescript.enablePromptUseWorkspaceTsdk": true» }',
  ],
  ["~6.0.3", '{ "typescript.tsdk": "mine" }'],
  ["~7.0.2", '{ "a": 1 }'],
])("VS Code, with TypeScript %s: %s", (typescript, text) =>
  expectEdits(
    { ".vscode/settings.json": text },
    { "tsconfig.json": {}, "package.json": { devDependencies: { typescript } } },
  ),
);

test.each([
  ["eslint.config.js", "export default antfu({});", {}, "funq.configs.recommended"],
  ["eslint.config.js", "export default [];", { eslint: "^8.57.0" }, "ESLint 9"],
  [".eslintrc.json", "{}", {}, "flat config"],
  [".prettierrc", "{}", { prettier: "3.5.3" }, "Prettier 3.6"],
  [".prettierrc", '{ "plugins": ["prettier-plugin-tailwindcss"] }', {}, "overrides"],
  [".prettierrc", '"shared-config"\n', {}, '"plugins": ["funq/prettier"]'],
  ["jest.config.js", "export default createJestConfig({});", {}, "funq/jest"],
  ["jest.config.json", '{ "transform": { "a": "esbuild-jest" } }', {}, "none of its transformers"],
])("%s is left: %j", (name, text, devDependencies, said) =>
  expectLeft(name, { [name]: text, "package.json": { devDependencies } }, said),
);
