// Bundles the playground. `node examples/playground/build.js FOLDER` writes it as a static site.
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import { build } from "esbuild";

const here = fileURLToPath(new URL(".", import.meta.url));
const root = join(here, "../..");

/** A sample's first line is a comment with its title. */
function readSamples() {
  return readdirSync(join(here, "samples"))
    .sort()
    .map((name) => {
      const [, title, source] = /^\/\/ (.*)\s+([^]*)/.exec(
        readFileSync(join(here, "samples", name), "utf8"),
      );
      return { title, source };
    });
}

/** The samples, and the parts of Babel that a program with no tsconfig never needs. */
const MADE = /^#(babel-parser-8|samples)$|^@babel\/plugin-.*(commonjs|decorators|react-jsx)/;

/** Supplies the samples, and leaves out Node and those parts. */
const inBrowser = {
  name: "in-browser",
  setup({ onResolve, onLoad }) {
    onResolve({ filter: /^(node:|path$)/ }, () => ({ path: join(here, "src/no-node.js") }));
    onResolve({ filter: /^assert$/ }, () => ({ path: join(here, "src/assert.cjs") }));
    onResolve({ filter: MADE }, ({ path }) => ({
      path,
      namespace: "made",
    }));
    onLoad({ filter: /^/, namespace: "made" }, ({ path }) => ({
      contents: `module.exports = ${JSON.stringify(path === "#samples" ? readSamples() : {})};`,
    }));
  },
};

/** Gives each file's name and bytes. */
export async function buildSite() {
  const { outputFiles } = await build({
    absWorkingDir: here,
    entryPoints: {
      page: "src/page.js",
      style: "src/style.css",
      "compile-worker": "src/compile-worker.js",
      "run-worker": "src/run-worker.js",
      funq: join(root, "dist/runtime/index.js"),
      "funq-v2": join(root, "dist/runtime/v2.js"),
    },
    alias: {
      funq: join(root, "dist/runtime/index.js"),
      "@funq/parser": join(root, "packages/parser/src/index.ts"),
      "#babel-parser-7": join(root, "dist/vendor/babel-parser-7.cjs"),
    },
    bundle: true,
    splitting: true,
    format: "esm",
    minifySyntax: true,
    minifyWhitespace: true,
    define: { "process.env": "{}" },
    outdir: "dist",
    write: false,
    plugins: [inBrowser],
  });
  const files = outputFiles.map(({ path, contents }) => [basename(path), contents]);
  return new Map([["index.html", readFileSync(join(here, "index.html"))], ...files]);
}

if (process.argv[1] === fileURLToPath(import.meta.url)) {
  const folder = process.argv[2] ?? join(here, "dist");
  const files = await buildSite();
  mkdirSync(folder, { recursive: true });
  for (const [name, contents] of files) writeFileSync(join(folder, name), contents);
  console.log(`Wrote ${files.size} files to ${folder}`);
}
