import { expectLeft, init } from "./support.js";

const REGISTER = "--import funq/register";
const BUILD = "funq check && funq build src -o dist";

function project(script, compilerOptions, files = {}) {
  return {
    "package.json": { type: "module", scripts: { dev: script } },
    "tsconfig.json": { compilerOptions, include: ["src"] },
    "src/main.ts": "",
    "src/lib/a.ts": "",
    "server.js": "",
    ...files,
  };
}

async function rewritten(...args) {
  const { status, manifest, stdout } = await init(project(...args));
  expect([status, stdout]).toEqual([0, expect.any(String)]);
  return manifest.scripts.dev;
}

test.each([
  ["tsc && vite build", { noEmit: true }, "funq check && vite build"],
  ["tsc && vite build", {}, "funq check && vite build"],
  ["vue-tsc -b && vite build", {}, "funq check -b && vite build"],
  ["tsc --noEmit --strict -w", { outDir: "dist" }, "funq check --strict -w"],
  ["tsc", { outDir: "./dist/" }, BUILD],
  ["rm -rf dist; npx tsc -b > log", { outDir: "dist" }, `rm -rf dist; npx ${BUILD} > log`],
  [
    "tsc --outDir 'my out'",
    { declaration: true },
    'funq check && funq build src -o "my out" --declaration',
  ],
  ["tsc -p .", { outDir: "dist", rootDir: "." }, `${BUILD}/src`],
  [
    'concurrently "tsc -w" "node dist/main.js"',
    { outDir: "dist" },
    'concurrently "funq build src -o dist --watch" "node dist/main.js"',
  ],
  ["echo tsc && tsc --version", {}, "echo tsc && tsc --version"],
])("%s, with %j", async (script, options, expected) => {
  expect(await rewritten(script, options)).toBe(expected);
});

test.each([
  ["node server.js --port 80", `node ${REGISTER} server.js --port 80`],
  [
    "PORT=1 cross-env A='b c' node --watch src/main.ts",
    `PORT=1 cross-env A='b c' node ${REGISTER} --watch src/main.ts`,
  ],
  ["dotenv -e .env -- node server", `dotenv -e .env -- node ${REGISTER} server`],
  ["node --test", `node ${REGISTER} --test`],
  [
    "node -r dotenv/config -r ts-node/register src/main.ts",
    `node ${REGISTER} -r dotenv/config src/main.ts`,
  ],
  ["node --loader=ts-node/esm src/main.ts", `node ${REGISTER} src/main.ts`],
  ["tsx watch src/main.ts", `tsx watch ${REGISTER} src/main.ts`],
  ["ts-node -T src/main.ts -T", `node ${REGISTER} src/main.ts -T`],
  ["ts-node-dev --respawn src/main.ts", `node --watch ${REGISTER} src/main.ts`],
  ["nodemon src/main.ts", `nodemon --exec "node ${REGISTER}" src/main.ts`],
  ["nodemon --exec ts-node src/main.ts", `nodemon --exec "node ${REGISTER}" src/main.ts`],
  ["nodemon -e ts -x 'ts-node src/main.ts'", `nodemon -e ts -x "node ${REGISTER} src/main.ts"`],
  ["nodemon --exec 'ts-node --esm' src/main.ts", `nodemon --exec "node ${REGISTER}" src/main.ts`],
  ["nodemon -x 'tsc && node dist/main.js'", `nodemon -x '${BUILD} && node dist/main.js'`],
  [
    'concurrently "nodemon server.js" vite',
    `concurrently "nodemon --exec \\"node ${REGISTER}\\" server.js" vite`,
  ],
  ["nodemon --exec node dist/main.js"],
  ["mocha -r ts-node/register test", "mocha test"],
  ["nest build", BUILD],
  ["nest start --debug --watch", `node --inspect --watch ${REGISTER} src/main.ts`],
  ["node dist/main.js"],
  ["node -e 'tsc'"],
  ["node -r ts-node/register node_modules/.bin/jest"],
  ["nest generate service"],
  ["funq run src/main.ts"],
])("%s", async (script, expected = script) => {
  expect(await rewritten(script, { outDir: "dist" })).toBe(expected);
});

test("nodemon's own config", async () => {
  const { files, manifest } = await init(
    project("nodemon", {}, { "nodemon.json": '{ "exec": "ts-node" }' }),
  );
  expect([files["nodemon.json"], manifest.scripts.dev]).toEqual([
    `{ "exec": "node ${REGISTER}" }`,
    "nodemon",
  ]);
});

test.each([
  ["tsc", {}, {}, "has no outDir"],
  ["tsc", { outDir: "dist", emitDeclarationOnly: true }, {}, "emitDeclarationOnly"],
  ["tsc --module commonjs", { outDir: "dist" }, {}, "nothing like --module"],
  [
    "tsc",
    {},
    { "tsconfig.json": { compilerOptions: { outDir: "dist" } }, "top.ts": "" },
    "no folder of their own",
  ],
  [
    "tsc -p cjs.json",
    {},
    { "cjs.json": { compilerOptions: { outDir: "cjs", module: "commonjs" } } },
    'another "module"',
  ],
  ["cd server && tsc", { outDir: "dist" }, {}, "in another folder"],
  ["pnpm -r exec tsc --noEmit", {}, {}, "in another folder"],
  ["ts-node -P other.json src/main.ts", {}, {}, "node has no -P"],
  ["esbuild src/main.ts --bundle", {}, {}, "takes no plugin"],
  [
    "nest build",
    { outDir: "dist" },
    { "nest-cli.json": { compilerOptions: { plugins: ["@nestjs/swagger"] } } },
    "The plugins in nest-cli.json",
  ],
])("%s is left, with %j and %j", async (script, options, files, reason) => {
  const { manifest } = await expectLeft(
    'The script "dev"',
    project(script, options, files),
    reason,
  );
  expect(manifest.scripts.dev).toBe(script);
});

test.each([
  [{}, { check: "funq check" }],
  [{ check: "biome check" }, { check: "biome check", typecheck: "funq check" }],
  [{ types: "tsc --noEmit" }, { types: "funq check" }],
])("the check script, beside %j", async (scripts, expected) => {
  const { manifest } = await init({ "package.json": { scripts }, "tsconfig.json": {} });
  expect(manifest.scripts).toEqual(expected);
});
