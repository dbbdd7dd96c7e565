import { cpSync } from "node:fs";
import { join } from "node:path";
import { compile } from "funq/compiler";
import { cli, makeProject, node, root, writeFiles } from "../support/project.js";
import { runModules } from "../support/run.js";

/** Compiles here, so that Node has only to run. */
function project(files) {
  const entries = Object.entries(files).map(([filename, source]) => [
    filename,
    compile(source, { filename }).code,
  ]);
  return makeProject(Object.fromEntries(entries));
}

function output(files, options) {
  const { stdout, stderr } = node(["main.js"], project(files), options);
  return stdout + stderr;
}

const BASE = `import "funq";
  multi f(a: number) { return "number"; }
  export multi f(a) { return "any"; }
  export const callInside = (a) => f(a);`;

test("a multi is exported if any variant is, by name or as the default", () => {
  const { results } = runModules({
    "main.js": `import g, { f, h } from "./lib.js"; export const results = [f(1), g(""), g(1), h(1)];`,
    "lib.js": `${BASE}
      export default multi g(a: string) { return "g"; }
      multi g(a: number) { return "G"; }
      multi own(a) { return "own"; }
      export { own as h };`,
  });
  expect(results).toEqual(["number", "g", "G", "own"]);
});

test("variants of an imported name reach every caller, and may be exported again", () => {
  const { results } = runModules({
    "main.js": `import "funq";
      import { callInside } from "./lib.js";
      import { g } from "./more.js";
      export const results = [callInside(""), g(1), g(new Date())];`,
    "more.js": `import { multi, next } from "funq";
      import { f as g } from "./lib.js";
      export multi g(a: string) { return "string, then " + next(...); }
      multi g(a: Later) { return "later"; }
      const Later = Date;`,
    "lib.js": BASE,
  });
  expect(results).toEqual(["string, then any", "number", "later"]);
});

test("a name from require or createMulti is extended too", () => {
  const { results } = runModules({
    "main.cjs": `const { multi, createMulti } = require("funq");
      const { f } = require("./lib.js");
      const g = createMulti("g");
      multi f(a: string) { return "string"; }
      multi g(a: null) { return this; }
      exports.results = [f(""), g.call("this", null) + ""];`,
    "lib.js": BASE,
  });
  expect(results).toEqual(["string", "this"]);
});

test("variants of a value that is no multi are an error, and it is not called", () => {
  const files = {
    "main.js": `import "funq"; import { f } from "./lib.js"; multi f(a) {}`,
    "lib.js": `export function f() { throw new Error("called"); }`,
  };
  expect(() => runModules(files)).toThrow(
    "Cannot add variants to f: it is no multi, but function f. Declare it with `multi` where it is exported, or give these variants another name",
  );
});

test("in a cycle of imports, a multi can be called and extended before its module has run", () => {
  const files = {
    "main.js": `import "funq";
      import "./more.js";
      export multi f(a: number) { return "number"; }
      export async multi g(a: Box) { return "box"; }
      class Box {}
      console.log(f(""), await g(new Box()), await g(null));`,
    "more.js": `import "funq";
      import { f, g } from "./main.js";
      multi f(a: string) { return "string"; }
      async multi g(a: null) { return "null"; }
      console.log(f(1));`,
  };
  expect(output(files)).toBe("number\nstring box null\n");
});

test("a module that is loaded again replaces its variants, with one warning each", () => {
  const files = {
    "main.js": `import { info } from "funq";
      import { f } from "./lib.js";
      for (const version of [1, 2]) {
        await import("./more.js?" + version);
        console.log(f(1), f("a"), f("a"), f(true), info(f).variants.length);
      }`,
    "more.js": `import { multi, subset } from "funq";
      import { f } from "./lib.js";
      const version = import.meta.url.at(-1);
      subset Yes of boolean where it;
      multi f(n: number) { return version; }
      multi f(s: string where s) { return version; }
      multi f(b: Yes) { return version; }`,
    "lib.js": BASE,
  };
  expect(output(files).split("\n")).toEqual([
    "1 1 1 1 4",
    "2 2 2 2 4",
    "funq: f(n: number) at more.js:5 replaces f(a: number) at lib.js:2",
    "funq: f(n: number) at more.js:5 replaces f(n: number) at more.js:5",
    "funq: f(s: string where s) at more.js:6 replaces f(s: string where s) at more.js:6",
    "funq: f(b: Yes) at more.js:7 replaces f(b: Yes) at more.js:7",
    "",
  ]);
});

test("a multi from a library with its own runtime can be called, inspected and extended", () => {
  const dir = project({
    "main.js": `import { multi, next, info, which, analyse, superclass, DispatchError } from "funq";
      import { f, Base } from "./lib/index.js";
      class Mine extends Base {}
      console.log(f(new Mine()), info(f).variants.length);
      multi f(a: Mine, b? where b) { return "mine, then " + next(a); }
      console.log(f(superclass(new Mine())), which(f, new Base()).line, analyse(f).cases.length);
      try { f(1); } catch (error) { console.log(error instanceof DispatchError); }`,
    "lib/index.js": `import "funq";
      export class Base {}
      export multi f(a: Base) { return "base"; }`,
  });
  const exports = { ".": "./index.js", "./v2": "./v2.js" };
  writeFiles(dir, {
    "lib/node_modules/funq/package.json": JSON.stringify({ type: "module", exports }),
  });
  cpSync(join(root, "dist/runtime"), join(dir, "lib/node_modules/funq"), { recursive: true });
  const { stdout, stderr } = node(["main.js"], dir);
  expect(stdout + stderr).toBe("mine, then base 2\nbase 3 6\ntrue\n");
});

