// A program that borrows types in every way, and the edits to its lenders that a host must notice.
// Each type is a string literal, so the compiled text shows which version of it is checked.
import { readFileSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { hostProject, succeed } from "./support.js";

const alias = (name, word) => `export type ${name} = "is-${word}";`;
const both = (word) => `export const value = 1;\n${alias("Both", word)}`;
const paths = (folder) => JSON.stringify({ compilerOptions: { paths: { "@lib/*": [folder] } } });
const extending = (name) => JSON.stringify({ extends: name, include: ["src", "types"] });

const MAIN = `import { fun, multi } from "funq";
  import { Plain } from "./plain";
  import { type Both, value } from "./both.ts";
  import type { Passed } from "./barrel";
  import type { Aliased } from "@lib/aliased";
  import type { Outer } from "../../common/outer";
  import type { Late } from "./late";
  import type { Far } from "../../common/far";
  import type { Broken } from "./broken";
  import type { Left } from "./left";
  export fun take(
    a: Plain, b: Both, c: Passed, d: Aliased, e: Outer, f: Late, g: Far, h: Broken,
    i: Global, j: Gained, k: Fresh,
  ) { return value; }
  export multi fun side(x: Left) { return 1; }
  export multi fun side(x: "is-right") { return 2; }
  console.log(take, side);`;

const FILES = {
  "package.json": '{ "type": "module", "funq": { "types": "all" } }',
  "tsconfig.json": extending("./base.json"),
  "base.json": paths("./one/*"),
  "other.json": paths("./three/*"),
  "one/aliased.ts": alias("Aliased", "one"),
  "two/aliased.ts": alias("Aliased", "two"),
  "three/aliased.ts": alias("Aliased", "three"),
  "types/global.d.ts": 'type Global = "is-old";',
  "types/spare.d.ts": "type Spare = 1;",
  "src/main.ts": MAIN,
  "src/plain.ts": alias("Plain", "first"),
  "src/both.ts": both("old"),
  "src/barrel.ts": 'export * from "./near";',
  "src/near.ts": alias("Passed", "old"),
  "src/further.ts": alias("Passed", "further"),
  "src/broken.ts": "export type Broken = {",
  "src/left.ts": alias("Left", "left"),
  "../common/outer.ts": alias("Outer", "old"),
};

/** By what the build must then hold: a file, and its new text. */
export const EDITS = {
  "is-plain": ["src/plain.ts", alias("Plain", "plain")],
  "is-both": ["src/both.ts", both("both")],
  "is-further": ["src/barrel.ts", 'export * from "./further";'],
  "is-outer": ["../common/outer.ts", alias("Outer", "outer")],
  "is-two": ["base.json", paths("./two/*")],
  "is-three": ["tsconfig.json", extending("./other.json")],
  "is-global": ["types/global.d.ts", 'type Global = "is-global";'],
  "is-gained": ["types/spare.d.ts", 'type Gained = "is-gained";'],
  "is-late": ["src/late.ts", alias("Late", "late")],
  "is-far": ["../common/far.d.ts", alias("Far", "far")],
  "is-mended": ["src/broken.ts", alias("Broken", "mended")],
  "is-fresh": ["types/fresh.d.ts", 'type Fresh = "is-fresh";'],
  // The two variants now clash.
  failed: ["src/left.ts", alias("Left", "right")],
  "is-recovered": ["src/left.ts", alias("Left", "recovered")],
};

/** A test that writes to seen.txt the words that the program accepts. */
export const PROBE = `import { writeFileSync } from "node:fs";
  const words = ${JSON.stringify(["is-first", "is-old", "is-one", ...Object.keys(EDITS)])};
  const refusal = (call) => { try { call(); } catch (error) { return error.message.split(", got")[0]; } };
  test("writes what it finds", async () => {
    const { take, side } = await import("./src/main.ts").catch(() => ({}));
    if (!take) return writeFileSync("seen.txt", "failed");
    const args = Array(11).fill("none");
    // A message names the first argument that is refused, so they are mended one by one.
    for (let at = 0; at < args.length; at++) {
      const before = refusal(() => take(...args));
      args[at] = words.find((word) => refusal(() => take(...args.with(at, word))) !== before) ?? "none";
    }
    writeFileSync("seen.txt", [...args, words.find((word) => !refusal(() => side(word)) && side(word) === 1)].join());
  });`;

/** The folder of the program. The folder `common` lies beside it. */
export function borrowingProject(files, packages) {
  const inside = Object.entries({ ...FILES, ...files }).map(([name, text]) => [
    join("app", name),
    text,
  ]);
  return join(hostProject(Object.fromEntries(inside), packages), "app");
}

/**
 * Makes each edit, and gives the first words that did not show up in time. `host` is a script that defines
 * `latest()`, which gives the compiled text, or "failed" after an error. A host that `watches` is
 * given time to notice. The files of any other are backdated, or it would not trust its cache.
 * With an edit that is `nudged`, a file of the bundle is saved too.
 */
export function missedEdits(
  dir,
  host,
  { watches = true, except = [], nudged = [], only, binary = process.execPath } = {},
) {
  const edits = Object.entries(EDITS).filter(
    ([word]) => !except.includes(word) && (only?.includes(word) ?? true),
  );
  const text = `import * as fs from "node:fs";
    import { setTimeout as sleep } from "node:timers/promises";
    const read = (name) => (fs.existsSync(name) ? fs.readFileSync(name, "utf8") : "");
    let past = Date.now() / 1000 - 3600;
    const backdate = (name) => fs.utimesSync(name, past, (past += 10));
    for (const folder of [".", "../common"]) {
      for (const name of fs.readdirSync(folder, { recursive: true })) backdate(folder + "/" + name);
    }
    ${host}
    async function shows(word, patience) {
      for (const end = Date.now() + patience; !(await latest()).includes(word); await sleep(25)) {
        if (Date.now() >= end) return false;
      }
      return true;
    }
    if (!(await shows("is-first", ${watches ? 60_000 : 0}))) throw new Error("No first build: " + (await latest()));
    const missed = [];
    for (const [word, [name, text]] of ${JSON.stringify(edits)}) {
      // A watcher takes up its files after it has reported the build.
      if (${watches}) await sleep(400);
      fs.writeFileSync(name, text);
      if (!${watches}) backdate(name);
      if (${JSON.stringify(nudged)}.includes(word)) fs.appendFileSync("src/both.ts", "\\n");
      if (!(await shows(word, ${watches ? 8000 : 0}))) missed.push(word);
      if (missed.length > 1) break;
    }
    fs.writeFileSync("missed.json", JSON.stringify(missed));
    process.exit(0);`;
  writeFileSync(join(dir, "../edit.mjs"), text);
  succeed(binary, ["../edit.mjs"], dir);
  return JSON.parse(readFileSync(join(dir, "missed.json"), "utf8"));
}
