// Packs and installs for real, from a copy of the checkout, so that no build here is disturbed.
import { spawnSync } from "node:child_process";
import { cpSync, existsSync, readFileSync, readdirSync, rmSync, symlinkSync } from "node:fs";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { makeProject, root, writeFiles } from "../../support/project.js";
import { app, documented, expectAppRuns, fileByFile, script, succeed } from "../support.js";

const { version, exports: entries } = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));
const PACKAGES = ["funq", "funq-runtime", "funq-parser", "funq-transform"];

let checkout;
const tarball = (name) => join(checkout, `${name}-${version}.tgz`);

function emptyProject(files) {
  const dir = makeProject(files);
  rmSync(join(dir, "node_modules"), { recursive: true });
  return dir;
}

function npm(dir, ...args) {
  return succeed("npm", [...args, "--no-audit", "--no-fund", "--prefer-offline"], dir);
}

function installed(files, ...specifiers) {
  const dir = emptyProject(files);
  npm(dir, "install", ...specifiers);
  return dir;
}

/** The plugin is made of Prettier's own printer. */
function addPrettier(dir) {
  cpSync(join(root, "node_modules/prettier"), join(dir, "node_modules/prettier"), {
    recursive: true,
  });
}

/** Each entry must give the same names through `import` and `require`. */
function expectEntriesLoad(dir, specifiers) {
  const { stdout } = script(
    `import { createRequire } from "node:module";
    const require = createRequire(process.cwd() + "/");
    for (const specifier of ${JSON.stringify(specifiers)}) {
      const imported = await import(specifier);
      const required = require(specifier);
      const missing = Object.keys(imported).filter((name) => name !== "default" && !(name in required));
      if (missing.length > 0) console.log(specifier, missing);
    }
    console.log("loaded");`,
    dir,
  );
  expect(stdout).toBe("loaded\n");
}

/** That takes both of the libraries that find files, and one of them is native. */
function expectTypesFollowed(dir) {
  writeFiles(dir, {
    "typed/package.json": '{ "type": "module", "funq": { "types": "all" } }',
    "typed/tsconfig.json": '{ "compilerOptions": { "paths": { "@/*": ["./*"] } } }',
    "typed/lender.ts": 'export type Lent = "is-lent";',
    "typed/global.d.ts": 'type Global = "is-global";',
    "typed/main.ts": 'import "funq"; import { Lent } from "@/lender"; fun f(a: Lent, b: Global) {}',
  });
  const args = ["node_modules/.bin/funq", "compile", "typed/main.ts"];
  expect(succeed(process.execPath, args, dir).stdout).toMatch(/is-lent[^]*is-global/);
}

beforeAll(() => {
  checkout = emptyProject({});
  const listed = succeed(
    "git",
    ["ls-files", "-z", "--cached", "--others", "--exclude-standard"],
    root,
  );
  for (const file of listed.stdout.split("\0")) {
    if (file && existsSync(join(root, file))) cpSync(join(root, file), join(checkout, file));
  }
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.org"];
  for (const args of [["init"], ["add", "."], [...identity, "commit", "-m", "Copy"]]) {
    succeed("git", args, checkout);
  }
  symlinkSync(join(root, "node_modules"), join(checkout, "node_modules"), "junction");
  npm(checkout, "pack", "--workspaces", "--include-workspace-root");
});

describe.each(PACKAGES)("the tarball of %s", (name) => {
  const tool = (bin, ...args) =>
    succeed(join(root, "node_modules/.bin", bin), args, checkout).stdout;

  test("satisfies publint", () => {
    expect(tool("publint", "run", tarball(name), "--strict")).toContain("All good!");
  });

  test("satisfies attw", () => {
    expect(tool("attw", tarball(name), "--no-definitely-typed")).toContain("No problems found");
  });
});

