// Vue and Svelte, through Vite.
import { readFileSync, readdirSync } from "node:fs";
import { join } from "node:path";
import { originalPositionFor, TraceMap } from "@jridgewell/trace-mapping";
import { script } from "../hosts/support.js";
import { attempt, frameworkProject, inBrowser, indexPage, recipe } from "./support.js";

const VITE = "node_modules/vite/bin/vite.js";

const LIBRARY = {
  "node_modules/a-library/package.json": '{ "name": "a-library" }',
  "node_modules/a-library/index.js": "exports.a = 1;",
};

/** Turns a call into its result, or into the code of its error. */
const OUTCOME = `export function outcome(call) {
  try { return String(call()); } catch (error) { return error.code ?? error.message; }
}`;

const vue = {
  heading: "Vue",
  extension: "vue",
  packages: ["vite", "vue", "@vitejs/plugin-vue", "typescript"],
  main: `import { createApp } from "vue"; import Tag from "./Tag.vue";
    createApp(Tag, { text: location.hash ? 5 : "hi" }).mount("#app");`,
  render: `const { createSSRApp } = await import("vue");
    const { renderToString } = await import("vue/server-renderer");
    const render = (component, props) => renderToString(createSSRApp(component, props));`,
  outer: '<script lang="ts">',
  inner: '<script setup lang="ts">',
  plain: "<script setup>",
  generic: '<script setup lang="ts" generic="Text extends Array<string>">',
  show: (expression) => `<template><p>{{ ${expression} }}</p></template>`,
  decoys: `<!-- <script>fun (</script> -->
    <style>/* <script>import "funq"; fun (</script> */</style>`,
};

const svelte = {
  heading: "Svelte",
  extension: "svelte",
  packages: ["vite", "svelte", "@sveltejs/vite-plugin-svelte"],
  main: `import { mount } from "svelte"; import Tag from "./Tag.svelte";
    mount(Tag, { target: document.body, props: { text: location.hash ? 5 : "hi" } });`,
  render: `const server_ = await server.ssrLoadModule("svelte/server");
    const render = (component, props) => server_.render(component, { props }).body;`,
  outer: '<script module lang="ts">',
  inner: '<script lang="ts">',
  plain: "<script>",
  generic: '<script lang="ts" generics="Text extends Array<string>">',
  show: (expression) => `<p>{${expression}}</p>`,
  decoys: `<!-- <script>fun (</script> -->
    <svelte:head><script>import "funq"; fun (</script></svelte:head>
    <i title={1 > 0 ? "}" : ""}>{1 < 2 ? "" : "<script>"}<br></i>`,
};

function projectOf({ heading, packages, main }, files) {
  const base = { "index.html": indexPage("src/main.js"), "src/main.js": main };
  const extra = { "svelte.config.js": "export default {};", "src/outcome.js": OUTCOME };
  return frameworkProject({ ...recipe(heading), ...base, ...extra, ...files }, packages);
}

/** Renders each of the components on the server, and gives the text of its paragraph, or its error. */
function rendered(framework, components, files = {}) {
  const names = Object.keys(components).map((name) => [name, `src/${name}.${framework.extension}`]);
  const sources = Object.fromEntries(names.map(([name, path]) => [path, components[name]]));
  const { stdout } = script(
    `import { createServer } from "vite";
    const server = await createServer({ logLevel: "silent", server: { middlewareMode: true, ws: false }, optimizeDeps: { noDiscovery: true } });
    ${framework.render}
    const results = {};
    for (const [name, path] of ${JSON.stringify(names)}) {
      try {
        const html = await render((await server.ssrLoadModule("/" + path)).default, {});
        results[name] = /<p>(.*)<\\/p>/.exec(html)[1];
      } catch (error) {
        server.ssrFixStacktrace(error);
        results[name] = { message: error.message, loc: error.loc, frame: error.frame, stack: error.stack };
      }
    }
    console.log(JSON.stringify(results));
    await server.close();`,
    projectOf(framework, { ...sources, ...files }),
  );
  return JSON.parse(stdout.trim().split("\n").at(-1));
}

