import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import {
  app,
  APP_OUTPUT,
  BAD_SOURCE,
  documented,
  expectAppStacks,
  expectBadSourceReport,
  expectSpecsRan,
  hostProject,
  nodes,
  script,
  specs,
  succeed,
} from "../support.js";

const heavy = ["vite", "vitest", "@vitest/coverage-v8", "@vitest/coverage-istanbul"];
const project = (files) => hostProject({ ...documented("Vite and Vitest"), ...files }, { heavy });
const page = (entry) => `<script type="module" src="${entry}"></script>`;

/** Runs `steps` beside a dev server, on a Node that has a WebSocket client. */
function withServer(dir, steps) {
  const text = `import { createServer } from "vite";
    const server = await createServer({ logLevel: "warn", server: { host: "127.0.0.1", port: 0 } });
    await server.listen();
    const [origin] = server.resolvedUrls.local;
    const get = async (path) =>
      (await fetch(new URL(path, origin), { headers: { "sec-fetch-dest": "script" } })).text();
    try { ${steps} } finally { await server.close(); }`;
  return script(text, dir, nodes[24]);
}

describe("the dev server", () => {
  test("runs the program", () => {
    const { stdout, stderr } = withServer(
      project(app),
      `const { createServerModuleRunner } = await import("vite");
      await createServerModuleRunner(server.environments.ssr, { hmr: false }).import("/src/main.js");`,
    );
    expect(stdout).toBe(APP_OUTPUT);
    expectAppStacks(stderr);
  });

  test("finds the dependencies behind funq's syntax before the first request", () => {
    const dir = project({
      ...app,
      "index.html": page("/src/main.js"),
      "src/words.fts": `import "a-library";\n${app["src/words.fts"]}`,
      "node_modules/a-library/package.json": '{ "name": "a-library" }',
      "node_modules/a-library/index.js": "exports.a = 1;",
    });
    const { stdout, stderr } = withServer(
      dir,
      `const { depsOptimizer } = server.environments.client;
      await depsOptimizer.scanProcessing;
      const { discovered, optimized } = depsOptimizer.metadata;
      console.log(Object.keys({ ...discovered, ...optimized }).sort().join());
      console.log(await get("/src/words.fts"));`,
    );
    expect(stderr).toBe("");
    expect(stdout.split("\n")[0]).toBe("a-library,funq,funq/v2");
    expect(stdout).toContain("export function words");
    expect(stdout).not.toContain("interface");
  });

  test("reloads a changed file, and shows a mistake in it", () => {
    const version = (word) =>
      `import { qw } from "funq";\nexport const words = qw[${word}];\nimport.meta.hot.accept();`;
    const dir = project({ "index.html": page("/main.js"), "main.js": version("first") });
    const { stdout } = withServer(
      dir,
      `const { writeFileSync } = await import("node:fs");
      const socket = new WebSocket(origin.replace("http", "ws") + "?token=" + server.config.webSocketToken, "vite-hmr");
      const message = (type) => new Promise((resolve) => socket.addEventListener("message", ({ data }) => {
        if (JSON.parse(data).type === type) resolve(JSON.parse(data));
      }));
      // The watcher may still be starting, so the change is made until it is seen.
      async function change(text) {
        const timer = setInterval(() => writeFileSync("main.js", text), 300);
        const { updates } = await message("update");
        clearInterval(timer);
        return updates[0];
      }
      await message("connected");
      const before = await get("/main.js");
      const update = await change(${JSON.stringify(version("second"))});
      const after = await get(update.path + "?t=" + update.timestamp);
      await change(${JSON.stringify(BAD_SOURCE)});
      const [{ err }] = await Promise.all([message("error"), get("/main.js")]);
      socket.close();
      console.log(JSON.stringify({ before, after, err }));`,
    );
    const { before, after, err } = JSON.parse(stdout);
    expect(before).toContain('words = ["first"]');
    expect(after).toContain('words = ["second"]');
    const { file, line, column } = err.loc;
    expectBadSourceReport(
      [err.message, `${file}:${line}:${column}`, err.frame, err.stack].join("\n"),
    );
  });
});

test("a build compiles workers", () => {
  const dir = project({
    "index.html": page("/main.js"),
    "main.js": 'new Worker(new URL("./work.js", import.meta.url), { type: "module" });',
    "work.js": 'import { qw } from "funq"; console.log(qw[in the worker].join("-"));',
  });
  succeed(process.execPath, ["node_modules/vite/bin/vite.js", "build"], dir);
  const assets = join(dir, "dist/assets");
  const worker = readdirSync(assets).find((name) => name.startsWith("work"));
  expect(script(readFileSync(join(assets, worker), "utf8"), dir).stdout).toBe("in-the-worker\n");
});

describe("Vitest", () => {
  const coverage = (provider) => ["--coverage", `--coverage.provider=${provider}`];
  test.each([
    ["runs the program", []],
    ["covers the user's own lines with V8", coverage("v8")],
    ["covers them with istanbul", coverage("istanbul")],
  ])("%s", (_name, args) => {
    const dir = project({ ...app, ...specs });
    succeed(process.execPath, ["node_modules/vitest/vitest.mjs", "run", "--globals", ...args], dir);
    expectSpecsRan(dir, args.length > 0);
  });
});