describe("funq from its tarball", () => {
  let dir;
  beforeAll(() => (dir = installed({ ...app, ...documented("Babel") }, tarball("funq"))));

  test("runs the program with its command", () => {
    expectAppRuns(["node_modules/.bin/funq", "run", "src/main.js"], dir);
  });

  test("loads through `import` and `require`, with no peer but the formatter", () => {
    addPrettier(dir);
    const paths = Object.keys(entries).filter((path) => path !== "./package.json");
    expectEntriesLoad(
      dir,
      paths.map((path) => "funq" + path.slice(1)),
    );
  });

  test("follows types to other files", () => expectTypesFollowed(dir));

  test("loads nothing of Babel for the runtime", () => {
    const text =
      'require("funq"); require("funq/v1"); require("funq/v2"); console.log(Object.keys(require.cache).join())';
    expect(succeed(process.execPath, ["--eval", text], dir).stdout).not.toMatch(/babel/);
  });

  test.each([
    ["@swc/core", ["--eval", 'require("funq/swc").transformSync("")']],
    ["typescript", ["node_modules/.bin/funq", "check"]],
    ["typescript", ["node_modules/.bin/funq", "build", "src", "-o", "lib", "--declaration"]],
  ])("names the missing peer %s", (peer, args) => {
    const { status, stderr } = spawnSync(process.execPath, args, { cwd: dir, encoding: "utf8" });
    expect(status).toBe(1);
    expect(stderr).toContain(`npm install --save-dev ${peer}`);
    expect(stderr).not.toMatch(/^\s+at /m);
  });

  test("has types that a strict consumer can use, both ways", () => {
    const uses = `import { compile } from "funq/compiler";
      import { isa } from "funq";
      import funq from "funq/unplugin";
      export const code: string = compile("", { filename: "a.js", checks: false }).code;
      export const name: string = funq.vite({ stripTypes: true }).name;
      export const is: boolean = isa(1, Date);
      export const wrong: number = compile("").code;`;
    writeFiles(dir, { "types/a.mts": uses, "types/b.cts": uses });
    const tsc = [join(root, "node_modules/typescript/bin/tsc"), "--noEmit", "--strict"];
    const args = [...tsc, "--module", "nodenext", "types/a.mts", "types/b.cts"];
    const { stdout } = spawnSync(process.execPath, args, { cwd: dir, encoding: "utf8" });
    expect(stdout.match(/^\S+: error TS\d+/gm)).toEqual([
      "types/a.mts(7,20): error TS2322",
      "types/b.cts(7,20): error TS2322",
    ]);
  });

  test("compiles the program as a preset", () => {
    npm(dir, "install", "@babel/core@7", "@babel/preset-typescript@7");
    const prelude = `import { transformSync } from "@babel/core";
      const transform = (source, filename) => transformSync(source, { filename, sourceMaps: true });`;
    script(fileByFile(prelude), dir);
    expectAppRuns(["out/main.js"], dir);
  });
});

test("funq installs from a git URL", () => {
  const dir = installed(app, `git+${pathToFileURL(checkout).href}`);
  expectAppRuns(["--import", "funq/register", "src/main.js"], dir);
});

describe("the parts install by themselves", () => {
  test("@funq/parser", () => {
    const dir = installed({}, tarball("funq-parser"));
    addPrettier(dir);
    expectEntriesLoad(
      dir,
      ["", "/keyword", "/eslint", "/prettier"].map((path) => "@funq/parser" + path),
    );
    const text = `import { parse } from "@funq/parser";
      console.log(parse('import "funq"; fun f(a) {}').program.body[1].funq.keyword);`;
    expect(script(text, dir).stdout).toBe("fun\n");
  });

  test("@funq/transform compiles a library that needs only @funq/runtime, and an application extends it", () => {
    const library = installed(
      {
        "package.json":
          '{ "name": "sizes", "version": "1.0.0", "type": "module", "main": "lib/index.js" }',
        "src/index.ts": `import { fun, multi } from "@funq/runtime";
          export multi fun size(text: string) { return text.length; }
          export fun twice(n: number) { return n * 2; }`,
      },
      tarball("funq-transform"),
    );
    const paths = ["", "/babel", "/swc", "/unplugin", "/loader", "/jest", "/register"];
    expectEntriesLoad(
      library,
      paths.map((path) => "@funq/transform" + path),
    );
    succeed(process.execPath, ["node_modules/.bin/funq", "build", "src", "-o", "lib"], library);
    expectTypesFollowed(library);

    const alone = installed({}, tarball("funq-runtime"));
    expect(readdirSync(join(alone, "node_modules")).filter((name) => name[0] !== ".")).toEqual([
      "@funq",
    ]);
    const addLibrary = (dir) => {
      for (const part of ["package.json", "lib"]) {
        cpSync(join(library, part), join(dir, "node_modules/sizes", part), { recursive: true });
      }
    };
    addLibrary(alone);
    expect(script('console.log((await import("sizes")).size("abc"))', alone).stdout).toBe("3\n");

    const main = `import { multi, info, which, SignatureError } from "funq";
      import { size, twice } from "sizes";
      multi fun size(items: unknown[]) { return items.length * 10; }
      const library = await import("sizes");
      console.log(size("ab"), library.size([1]), info(size).variants.length, which(size, "a").file);
      try { twice("1"); } catch (error) { console.log(error instanceof SignatureError); }`;
    const both = installed({ "main.js": main }, tarball("funq"), tarball("funq-runtime"));
    addLibrary(both);
    const { stdout } = succeed(
      process.execPath,
      ["node_modules/.bin/funq", "run", "main.js"],
      both,
    );
    expect(stdout).toBe("2 10 2 src/index.ts\ntrue\n");
  });
});
