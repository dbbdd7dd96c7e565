// Each host checks the types of other files, and drops a plain import of one as tsc would.
import { fileByFile, hostProject, nodes, script, succeed } from "../support.js";

const FILES = {
  "src/types.ts": `console.log("loaded for its types alone");
    export interface Shape { sides: number }
    export enum Level { Low, High }
    export const enum Mode { On = "on" }`,
  "src/mixed.ts": "export interface Named { name: string }\nexport const zero = 0;",
  "src/main.ts": `import { fun } from "funq";
    import { Shape, Level, Mode } from "./types.ts";
    import { Named, zero } from "./mixed.ts";
    fun plain(shape: Shape, level: Level, mode: Mode, named: Named) {}
    const good = [{ sides: 3 }, zero, "on", { name: "a" }];
    plain(...good);
    for (const [at, bad] of [{ sides: "3" }, "Low", "off", {}].entries()) {
      try { plain(...good.with(at, bad)); console.log("passed", at); } catch (error) { console.log(error.code); }
    }`,
};

const PRESETS = ["@babel/core", "@babel/preset-typescript"];
const babel = (presets) =>
  fileByFile(`import { transformSync } from "@babel/core";
    const transform = (source, filename) => transformSync(source, { filename, presets: ${JSON.stringify(presets)}, sourceMaps: true });`);
const BABEL = babel(["funq/babel", "@babel/preset-typescript"]);

const ELIDING = ["@babel/preset-typescript", { onlyRemoveTypeImports: false }];

const SWC = fileByFile(`import { transformSync } from "funq/swc";
  const jsc = { target: "es2022", parser: { syntax: "typescript" } };
  const transform = (source, filename) => transformSync(source, { filename, jsc, sourceMaps: true });`);

const ESBUILD = `import funq from "funq/unplugin";
  const options = { entryPoints: ["src/main.ts"], outdir: "out", bundle: true, format: "esm" };
  await (await import("esbuild")).build({ ...options, plugins: [funq.esbuild()] });`;

const VITE = `import funq from "funq/unplugin";
  const build = { outDir: "out", rolldownOptions: { input: "src/main.ts", output: { entryFileNames: "main.js" } } };
  await (await import("vite")).build({ logLevel: "silent", build, plugins: [funq.vite()] });`;

function printed(files, packages, build, binary) {
  const dir = hostProject(files, packages);
  script(build, dir, binary);
  return succeed(process.execPath, ["out/main.js"], dir).stdout;
}

test.each([
  ["Babel 7", { quick: PRESETS }, BABEL],
  ["Babel 7, listed last", { quick: PRESETS }, babel(["@babel/preset-typescript", "funq/babel"])],
  ["Babel 8, if it may", { heavy: PRESETS }, babel(["funq/babel", ELIDING]), nodes[24]],
  ["SWC", { quick: ["@swc/core"] }, SWC],
  ["esbuild", { quick: ["esbuild"] }, ESBUILD],
  ["Vite", { heavy: ["vite"] }, VITE],
])("%s drops a plain import of an interface or an enum, and checks it", (...[, ...how]) => {
  expect(printed(FILES, ...how)).toBe("argument_type\n".repeat(4));
});

test("Babel 8 by default keeps the import of an enum, but not of an interface", () => {
  expect(printed(FILES, { heavy: PRESETS }, BABEL, nodes[24])).toBe(
    "loaded for its types alone\n" + "argument_type\n".repeat(4),
  );
});

/** A type, a value that it takes, and one that it refuses. */
const COMPUTED = [
  ["Box<string>", '{ item: "a" }', "{ item: 1 }"],
  ['import("./types.ts").Shape', "{ sides: 1 }", "{}"],
  ['import("./types.ts").Box<number>', "{ item: 1 }", '{ item: "a" }'],
  ['typeof import("./types.ts").LIMIT', "5", "6"],
  ["all.Space.Inner", '"inner"', '"outer"'],
  ["{ [K in keyof Shape]: string }", '{ sides: "3" }', "{ sides: 3 }"],
  ["{ [K in keyof Shape]?: Shape[K] }", "{}", '{ sides: "3" }'],
  ["{ [K in keyof Options]-?: Options[K] }", "{ loud: true }", "{}"],
  ["{ [K in keyof Shape as `n_${K}`]: Shape[K] }", "{ n_sides: 3 }", "{ sides: 3 }"],
  ["Item<boolean[]>", "true", "1"],
  ["Head<[1, 2]>", "1", "2"],
  ['After<"id-a">', '"a"', '"b"'],
  ["Shape extends { sides: infer N } ? N : never", "1", '"1"'],
  ["`id-${number}`", '"id-1"', '"1"'],
  ["Solid", "{ sides: 6, item: 1 }", '{ sides: 6, item: "a" }'],
  ['Pick<Solid, "item">', "{ item: 1 }", "{}"],
  ["ReturnType<(a: string) => number>", "1", '"1"'],
  ["Parameters<Call>", '["a"]', "[1]"],
  ['ReturnType<Service["run"]>', "1", '"1"'],
  ["(typeof NAMES)[number]", '"a"', '"c"'],
  ["keyof typeof Local", '"A"', '"C"'],
  ["Local.B", "1", "0"],
  ["[first: string, second?: number, ...rest: boolean[]]", '["a", 1, true]', '["a", 1, 2]'],
  ["Everywhere", '"global"', '"local"'],
];

const COMPUTING = {
  "package.json": '{ "type": "module", "funq": { "types": "all", "unchecked": "warn" } }',
  "src/types.ts": `export interface Shape { sides: number }
    export interface Box<T> { item: T }
    export const LIMIT = 5;
    export namespace Space { export type Inner = "inner"; }`,
  "src/main.ts": `import { fun } from "funq";
    import type { Box, Shape } from "./types.ts";
    import type * as all from "./types.ts";
    declare global { type Everywhere = "global"; }
    interface Options { loud?: boolean }
    interface Solid extends Shape, Box<number> {}
    interface Service { run(a: string): number }
    type Call = (a: string) => void;
    type Item<T> = T extends (infer U)[] ? U : never;
    type Head<T extends unknown[]> = T extends [infer H, ...unknown[]] ? H : never;
    type After<T> = T extends \`id-\${infer Rest}\` ? Rest : never;
    const NAMES = ["a", "b"] as const;
    enum Local { A, B }
    const takes = (f, value) => { try { f(value); return true; } catch { return false; } };
    ${COMPUTED.map(
      ([type, good, bad], at) => `fun f${at}(x: ${type}) {}
        if (!takes(f${at}, ${good}) || takes(f${at}, ${bad})) console.log(${JSON.stringify(type)}, takes(f${at}, ${good}));`,
    ).join("\n")}`,
};

test.each([
  ["Babel 7", { quick: PRESETS }, process.execPath],
  ["Babel 8", { heavy: PRESETS }, nodes[24]],
])("%s works out the types that are written in its own tree", (_name, packages, binary) => {
  expect(printed(COMPUTING, packages, BABEL, binary)).toBe("");
});

test("Babel 8 finds a type in a namespace with a dotted name", () => {
  const main = `import { fun } from "funq";
    namespace Deep.Er { export type Leaf = "leaf"; }
    fun f(x: Deep.Er.Leaf) { return x; }
    console.log(f("leaf"));`;
  expect(printed({ "src/main.ts": main }, { heavy: PRESETS }, BABEL, nodes[24])).toBe("leaf\n");
});
