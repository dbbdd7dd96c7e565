import { join } from "node:path";
import { transformSync } from "@babel/core";
import { buildSync } from "esbuild";
import { compile } from "funq/compiler";
import { makeProject, node } from "../support/project.js";
import { diamond, IMPORTS } from "./support.js";

const PROGRAM = `${IMPORTS}
  ${diamond(
    (name) => `
    async method m(x = 1) { await null; return "${name}" + x + ((await next(...)) ?? ""); }
    method *g() { yield "${name}"; yield* next.unseen() ?? []; }`,
  )}
  class Page { method html(x) { return "<" + inner() + ">"; } size(n) { return n; } }
  role Marked { method mark(); }
  role Scaled(:by = 2) extends Marked {
    #calls = 0;
    method name();
    method unit();
    around size(n) { return orig(n * by) + super.size(++self.#calls); }
    augment html(x) { return x + self.name(); }
  }
  class Doc extends mix(Page, D, Scaled({ by: 10 })) {
    unit = () => "px";
    constructor() { super(); this.mark = () => 1; }
    #hidden(n) { return n; }
    around #hidden(n) { return -orig(...); }
    method name() { return self.#hidden(1); }
    override size(n) { return super(...) + 1; }
  }
  const doc = new Doc();
  doc.m(2).then((order) => console.log(order, [...doc.g()].join(""), doc.size(3), doc.html("a"), isa(doc, C)));`;

const compiled = (source) => compile(source, { filename: "main.js" }).code;

function bundle(code, options) {
  const stdin = { contents: code, resolveDir: makeProject({}) };
  return buildSync({ stdin, bundle: true, write: false, ...options }).outputFiles[0].text;
}

const toEs5 = (code) =>
  transformSync(code, {
    configFile: false,
    presets: [["@babel/preset-env", { targets: "ie 11", modules: false }]],
  }).code;

test.each([
  ["minified", (code) => bundle(code, { minify: true })],
  ["with ES5 classes", (code) => bundle(toEs5(code))],
  ["with the runtime lowered too", (code) => toEs5(bundle(code))],
])(
  "a program runs %s",
  (_, build) => {
    const dir = makeProject({ "out.cjs": build(compiled(PROGRAM)) });
    expect(node([join(dir, "out.cjs")])).toMatchObject({
      stdout: "D2B2A2C2A2 DBAC 32 <a-1> true\n",
      stderr: "",
    });
  },
  60_000,
);

test("`next` keeps its receiver where Babel compiles async methods, but not classes", () => {
  const source = `${IMPORTS}
    class A { base = 5; m(x) { return x + this.base; } }
    class B extends A { async method m(x) { await null; return [next(...), next(2), next.actual(3)]; } }
    new B().m(1).then(console.log);`;
  const { code } = transformSync(compiled(source), {
    configFile: false,
    presets: [["@babel/preset-env", { targets: "chrome 52", modules: false }]],
  });
  expect(node(["main.js"], makeProject({ "main.js": code })).stdout).toBe("[ 6, 7, 8 ]\n");
});

test("a library with its own copy of the runtime lends classes and roles", () => {
  const next = (name) => `method m() { return "${name}" + (next() ?? ""); }`;
  const library = `${IMPORTS}
    export class A { ${next("A")} method html() { return inner(); } }
    export class B extends A { ${next("B")} }
    export role Loud { around m() { return orig() + "!"; } }
    export role Louder extends Loud {}`;
  const application = `${IMPORTS} import { A, B, Loud, Louder } from "./library.js";
    class C extends A { ${next("C")} }
    class D extends mix(B, C, Loud, Louder) { augment html() { return "D"; } }
    console.log(new D().m(), new D().html(), new D() instanceof Loud);`;
  const dir = makeProject({
    "library.js": bundle(compiled(library), { format: "esm" }),
    "main.js": compiled(application),
  });
  expect(node(["main.js"], dir)).toMatchObject({ stdout: "BACA! D true\n", stderr: "" });
});

test("a bundle carries only the parts that it uses", () => {
  const marks = ["funq.parents", "handover", "standIns", "openings", "first parent", "is a role"];
  const partsIn = (source) => {
    const text = bundle(compiled(`${IMPORTS} ${source}`), { format: "esm", minify: true });
    return marks.filter((mark) => text.includes(mark));
  };
  expect(partsIn("export class A { method m(a: A) { return isa(a, A); } }")).toEqual([]);
  expect(partsIn("export class A { method m() { return super(); } }")).toEqual([]);
  expect(partsIn("export class A { method m() { return next(); } }")).toEqual(marks.slice(0, 2));
});
