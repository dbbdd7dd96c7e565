// Libraries built by tsdown and tsup. TypeScript itself judges their declarations.
import { existsSync } from "node:fs";
import { join } from "node:path";
import { nodes, script } from "../hosts/support.js";
import { writeFiles } from "../support/project.js";
import { attempt, frameworkProject, recipe } from "./support.js";

const compilerOptions = { strict: true, module: "preserve", target: "es2022", types: [] };

const LIBRARY = {
  // tsup sets `baseUrl`.
  "tsconfig.json": JSON.stringify({
    compilerOptions: { ...compilerOptions, ignoreDeprecations: "6.0" },
    include: ["src"],
  }),
  "src/index.ts": `import { fun } from "funq";
    import type { Style } from "./style.js";
    export { size } from "./size.js";
    export { unit } from "./plain.js";
    export fun slug(title: string, style?: Style): string { return title.toLowerCase(); }
    export const VERSION: string = "1";`,
  "src/size.ts": `import { fun, multi } from "funq";
    export multi fun size(text: string) { return text.length; }
    export multi fun size(flag: boolean) { return "one"; }`,
  "src/plain.ts": 'import { size } from "./size.js"; export const unit = size("a");',
  "src/style.ts": "export interface Style { dash: string }",
};

function expectWhole(dir, entries) {
  const uses = (entry) => `import { size, slug, unit, VERSION } from "./dist/${entry}";
    const texts: string[] = [slug("A", { dash: "-" }), size(true), VERSION];
    const numbers: number[] = [size("a"), unit];
    // @ts-expect-error
    slug("A", { dash: 1 });
    // @ts-expect-error
    const text: string = unit;`;
  const files = entries.map((_, at) => `uses${at}.ts`);
  writeFiles(dir, {
    ...Object.fromEntries(files.map((name, at) => [name, uses(entries[at])])),
    "uses.json": JSON.stringify({ compilerOptions: { ...compilerOptions, noEmit: true }, files }),
  });
  const checked = attempt(["node_modules/typescript/bin/tsc", "-p", "uses.json"], dir);
  expect(checked).toEqual({ status: 0, output: "" });
  const { stdout } = script(
    `import { slug } from "./dist/${entries[0]}";
    try { console.log(slug("A")); slug(1); } catch (error) { console.log(error.code); }`,
    dir,
  );
  expect(stdout).toBe("a\nargument_type\n");
}

describe.each([
  ["tsdown", process.execPath],
  ["tsdown-23", nodes[24]],
])("%s", (installed, binary) => {
  function build(files) {
    const packages = [["tsdown", installed], "typescript"];
    const dir = frameworkProject({ ...recipe("tsdown"), ...LIBRARY, ...files }, packages);
    return { dir, ...attempt(["node_modules/tsdown/dist/run.mjs"], dir, binary) };
  }

  test("writes whole declarations, for both formats", () => {
    const { dir, ...result } = build();
    expect(result).toMatchObject({ status: 0 });
    expectWhole(dir, ["index.mjs", "index.cjs"]);
  });

  test("fails if a declaration cannot be written", () => {
    const { dir, status, output } = build({
      "src/plain.ts": "export const unit = class { private secret = 1; };",
    });
    expect(status).toBe(1);
    expect(output).toMatch(/declarations_failed[^]*funq build --declaration[^]*plain\.ts\(1,14\)/);
    expect(existsSync(join(dir, "dist/index.d.mts"))).toBe(false);
  });
});

describe.each([
  ["tsup", process.execPath],
  ["tsup-9", nodes[24]],
])("%s", (installed, binary) => {
  const project = (files) =>
    frameworkProject({ ...recipe("tsup"), ...LIBRARY, ...files }, [
      ["tsup", installed],
      "typescript",
    ]);
  const tsup = (dir) => attempt(["node_modules/tsup/dist/cli-default.js"], dir, binary);
  const withDts = recipe("tsup")["tsup.config.js"].replace(/dts: .*/, "dts: true,");

  test("bundles the declarations that funq wrote", () => {
    const dir = project();
    const { scripts } = JSON.parse(recipe("tsup")["package.json"]);
    const [, ...args] = scripts.build.split(" && ")[0].split(" ");
    expect(attempt(["node_modules/funq/dist/cli.js", ...args], dir)).toMatchObject({ status: 0 });
    expect(tsup(dir)).toMatchObject({ status: 0 });
    expectWhole(dir, ["index.js", "index.cjs"]);
  });

  test("with dts: true, fails and says what to run", () => {
    const { status, output } = tsup(project({ "tsup.config.js": withDts }));
    expect(status).toBe(1);
    expect(output).toMatch(/error \[tsup_declarations\]: .*`funq build --declaration`/);
  });

  test("with dts: true, builds a library that only uses enforce", () => {
    const source = 'import "funq/enforce"; export function slug(title: string) { return title; }';
    const dir = project({ "tsup.config.js": withDts, "src/index.ts": source });
    expect(tsup(dir)).toMatchObject({ status: 0 });
    const use = 'import { slug } from "./dist/index.js"; slug(1);';
    expect(() => script(use, dir)).toThrow("argument_type");
  });
});

test("Rolldown with rolldown-plugin-dts writes whole declarations", () => {
  const packages = ["rolldown", "rolldown-plugin-dts", "typescript"];
  const dir = frameworkProject(LIBRARY, packages);
  script(
    `import funq from "funq/unplugin";
    import { build } from "rolldown";
    import { dts } from "rolldown-plugin-dts";
    await build({ input: "src/index.ts", external: /^funq/, plugins: [dts(), funq.rolldown()], output: { dir: "dist" } });`,
    dir,
  );
  expectWhole(dir, ["index.js"]);
});
