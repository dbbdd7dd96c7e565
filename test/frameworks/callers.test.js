// Code that calls a `fun` in its own way: React, Express, and the SSR transform of an older Vite.
import { script, succeed } from "../hosts/support.js";
import { frameworkProject, recipe } from "./support.js";

function run(source, packages) {
  const files = { "package.json": recipe("React")["package.json"], "main.js": source };
  const args = ["--import", "funq/register", "main.js"];
  return succeed(process.execPath, args, frameworkProject(files, packages)).stdout;
}

test('with "arity": "lax", a fun is a component', () => {
  const source = `import { fun } from "funq";
    import { createElement } from "react";
    import { renderToString } from "react-dom/server";
    fun Avatar(props: { url: string }) { return props.url; }
    console.log(renderToString(createElement(Avatar, { url: "a" })));
    try { renderToString(createElement(Avatar, { url: 1 })); } catch (error) { console.log(error.code); }`;
  expect(run(source, ["react", "react-dom"])).toBe("a\nargument_type\n");
});

test('with "arity": "lax", a fun is a handler of requests or of errors', () => {
  const source = `import { fun } from "funq";
    import express from "express";
    fun home(request: { query: { name: string } }, response: object) { response.send(request.query.name); }
    fun failed(error: Error, request: object, response: object, next: Function) { response.send(error.code); }
    const server = express().get("/", home).use(failed).listen(0, "127.0.0.1", async () => {
      for (const path of ["/?name=ada", "/"]) {
        console.log(await (await fetch("http://127.0.0.1:" + server.address().port + path)).text());
      }
      server.close();
    });`;
  expect(run(source, ["express"])).toBe("ada\nargument_type\n");
});

describe("Vite 7", () => {
  const project = (files, ...packages) =>
    frameworkProject(files, [["vite", "vite-7"], ...packages]);
  const withServer = (dir, plugins, steps) =>
    script(
      `import { createServer } from "vite";
      import funq from "funq/unplugin";
      const server = await createServer({ configFile: false, logLevel: "warn", plugins: ${plugins}, server: { host: "127.0.0.1", port: 0 } });
      try { ${steps} } finally { await server.close(); }`,
      dir,
    );

  test("runs a generator that checks an imported class, at the call", () => {
    const dir = project({
      "shape.ts": "export class Grid { cells = [1, 2]; }",
      "walk.ts": `import { fun } from "funq"; import { Grid } from "./shape";
        export fun* walk(grid: Grid) { yield* grid.cells; }
        export const grid = new Grid();`,
    });
    const { stdout } = withServer(
      dir,
      "[funq.vite()]",
      `const { walk, grid } = await server.ssrLoadModule("/walk.ts");
      console.log([...walk(grid)].join());
      try { walk({}); } catch (error) { console.log(error.code); }`,
    );
    expect(stdout).toBe("1,2\nargument_type\n");
  });

  test("scans a component with esbuild", () => {
    const files = {
      "index.html":
        '<script type="module">import Tag, { size } from "./Tag.vue"; console.log(Tag, size);</script>',
      "Tag.vue": `<script lang="ts">import { fun } from "funq"; import { ref } from "vue";
        export fun size(text: string) { return text.length; }</script>`,
    };
    const { stdout, stderr } = withServer(
      project(files, "vue"),
      "[funq.vite()]",
      `await server.listen();
      const { depsOptimizer } = server.environments.client;
      await depsOptimizer.scanProcessing;
      const { discovered, optimized } = depsOptimizer.metadata;
      console.log(Object.keys({ ...discovered, ...optimized }).sort().join());`,
    );
    expect({ stdout, stderr }).toEqual({ stdout: "funq/v2,vue\n", stderr: "" });
  });
});
