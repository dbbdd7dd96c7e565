// After an edit to a file that only lends a type, a watcher builds again, and the build is right.
import { borrowingProject, missedEdits, PROBE } from "../lenders.js";
import { documented, nodes } from "../support.js";
import { WEBPACKS } from "./webpacks.js";

/** These are not told of a new file of ambient declarations, whose name nobody can foresee. */
const except = ["is-fresh"];

/** Rolldown does not watch for a file that is missing, and finds it in its next build. */
const nudged = ["is-late", "is-far", "is-fresh"];

const rollupLike = (start) => `
  import funq from "funq/unplugin";
  const options = { input: "src/main.ts", output: { file: "out/main.js" }, external: [/^funq/] };
  let failed = false;
  (${start}).on("event", ({ code }) => {
    if (code === "ERROR" || code === "BUNDLE_END") failed = code === "ERROR";
  });
  const latest = () => (failed ? "failed" : read("out/main.js"));`;

test("Rollup", () => {
  const host = rollupLike(
    '(await import("rollup")).watch({ ...options, plugins: [funq.rollup({ stripTypes: true })] })',
  );
  expect(missedEdits(borrowingProject({}, { quick: ["rollup"] }), host, { except })).toEqual([]);
});

test("Rolldown", () => {
  const host = rollupLike(
    '(await import("rolldown")).watch({ ...options, plugins: [funq.rolldown()] })',
  );
  expect(missedEdits(borrowingProject({}, { heavy: ["rolldown"] }), host, { nudged })).toEqual([]);
});

test("vite build --watch", () => {
  const host = rollupLike(`await (await import("vite")).build({
    logLevel: "silent",
    plugins: [funq.vite()],
    build: { watch: {}, outDir: "out", rolldownOptions: { input: options.input, output: { entryFileNames: "main.js" } } },
  })`);
  expect(missedEdits(borrowingProject({}, { heavy: ["vite"] }), host, { nudged })).toEqual([]);
});

test("esbuild", () => {
  const host = `import funq from "funq/unplugin";
    import { context } from "esbuild";
    let failed = false;
    const report = { name: "report", setup: (build) => build.onEnd(({ errors }) => void (failed = errors.length > 0)) };
    const options = { entryPoints: ["src/main.ts"], outdir: "out", bundle: true, logLevel: "silent" };
    await (await context({ ...options, plugins: [funq.esbuild(), report] })).watch();
    const latest = () => (failed ? "failed" : read("out/main.js"));`;
  expect(missedEdits(borrowingProject({}, { quick: ["esbuild"] }), host, { except })).toEqual([]);
});

test("funq build --watch", () => {
  const host = `import { spawn } from "node:child_process";
    const child = spawn(process.execPath, ["../node_modules/funq/dist/cli.js", "build", "src", "-o", "out", "-w"]);
    process.on("exit", () => child.kill());
    let failed = false;
    child.stderr.on("data", (data) => (failed ||= data.includes("The build failed")));
    child.stdout.on("data", (data) => (failed &&= !data.includes("Built")));
    const latest = () => (failed ? "failed" : read("out/main.js"));`;
  // A source that does not parse fails the build, whoever borrows from it.
  const dir = borrowingProject({ "src/broken.ts": "" });
  expect(missedEdits(dir, host)).toEqual([]);
});

describe("Vite's dev server", () => {
  const serve = (hmr) => `import { createServer, createServerModuleRunner } from "vite";
    const server = await createServer({ logLevel: "silent", server: { host: "127.0.0.1", port: 0, hmr: ${hmr} } });
    await server.listen();
    const compiled = (environment) =>
      server.environments[environment].transformRequest("/src/main.ts").then(({ code }) => code, () => "failed");`;
  const project = (files) =>
    borrowingProject({ ...documented("Vite and Vitest"), ...files }, { heavy: ["vite"] });

  test("sends a hot update, though the lender accepts its own", () => {
    const host = `${serve(true)}
      fs.appendFileSync("src/main.ts", "import.meta.hot.accept();");
      await sleep(500);
      const origin = server.resolvedUrls.local[0].replace("http", "ws");
      const socket = new WebSocket(origin + "?token=" + server.config.webSocketToken, "vite-hmr");
      let text = await compiled("client");
      await server.environments.client.transformRequest("/src/both.ts");
      socket.addEventListener("message", async ({ data }) => {
        if (JSON.parse(data).updates?.some(({ path }) => path === "/src/main.ts") || data.includes('"path":"*"}')) {
          text = await compiled("client");
        }
      });
      const latest = () => text;`;
    const dir = project({
      "src/both.ts":
        'export const value = 1; export type Both = "is-old"; import.meta.hot.accept();',
    });
    expect(missedEdits(dir, host, { binary: nodes[24] })).toEqual([]);
  });

  test("serves new code with hot reload off", () => {
    const host = `${serve(false)}
      const latest = async () => (await server.environments.ssr.transformRequest("/src/both.ts"), compiled("ssr"));`;
    expect(missedEdits(project(), host)).toEqual([]);
  });
});

test.each([
  ["by itself", "{ plugins: [funq.vite()], test: { globals: true } }"],
  ["in a project", "{ test: { projects: [{ plugins: [funq.vite()], test: { globals: true } }] } }"],
])("Vitest runs the tests again, %s", (_name, config) => {
  const host = `process.env.VITEST = "true";
    await (await import("vitest/node")).startVitest("test", [], { watch: true, reporters: [{}] });
    const latest = () => read("seen.txt");`;
  const files = {
    "vite.config.js": `import funq from "funq/unplugin"; export default ${config};`,
    "a.test.js": PROBE,
  };
  const dir = borrowingProject(files, { heavy: ["vite", "vitest"] });
  expect(missedEdits(dir, host)).toEqual([]);
});

describe.each(Object.entries(WEBPACKS))("%s", (_name, { setup, packages, binary, unseen = [] }) => {
  test("watches", () => {
    const host = `${setup}
      let failed = false;
      bundle(config).watch({ aggregateTimeout: 20 }, (error, stats) => (failed = !!error || stats.hasErrors()));
      const latest = () => (failed ? "failed" : read("out/main.js"));`;
    const dir = borrowingProject({}, packages);
    expect(missedEdits(dir, host, { except: [...except, ...unseen], binary })).toEqual([]);
  });
});