test("FUNQ_VERBOSE traces each call, and 2 adds the reasons", () => {
  const files = { "main.js": `${BASE}\nmulti f(0) {}\nf(1); f(1);` };
  const trace = (level) =>
    output(files, { env: { ...process.env, FUNQ_VERBOSE: level } }).split("\n");
  const line = "funq: f(number) -> f(a: number) at main.js:2";
  expect(trace("1")).toEqual([line, line, ""]);
  expect(trace("2").slice(0, 7)).toEqual([
    line,
    "  f(a: number) at main.js:2",
    "    in reach, at distance 0",
    "  f(a) at main.js:3",
    "    in reach, at distance 0",
    "  f(0) at main.js:5",
    "    arguments[0] must be 0, got number 1",
  ]);
});

describe("funq analyse", () => {
  const dir = makeProject({
    "empty.js": "export const one = 1;",
    "game.js": `import "funq";
      class Body {}
      export class Ship extends Body {}
      export class Rock extends Body {}
      export multi hit(a: Ship, b: Body) {}
      multi hit(a: Body, b: Ship) {}
      export class World { multi method add(a: Body) {} }`,
  });
  const analyse = (...args) => node([cli, "analyse", "game.js", ...args], dir);

  test("adds the exported classes, and exits 1 on an ambiguity", () => {
    const { status, stdout } = analyse();
    expect(stdout).toMatch(/\(Ship, Ship\) +AMBIGUOUS #1 \(1\), #2 \(1\)/);
    expect(stdout).toMatch(/\(Ship, Rock\) +#1 \(1\)/);
    expect(stdout).toContain("add: 1 variant");
    expect(status).toBe(1);
  });

  test("takes one export, and says so if there is none of that name", () => {
    const { status, stdout } = analyse("World.add");
    expect([status, stdout.includes("hit")]).toEqual([0, false]);
    expect(analyse("hti").stderr).toMatch(
      /analyse_no_multi.*exports no multi named hti. Did you mean hit\?/,
    );
  });

  test("says so if the file exports no multi", () => {
    const { status, stderr } = node([cli, "analyse", "empty.js"], dir);
    expect(stderr).toMatch(/analyse_no_multi.*empty.js exports no multi. Write `export` before/);
    expect(status).toBe(1);
  });
});

describe("memory", () => {
  const inNode = (source, ...flags) => {
    const { stdout, stderr } = node(
      ["--expose-gc", ...flags, "main.js"],
      project({ "main.js": `import "funq";\n${source}` }),
    );
    return stderr || JSON.parse(stdout);
  };

  test("100,000 short-lived classes are collected", () => {
    const left = inNode(`
      class Base {}
      multi f(a: Base, b) { return 1; }
      multi f(a, b: Base) { return 2; }
      const samples = [];
      for (let count = 0; count < 100_000; count++) {
        const Brief = class extends Base {};
        f(new Brief(), new Base());
        if (count % 100 === 0) samples.push(new WeakRef(Brief));
      }
      await new Promise((resolve) => setTimeout(resolve));
      gc();
      console.log(samples.filter((each) => each.deref()).length);`);
    expect(left).toBeLessThan(10);
  });

  test("a warm call allocates nothing", () => {
    const bytes = inNode(
      `
      import { addVariant, createMulti } from "funq";
      class A {} class B extends A {}
      multi classes(a: A, b: B) { return 1; }
      multi classes(a: B, b: A where b !== null) { return 2; }
      multi values(0) { return 1; }
      multi values({ kind: "a" }) { return 2; }
      class World { multi method m(a: A) { return 1; } multi method m(n: number) { return 2; } }
      const created = createMulti("created");
      addVariant(created, [A, "*"], () => 1);
      const [a, b, shape, world] = [new A(), new B(), { kind: "a" }, new World()];
      const actions = [() => classes(a, b) + classes(b, a), () => values(0) + values(shape), () => world.m(b), () => created(b, 1)];
      function grown(action) {
        gc();
        const before = process.memoryUsage().heapUsed;
        for (let count = 0; count < 50_000; count++) action();
        return process.memoryUsage().heapUsed - before;
      }
      console.log(JSON.stringify(actions.map((action) => Math.min(...[1, 2, 3, 4, 5, 6].map(() => grown(action))))));`,
      "--no-concurrent-recompilation",
      "--min-semi-space-size=32",
    );
    // One allocation a call would come to 800,000 bytes at the least.
    expect(bytes.map((each) => each < 50_000)).toEqual([true, true, true, true]);
  });
});

test("1,000 variants on four parameters compile to code in proportion, and answer", () => {
  const source = (count) => {
    const types = (index) => [
      index % 10,
      Math.floor(index / 10) % 10,
      Math.floor(index / 100),
      (index * 7) % 10,
    ];
    const variants = Array.from(
      { length: count },
      (_, index) =>
        `export multi f(${types(index).map((type, at) => `p${at}: C${type}`)}) { return ${index}; }`,
    );
    const classes = Array.from({ length: 10 }, (_, index) => `class C${index} {}`);
    return `import "funq"; ${classes.join(" ")} ${variants.join("\n")} export const answer = f(new C3(), new C9(), new C0(), new C1());`;
  };
  const [small, large] = [100, 1000].map(
    (count) => compile(source(count), { filename: "main.js" }).code,
  );
  expect(large.length / small.length).toBeLessThan(11);
  const dir = makeProject({ "main.js": large + "\nconsole.log(answer);" });
  expect(node(["--max-old-space-size=48", "main.js"], dir).stdout).toBe("93\n");
});
