import { fileURLToPath } from "node:url";
import funq from "funq/unplugin";

const path = (name) => fileURLToPath(new URL(name, import.meta.url));

export default {
  plugins: [funq.vite()],
  resolve: { alias: { esbuild: path("esbuild.js") } },
  test: {
    include: ["src/**/*.test.ts"],
    // It examines regular expressions alone, with a large native tool.
    exclude: ["**/redos.test.ts"],
    setupFiles: [path("reset.js"), path("watch.js"), path("places.js")],
    // See reset.js. One worker and no cache keep the files in the same order on each run.
    isolate: false,
    maxWorkers: 1,
    cache: false,
    testTimeout: 60_000,
    // funq is linked, so Vitest would take it for the project's own code.
    server: { deps: { external: [path("../../../dist")] } },
  },
};
