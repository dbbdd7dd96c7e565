import { chmodSync, lstatSync, mkdirSync, rmSync, statSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { funq } from "../support/command.js";
import { cli, makeProject, node } from "../support/project.js";
import { bareProject, filesIn, init } from "./support.js";

const VITE = { "vite.config.ts": "export default { plugins: [] };\n", "tsconfig.json": {} };
const USER = { "src/a.ts": 'import { fun } from "funq";\nfun one(a: number) {}\none(1, 2);\n' };
const NEW = { arity: "lax", types: "all" };
const REPORTING = { enforce: true, checks: "report" };

test("it shows each line that it changes", async () => {
  const { stdout } = await init(VITE);
  expect(stdout).toContain(`Changed vite.config.ts
  - export default { plugins: [] };
  + import funq from "funq/unplugin";
  +
  + export default { plugins: [funq.vite()] };
`);
});

test("--dry-run names the same files, and writes none", async () => {
  const files = { ...VITE, "package.json": { devDependencies: { mocha: "11" } } };
  const dir = bareProject(files);
  const before = filesIn(dir);
  const { status, stdout } = await funq(["init", "--dry-run"], dir);
  expect(status).toBe(0);
  expect(filesIn(dir)).toEqual(before);
  expect(stdout.match(/^Would .*/gm)).toEqual([
    "Would change package.json",
    "Would change vite.config.ts",
    "Would create .mocharc.json",
    "Would change tsconfig.json",
  ]);
  const real = await init(files);
  expect(stdout.replaceAll("Would change", "Changed").replace("Would create", "Created")).toBe(
    real.stdout,
  );
});

test("a link stays a link, and a file keeps its permissions", async () => {
  const dir = bareProject({ "shared/vite.js": "export default {};\n" });
  chmodSync(join(dir, "shared/vite.js"), 0o700);
  symlinkSync("shared/vite.js", join(dir, "vite.config.js"));
  await funq(["init"], dir);
  expect(lstatSync(join(dir, "vite.config.js")).isSymbolicLink()).toBe(true);
  expect(statSync(join(dir, "shared/vite.js")).mode & 0o777).toBe(0o700);
  expect(filesIn(dir)["shared/vite.js"]).toContain("funq.vite()");
});

test("if one file cannot be written, none is", async () => {
  const dir = bareProject({ ...VITE, "package.json": { devDependencies: { mocha: "11" } } });
  mkdirSync(join(dir, ".mocharc.json"));
  const before = filesIn(dir);
  const { status, stdout, stderr } = await funq(["init"], dir);
  expect({ status, stdout }).toEqual({ status: 1, stdout: "" });
  expect(stderr).toMatch(/^error/);
  expect(filesIn(dir)).toEqual(before);
});

test.each([
  [["src"], "{}", 2, 'error [usage]: "src" is one argument too many.'],
  [["--force"], "{}", 2, "error [usage]: Unknown option '--force'."],
  [[], undefined, 1, "error [path_missing]: There is no package.json here."],
  [[], "{ oops", 1, "error [manifest_invalid]: package.json is not a JSON object"],
  [[], "[]", 1, "error [manifest_invalid]: package.json is not a JSON object"],
  [[], '{ "funq": { "arity": 1 } }', 1, "error [setting_invalid]"],
])("funq init %j refuses %s", async (args, manifest, status, message) => {
  const dir = bareProject({ ...VITE, "package.json": manifest ?? "" });
  if (!manifest) rmSync(join(dir, "package.json"));
  const before = filesIn(dir);
  expect(await funq(["init", ...args], dir)).toMatchObject({
    status,
    stderr: expect.stringContaining(message),
  });
  expect(filesIn(dir)).toEqual(before);
});

describe("the settings", () => {
  test("are added to a new project, though funq is among its dependencies", async () => {
    const { manifest } = await init({ "package.json": { dependencies: { funq: "*" } } });
    expect(manifest.funq).toEqual(NEW);
  });

  test.each([
    ["a keyword", USER],
    ["a required keyword", { "a.cjs": 'const { fun } = require("funq");' }],
    ["an enforced file", { "a.ts": 'import "funq/enforce";' }],
    ["a component", { "A.vue": '<script>import { fun } from "funq";</script>' }],
    ["a package below it", { "libs/a/package.json": {}, "libs/a/a.js": 'import "@funq/runtime";' }],
  ])("are not added to a project with %s", async (_, files) => {
    const { manifest, stdout, files: after } = await init({ ...VITE, ...files });
    expect(manifest.funq).toBeUndefined();
    expect(stdout).toContain(`${Object.keys(files).at(-1)} uses funq already`);
    expect(after["vite.config.ts"]).toContain("funq.vite()");
  });

  test("stay as they are", async () => {
    expect((await init({ "package.json": { funq: { info: false } } })).manifest.funq).toEqual({
      info: false,
    });
  });

  test("of a folder above are not hidden", async () => {
    const dir = bareProject({
      "package.json": { funq: { ambient: ["fun"] } },
      "app/package.json": "{}",
    });
    expect((await funq(["init"], join(dir, "app"))).status).toBe(0);
    expect((await funq(["init", "--enforce"], join(dir, "app"))).stdout).toContain(
      "from ../package.json",
    );
    expect(filesIn(dir)["app/package.json"]).toBe("{}");
  });

  test.each([[[]], [["--enforce"]]])("leave a call refused that was refused: %j", async (flags) => {
    const dir = makeProject(USER);
    await funq(["init", ...flags], dir);
    expect(node([cli, "run", "src/a.ts"], dir).stderr).toContain("expected 1 argument, got 2");
  });
});

describe("--enforce", () => {
  test("makes a plain function report, and go on", async () => {
    const dir = makeProject({
      "a.ts": "function twice(n: number) { return n + n; }\nconsole.log(twice('a' as any));",
    });
    await funq(["init", "--enforce"], dir);
    const { status, stdout, stderr } = node([cli, "run", "a.ts"], dir);
    expect({ status, stdout }).toEqual({ status: 0, stdout: "aa\n" });
    expect(stderr).toContain("twice(n)");
  });

  test("sets the build up, and leaves the tools that can read TypeScript", async () => {
    const scripts = { build: "vue-tsc -b && vite build", check: "tsc --noEmit" };
    const untouched = {
      "eslint.config.js": "export default [];",
      ".prettierrc": "{}",
      "tsconfig.json": "{}",
    };
    const { manifest, files } = await init(
      { ...VITE, ...untouched, "package.json": { scripts } },
      "--enforce",
    );
    expect(manifest).toEqual({ scripts, funq: { ...NEW, ...REPORTING } });
    expect(files).toMatchObject(untouched);
    expect(files["vite.config.ts"]).toContain("funq.vite()");
  });

  test.each([
    [NEW, {}, { ...NEW, ...REPORTING }],
    [{ enforce: ["src"] }, {}, { enforce: ["src"] }],
    [{ ...NEW, checks: "report" }, USER, { ...NEW, ...REPORTING }],
  ])("after the settings %j", async (funq, files, expected) => {
    const { status, manifest } = await init({ ...files, "package.json": { funq } }, "--enforce");
    expect([status, manifest.funq]).toEqual([0, expected]);
  });

  test.each([
    [NEW, USER, "would no longer throw"],
    [{ checks: "report" }, USER, "would check more of its types"],
    [{ checks: false }, {}, '"checks": false'],
  ])("asks before it changes what %j means", async (funq, files, reason) => {
    const { status, manifest, stdout, stderr } = await init(
      { ...files, "package.json": { funq } },
      "--enforce",
    );
    expect(stderr).toMatch(
      /^error \[init_incomplete\]: Not set up: package\.json\. Make the edits/,
    );
    expect([status, manifest.funq]).toEqual([1, funq]);
    expect(stdout).toContain(reason);
    expect(stdout).toContain('"enforce": true, "checks": "report"');
  });
});
