// What a new user does: install the tarball, run funq init, write a function, build, and call it.
import { appendFileSync, mkdtempSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { documented, succeed } from "../hosts/support.js";
import { root, writeFiles } from "../support/project.js";
import { copyFixture, documentedLine, makeWorkspace, shell, withServer } from "./workspace.js";

const REFUSAL = 'total(order): order.count must be number, got string "2"';

let workspace;
beforeAll(() => (workspace = makeWorkspace()));

function setUp(name, { init = "npx funq init ", program = "program", files = {} } = {}) {
  const dir = mkdtempSync(join(workspace, name));
  copyFixture(name, "start", dir);
  writeFiles(dir, files);
  shell(documentedLine(init), dir);
  expect(shell(documentedLine(init), dir).stdout).toBe("Nothing to change.\n");
  copyFixture(name, program, dir);
  return dir;
}

const readPage = (origin) =>
  JSON.parse(succeed(process.execPath, [join(__dirname, "read-page.js"), origin], root).stdout);

async function callServer(origin) {
  const post = async (count) => {
    const body = JSON.stringify({ price: 3, count });
    const headers = { "content-type": "application/json" };
    const response = await fetch(`${origin}/total`, { method: "POST", headers, body });
    return [response.status, await response.text()];
  };
  return { good: await post(2), bad: await post("2") };
}

const ANSWERS = { good: [200, "6"], bad: [400, REFUSAL] };
const PAGE = { good: "6", bad: REFUSAL, errors: [] };
const PREVIEW = "npm run preview -- --host 127.0.0.1 --port $PORT";

test.each([
  ["react", PREVIEW],
  ["vue", PREVIEW],
  ["svelte", PREVIEW],
  ["next", "npm start -- --hostname 127.0.0.1"],
])("the page of %s", async (name, serve) => {
  const dir = setUp(name);
  shell("npm run build", dir);
  expect(await withServer(serve, dir, readPage)).toEqual(PAGE);
});

test.each(["--turbopack", "--webpack"])("the page of next, from next dev %s", async (flag) => {
  const serve = `npx next dev ${flag} --hostname 127.0.0.1`;
  expect(await withServer(serve, setUp("next"), readPage)).toEqual(PAGE);
});

test.each([
  ["express", "npm start", "npm run dev"],
  ["hono", "npm start", "npm run dev"],
  ["nest", "npm run start:prod", "npm run start:dev"],
])("the server of %s, built and from its sources", async (name, ...scripts) => {
  const dir = setUp(name);
  shell("npm run build", dir);
  for (const script of scripts) expect(await withServer(script, dir, callServer)).toEqual(ANSWERS);
});

test("the server of nest, bundled by its own command", async () => {
  const files = { "nest-cli.json": '{ "compilerOptions": { "builder": "rspack" } }' };
  const dir = setUp("nest", { files });
  const config = `// rspack.config.js\n${readFileSync(join(dir, "rspack.config.js"), "utf8")}`;
  expect({ "rspack.config.js": config }).toEqual(documented("Nest"));
  shell("npx nest build", dir);
  expect(await withServer("npm run start:prod", dir, callServer)).toEqual(ANSWERS);
});

test.each([
  ["react", "src/order.ts"],
  ["next", "app/order.ts"],
  ["nest", "src/prices.ts"],
])("a type error still stops the build of %s", (name, file) => {
  const dir = setUp(name);
  appendFileSync(join(dir, file), 'export const port: number = "80";\n');
  expect(() => shell("npm run build", dir)).toThrow("TS2322");
});

test("with --enforce, plain TypeScript reports a bad call, and can be made to refuse it", async () => {
  const dir = setUp("express", { init: "npx funq init --enforce", program: "plain" });
  shell("npm run build", dir);
  expect(await withServer("npm start", dir, callServer)).toEqual({ ...ANSWERS, bad: [200, "6"] });
  expect(await withServer("FUNQ_CHECKS=throw npm start", dir, callServer)).toEqual(ANSWERS);
});
