// What `funq build` and `funq run` make of TypeScript must do what tsc's output does.
import { join } from "node:path";
import ts from "typescript";
import { funq } from "../../../test/support/command.js";
import { cli, makeProject, node } from "../../../test/support/project.js";
import { cases, packages } from "./emit-cases.js";

const projects = Object.entries(cases).map(([name, [options, given]], at) => ({
  name,
  folder: `case${at}`,
  options: { target: "ES2022", module: "esnext", types: [], lib: ["es2022"], ...options },
  files: typeof given === "string" ? { "main.ts": `${given}\nexport {};` } : given,
}));

const printed = {};

beforeAll(async () => {
  const files = projects.flatMap(({ folder, options, files }) =>
    Object.entries({ ...files, "tsconfig.json": JSON.stringify({ compilerOptions: options }) }).map(
      ([name, text]) => [`src/${folder}/${name}`, text],
    ),
  );
  const dir = makeProject({
    ...packages,
    ...Object.fromEntries(files),
    "all.js": `for (const folder of ${JSON.stringify(projects.map(({ folder }) => folder))}) {
      console.log("#case");
      await import(\`./\${process.argv[2]}/\${folder}/main.js\`).catch((error) => console.log("failed", process.argv[2], error));
    }`,
  });
  const host = ts.createCompilerHost({});
  const parsed = new Map();
  const { getSourceFile } = host;
  host.getSourceFile = (name, ...rest) =>
    parsed.get(name) ?? parsed.set(name, getSourceFile(name, ...rest)).get(name);
  for (const { folder, options, files } of projects) {
    const [rootDir, outDir] = ["src", "tsc"].map((each) => join(dir, each, folder));
    const converted = ts.convertCompilerOptionsFromJson({ ...options, rootDir, outDir }, dir);
    const names = Object.keys(files).map((name) => join(rootDir, name));
    ts.createProgram(names, converted.options, host).emit();
  }
  expect(await funq(["build", "src", "-o", "out"], dir)).toMatchObject({ status: 0, stderr: "" });
  const ways = {
    tsc: ["all.js", "tsc"],
    build: ["all.js", "out"],
    run: [cli, "run", "all.js", "src"],
  };
  for (const [way, args] of Object.entries(ways)) {
    printed[way] = node(args, dir).stdout.split("#case\n").slice(1);
  }
});

test.each(projects.map(({ name }, at) => [name, at]))("%s", (_name, at) => {
  expect(printed.tsc[at]).toMatch(/^(?!failed).+/);
  expect(printed.build[at]).toBe(printed.tsc[at]);
  expect(printed.run[at]).toBe(printed.tsc[at]);
});

test("the options reach funq's own constructs, through the tsconfig that covers the file", async () => {
  const dir = makeProject({
    "tsconfig.json": '{ "files": [], "references": [{ "path": "./tsconfig.app.json" }] }',
    "tsconfig.app.json": '{ "extends": "./base.json", "include": ["src"] } // a comment',
    "base.json": JSON.stringify({
      compilerOptions: {
        target: "es2020",
        experimentalDecorators: true,
        emitDecoratorMetadata: true,
        verbatimModuleSyntax: true,
      },
    }),
    "src/shape.ts": "export interface Shape { sides: number }",
    "src/main.ts": `import { fun, method, multi } from "funq";
      import { Shape } from "./shape.js";
      Reflect.metadata = (key, types) => () => console.log(key, types.map((each) => each.name).join());
      const Injectable = () => {};
      class Base {}
      @Injectable class One extends Base { twice = this.n * 2; method constructor(private n: number, base: Base) { super(); } }
      class Many { copy = this.x; multi method constructor(private x: number) {} multi method constructor() {} }
      class Sub extends Base { copy = this.x; multi method constructor(private x: number) { super(); } multi method constructor() { super(); } }
      namespace N { export class Box {} }
      namespace N { export fun open(box: Box, shape?: Shape) { return "open"; } }
      console.log(new One(2, new Base()), new Many(1), new Many(), new Sub(1), new Sub(), N.open(new N.Box()));
      try { N.open(new N.Box(), { sides: "3" }); } catch (error) { console.log(error.code); }`,
  });
  expect(await funq(["build", "src", "-o", "out"], dir)).toMatchObject({ status: 0, stderr: "" });
  expect(node(["out/main.js"], dir).stdout.split("\n")).toEqual([
    "design:paramtypes Number,Base",
    "One { n: 2, twice: 4 } Many { x: 1, copy: 1 } Many { copy: undefined } Sub { x: 1, copy: 1 } Sub { copy: undefined } open",
    "argument_type",
    "",
  ]);
});
