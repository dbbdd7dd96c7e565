import assert from "node:assert/strict";
import { readdirSync } from "node:fs";
import { test } from "node:test";
import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { build } from "esbuild";
import funq from "funq/unplugin";
import { serveFiles } from "../../examples/playground/server.js";
import { launch } from "./browser.js";

const samples = fileURLToPath(new URL("../../examples/playground/samples", import.meta.url));

const RECORD = `globalThis.lines = [];
console.log = console.warn = (...values) => lines.push(JSON.stringify(values));`;

// The last step shows that the policy is in force, so its violation must be the only one.
const FILES = {
  "index.html": ["before", "bundle", "after"]
    .map((name) => `<script src="${name}.js"></script>`)
    .join(""),
  "before.js": `${RECORD}
globalThis.violations = [];
addEventListener("securitypolicyviolation", ({ sourceFile }) => violations.push(sourceFile));`,
  "after.js": 'try { new Function(""); } catch (error) { globalThis.refusal = error.name; }',
};

test(
  "a compiled bundle runs under a policy with no unsafe-eval",
  { timeout: 120_000 },
  async (t) => {
    const contents = readdirSync(samples)
      .map((name) => `import "./${name}";`)
      .join("");
    const { outputFiles } = await build({
      stdin: { contents, resolveDir: samples },
      bundle: true,
      // The samples are inside funq's own package, which says that its files have no effects.
      ignoreAnnotations: true,
      write: false,
      plugins: [funq.esbuild()],
    });
    const bundle = outputFiles[0].text;
    const expected = JSON.parse(
      runInNewContext(`${RECORD}${bundle}JSON.stringify(lines)`, { URL, console: {} }),
    );
    assert.ok(expected.includes('["the hull cracks"]') && expected.includes('["example.org"]'));

    const files = new Map(Object.entries({ ...FILES, "bundle.js": bundle }));
    const { server, url } = await serveFiles(files, { port: 0, policy: "script-src 'self'" });
    t.after(() => server.close());
    const browser = await launch();
    t.after(() => browser.close());
    const page = await browser.newPage();
    await page.goto(url);
    await page.waitForFunction(() =>
      globalThis.violations.some((file) => file.endsWith("after.js")),
    );
    const seen = await page.evaluate(() => {
      const { lines, violations, refusal } = globalThis;
      return { lines, violations, refusal };
    });
    assert.deepEqual(seen, {
      lines: expected,
      violations: [`${url}after.js`],
      refusal: "EvalError",
    });
  },
);
