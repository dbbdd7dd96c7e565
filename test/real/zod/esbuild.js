// Stands in for esbuild in the tests that bundle zod's sources, so that they can read the port.
import { createRequire } from "node:module";
import funq from "funq/unplugin";

// An import would be led back here.
const esbuild = createRequire(import.meta.url)("esbuild");

export const { transform } = esbuild;

/** They measure a bundle that ships, and `info` would keep every function in it. */
export function build(options) {
  return esbuild.build({ ...options, plugins: [funq.esbuild({ info: false })] });
}
