/** Compiles a file for Node, unless the cache has it. A start that needs no compile loads no compiler. */
import { createRequire } from "node:module";
import { resolveProject } from "@funq/parser";
import { compileCached } from "../../pipeline/cache/entries.ts";
import { formatByPackage } from "../../pipeline/module-format.ts";
import type { Outline } from "../../pipeline/outline.ts";
import { RequireGraph } from "../../pipeline/require-graph.ts";
import { CacheSlot } from "../../support/disk-cache.ts";
import { IS_DENO } from "../../support/engine.ts";
import { readText } from "../../support/read-source.ts";
import type { Compiled, Text } from "./compile-module.ts";
import type * as Compiler from "./compiler.ts";
import { targets } from "./resolve.ts";

let loaded: typeof Compiler | undefined;

/** As CommonJS, since a hook cannot wait. */
export function compiler(): typeof Compiler {
  return (loaded ??= createRequire(import.meta.url)("./node-compiler.cjs") as typeof Compiler);
}

function cachedOutline(filename: string): Outline | undefined {
  const { root, cacheKey } = resolveProject(filename);
  const slot = new CacheSlot<Outline>(root, `outline ${filename}`, cacheKey + readText(filename));
  const known = slot.read();
  const outline = known ?? compiler().outlineOf(filename);
  if (outline && !known) slot.write(outline);
  return outline;
}

const graph = new RequireGraph(targets, cachedOutline);

/** The text that Node should run, or null if Node can load it as it is. */
export function compileModule(filename: string, text: Text): Compiled | null {
  const input = { source: text.source, filename, project: resolveProject(filename) };
  // What another hook made keeps its format, since `require` might not come by the same text.
  const reachesModule = (): boolean => !!text.isForeign || graph.reachesModule([filename]);
  return compileCached(input, {
    host: IS_DENO ? "deno" : "node",
    key: [formatByPackage(filename), text.isForeign, text.isUnloadable],
    compile: () =>
      compiler().observe(input, (each) => compiler().compileAfresh(each, text, reachesModule)),
    isCurrent: (known) =>
      known?.reachesModule === undefined || known.reachesModule === reachesModule(),
  });
}