describe.each([vue, svelte])("$heading", (framework) => {
  const { extension, outer, inner, plain, generic, show, decoys } = framework;
  const tag = `src/Tag.${extension}`;
  const outcome = 'import { outcome } from "./outcome.js";';

  test("builds a page that passes a good call, refuses a bad one, and maps to the lines written", () => {
    const dir = projectOf(framework);
    const { result, warnings } = inBrowser(
      dir,
      "build",
      `await page.getByText("HI 0").click();
      await shows("HI 1");
      const failure = new Promise((resolve) => {
        page.on("pageerror", (error) => resolve(error.message));
        page.on("console", (message) => /label/.test(message.text()) && resolve(message.text()));
      });
      await page.goto(page.url() + "?#bad");
      return failure;`,
    );
    expect(warnings).toBe("");
    expect(result).toMatch(/label\(.*string.*5/);

    const assets = join(dir, "dist/assets");
    const bundle = readdirSync(assets).find((name) => name.endsWith(".js"));
    const read = (path) => readFileSync(path, "utf8");
    const lines = read(join(assets, bundle)).split("\n");
    const pattern = /toUpperCase\(\)\} \$/;
    const line = lines.findIndex((text) => pattern.test(text));
    const map = new TraceMap(read(join(assets, bundle + ".map")));
    const origin = originalPositionFor(map, {
      line: line + 1,
      column: lines[line].search(pattern),
    });
    expect(origin.source).toBe(`../../${tag}`);
    const written = read(join(dir, tag));
    expect(written.split("\n")[origin.line - 1].slice(origin.column)).toMatch(
      /^(`\$\{text\.)?toUpperCase/,
    );
    expect(map.sourcesContent[map.sources.indexOf(origin.source)]).toBe(written);
  });

  test("serves the page, scans it for dependencies, and updates it hot", () => {
    const source = recipe(framework.heading)[tag].replace("import", 'import "a-library"; import');
    const dir = projectOf(framework, { ...LIBRARY, [tag]: source });
    const { result, errors, warnings, loads } = inBrowser(
      dir,
      "serve",
      `await page.getByText("HI 0").click();
      await shows("HI 1");
      edit("${tag}", "</button>", "!</button>");
      await page.getByText(/HI \\d!/).waitFor();
      const afterMarkup = await page.textContent("button");
      edit("${tag}", "toUpperCase", "toLowerCase");
      await shows("hi 0!");
      return afterMarkup;`,
    );
    // Vue keeps the state when only the markup changes. A dependency found late would load the page again.
    const expected = framework === vue ? "HI 1!" : "HI 0!";
    expect({ result, errors, warnings, loads }).toEqual({
      result: expected,
      errors: [],
      warnings: "",
      loads: 1,
    });
  });

  describe("on the server", () => {
    let results;
    beforeAll(() => {
      const components = {
        JavaScript: `${plain}import { fun, qq } from "funq"; ${outcome}
          fun half(n: number) { return n / 2; } // a comment
          const text = qq[\${half(4)} \${outcome(() => half("4"))}]</script>${show("text")}`,
        Shared: `${inner}
          ${outcome}
          fun area(box: Box, at: Point) { return box.side ** 2; }
          multi fun kind(a: number) { return "number"; }
          multi fun kind(a: string) { return "string"; }
          const text = [area({ side: 2 }, new Point()), outcome(() => area({}, new Point())),
            outcome(() => area({ side: 2 }, {})), outcome(() => side({})), kind(1), name("a")].join()
          </script>
          ${outer}
          import { fun, multi, method } from "funq"
          interface Box { side: number }
          class Point { method move(by: number) {} }
          export fun side(box: Box) { return box.side; }
          multi fun name(a: number) { return "n"; }
          multi fun name(a: string) { return "s"; }
          </script>${show("text")}`,
        ImportedTwice: `${outer}import { type Int, fun, q } from "funq"; import type { User } from "./user";
          fun one(n: Int) { return n; }</script>
          ${inner}import { fun } from "funq"; ${outcome}
          fun greet(user: User, n: Int) { return user.name; }
          const text = [greet({ name: "a" }, one(1)), outcome(() => greet({}, 1)), outcome(() => greet({ name: "" }, 0.5))].join();
          </script>${show("text")}`,
        Enforced: `${inner}import "funq/enforce"; ${outcome}
          function half(n: number) { return n / 2; }
          const text = outcome(() => half("4" as never));</script>${show("text")}`,
        ByGlob: `${inner}${outcome}
          function half(n: number) { return n / 2; }
          const text = outcome(() => half("4" as never));</script>${show("text")}`,
        Generic: `${generic}import { fun } from "funq";
          fun first(list: Text) { return list[0]; }
          const text = first(["a"] as Text);</script>${show("text")}`,
        Decoys: `${decoys}${plain}import { q } from "funq"; const text = q[found];</script>${show("text")}`,
        EndTag: `${plain}import { qq } from "funq"; const text = qq[\\x3c/script>].length;</script>${show("text")}`,
        Raw: `${plain}import source from "./Decoys.${extension}?raw"; const text = source.includes("q[found]");</script>${show("text")}`,
        Throws: `${inner}
          import { fun } from "funq";
          fun first(a: number, :b: string = "b") { return a; }
          fun crash(a: number) {
            throw new Error("crashed");
          }
          const text = crash(1);
          </script>${show("text")}`,
        Mistake: `${show("1")}\n${inner}\nimport { fun } from "funq";\nfun f(x: ) {}\n</script>`,
        MistakeInMarkup: `${inner}\nimport { fun } from "funq";\nfun f(x: number, :y = 1) {}\n</script>\n${show("1 +")}`,
      };
      results = rendered(framework, components, {
        "package.json":
          '{ "type": "module", "funq": { "types": "all", "enforce": ["src/ByGlob.*"] } }',
        "src/user.ts": "export interface User { name: string }",
      });
    });

    test.each([
      ["JavaScript", "2 argument_type"],
      ["Shared", "4,argument_type,argument_type,argument_type,number,s"],
      ["ImportedTwice", "a,argument_type,argument_type"],
      ["Enforced", "argument_type"],
      ["ByGlob", "argument_type"],
      ["Generic", "a"],
      ["Decoys", "found"],
      ["EndTag", "9"],
      ["Raw", "true"],
    ])("%s", (name, text) => expect(results[name]).toBe(text));

    test("a stack names the line that was written", () => {
      expect(results.Throws.stack).toMatch(new RegExp(`at crash .*Throws\\.${extension}:5:`));
    });

    test("a mistake in a script has its code, and its place in the file", () => {
      const { message, loc, frame } = results.Mistake;
      expect(message).toContain("[syntax_invalid]");
      expect(loc).toMatchObject({ line: 4, column: 9 });
      expect(loc.file).toMatch(new RegExp(`Mistake\\.${extension}$`));
      expect(frame).toContain("> 4 | fun f(x: ) {}");
    });

    test("the framework reports a mistake in the markup on its own line", () => {
      expect(results.MistakeInMarkup.loc.line).toBe(5);
    });
  });

  test("a mistake fails the build", () => {
    const dir = projectOf(framework, { [tag]: `${inner}\nfun f(x: number) {}\n</script>` });
    const { status, output } = attempt([VITE, "build"], dir);
    expect(status).toBe(1);
    expect(output).toMatch(/\[keyword_not_imported\]/);
  });
});

test("statements and markup stay on their lines, whatever is moved or generated around them", () => {
  const lines = [
    '<script lang="ts">import "funq/all"; mark(1);',
    "subset Even of number where it % 2 === 0; // a comment",
    "multi fun kind(a: Even,",
    "  b: number = 1) { mark(4); }",
    "role Named { method name(a: number) { mark(5); } }",
    "mark(6);",
    "multi fun kind(a: string) { mark(7); }",
    "class A { before name() { moved(); }",
    "  multi method m(a: number) { mark(9); }",
    "  method n(a: number): number { moved();",
    "    return 1; }",
    "  multi method m(a: string) { mark(12); } }",
    "function outer() { mark(13);",
    "  mark(14);",
    "  fun inner(a: A) is traced { moved(); } }",
    "fun late(:a: string = `one",
    "  two`) is traced { moved(); }",
    "mark(18);",
    "</script>",
    "<p>mark(20)</p>",
  ];
  const { stdout } = script(
    `import funq from "funq/unplugin";
    const { handler } = funq.rolldown().transform;
    console.log(handler.call({ addWatchFile() {} }, ${JSON.stringify(lines.join("\r\n"))}, process.cwd() + "/A.svelte").code);`,
    frameworkProject({}, []),
  );
  const placed = (texts) =>
    texts.flatMap((text, at) =>
      [...text.matchAll(/mark\(\d+\)/g)].map(([mark]) => `${mark} on ${at + 1}`),
    );
  expect(placed(stdout.split("\n"))).toEqual(placed(lines));
});

test("a script that a framework has cut out is read by its language", () => {
  const source = 'import { fun } from "funq"; interface A { n: number } export fun f(a: A) {}';
  const { stdout } = script(
    `import funq from "funq/unplugin";
    const id = process.cwd() + "/Tag.vue?vue&type=script&setup=true&lang.ts";
    console.log(funq.rolldown().transform.handler.call({ addWatchFile() {} }, ${JSON.stringify(source)}, id).code);`,
    frameworkProject({}, []),
  );
  expect(stdout).toContain("export function f(a: A)");
});

test("Vue's macros take functions with checks, and types from a file with keywords", () => {
  const props = `defineProps({
      size: { default: (): number => 2, validator(size: Size) { return size > 0; } },
      name: { default: "a", validator: fun (name: \`a\${string}\`) { return true; } },
    })`;
  const setup = `${vue.inner}import "funq/enforce"; import { fun } from "funq";
    type Size = number; ${props};</script>${vue.show("name + size")}`;
  const components = {
    Alone: setup,
    BesidePlain: `${vue.outer}export const a = 1;</script>${setup}`,
    Borrowed: `${vue.inner}import type { Props } from "./props";
      withDefaults(defineProps<Props>(), { name: "b" });</script>${vue.show("name")}`,
    External: `<script lang="ts" src="./external.ts"></script>${vue.show("text")}`,
  };
  const files = {
    "src/props.ts": `import { fun } from "funq";
      export fun f(a: number) {}
      export interface Props { name?: string }`,
    "src/external.ts": `import { q } from "funq";
      export default { data: (): object => ({ text: q[from a file] }) };`,
  };
  expect(rendered(vue, components, files)).toEqual({
    Alone: "a2",
    BesidePlain: "a2",
    Borrowed: "b",
    External: "from a file",
  });
});

test("Svelte's runes work in modules and classes, and a snippet can be exported", () => {
  const components = {
    Runes: `${svelte.inner}import { Counter } from "./counter.svelte";
      import { outcome } from "./outcome.js";
      const counter = new Counter();
      counter.add(2);</script>${svelte.show("counter.twice + outcome(() => counter.add(null))")}`,
    Snippet: `<script module>import { q } from "funq"; const text = q[a b]; export { row };</script>
      {#snippet row()}${svelte.show("text")}{/snippet}{@render row()}`,
    Legacy: `<script>import { fun } from "funq"; export let n = 2;
      fun twice(n: number) { return n * 2; }
      $: text = twice(n);</script>${svelte.show("text")}`,
  };
  const files = {
    "src/counter.svelte.ts": `import { fun, method } from "funq";
      export class Counter {
        count = $state(0);
        twice = $derived.by(fun (): number { return 2 * this.count; }.bind(this));
        method add(n: number) { self.count += n; }
      }`,
  };
  expect(rendered(svelte, components, files)).toEqual({
    Runes: "4argument_type",
    Snippet: "a b",
    Legacy: "4",
  });
});
