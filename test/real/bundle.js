// Builds a project of project.js into one module.
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import funq from "funq/unplugin";
import { LIBRARIES } from "./libraries.js";

/** Gives the library's exports. A bundler is needed, since these libraries re-export types as values. */
export async function loadLibrary(name, dir) {
  const outfile = join(dir, "bundle.js");
  const contents = LIBRARIES[name].entries.map((entry) => `export * from "./${entry}";`).join("\n");
  await build({
    stdin: { contents, resolveDir: dir },
    outfile,
    bundle: true,
    format: "esm",
    platform: "node",
    external: ["funq"],
    plugins: [funq.esbuild()],
    logLevel: "silent",
  });
  return import(pathToFileURL(outfile));
}
