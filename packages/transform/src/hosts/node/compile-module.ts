import { writeSync } from "node:fs";
import { pathToFileURL } from "node:url";
import type * as t from "@babel/types";
import { compileError } from "@funq/parser";
import type { FileInput } from "../../pipeline/cache/entries.ts";
import { foreignSyntaxIn, HOW_TO_LOWER } from "../../pipeline/emit/for-node.ts";
import { tsconfigWarning } from "../../pipeline/emit/options.ts";
import type { ModuleFormat } from "../../pipeline/module-format.ts";
import { runPipeline, type Job } from "../../pipeline/pipeline.ts";
import { IS_DENO } from "../../support/engine.ts";
import { isUrl } from "../../support/urls.ts";
import { compileForHost, withInlineMap } from "../host.ts";
import { facadeOf, type Facade } from "./facade.ts";
import { runFormat, type RunFormat } from "./run-format.ts";

export interface Compiled {
  source: string;
  format: ModuleFormat;
  /** An ES module that stands in for this CommonJS one, where it is imported. */
  facade?: Facade;
  reachesModule?: boolean;
  isForeign?: boolean;
}

export interface Text {
  source: string;
  /** Whether another hook made the text, so that `require` might not come by the same. */
  isForeign?: boolean;
  /** Whether Node could not load the text even if funq has nothing to do in it. */
  isUnloadable?: boolean;
}

const warned = new Set<string>();

/** Node's own error would point into compiled text, and name neither cause nor fix. */
function refuseForeignSyntax(program: t.Program): void {
  for (const [syntax, node] of foreignSyntaxIn(program)) {
    const reason = `Node cannot run ${syntax}. Build this file with Babel, SWC or a bundler.`;
    throw Object.assign(compileError("syntax_invalid", node, reason), {
      note: HOW_TO_LOWER[syntax],
    });
  }
}

export function compileAfresh(
  input: FileInput,
  text: Text,
  reachesModule: () => boolean,
): Compiled | null {
  const { filename } = input;
  let chosen: RunFormat | undefined;
  let facade: Facade | undefined;
  const job: Job = {
    ...input,
    stripTypes: true,
    inputSourceMap: true,
    isQuiet: true,
    // Deno reads no map from a hook.
    retainLines: IS_DENO,
    mustRewrite: () => filename.endsWith(".jsx"),
    forNode: {
      format(program) {
        chosen = runFormat(program, filename, reachesModule);
        return chosen.format;
      },
      onOptions(options) {
        const warning = tsconfigWarning(options);
        if (warning && !warned.has(warning)) writeSync(2, `${warning}\n`);
        if (warning) warned.add(warning);
      },
    },
    finish(program) {
      refuseForeignSyntax(program);
      if (chosen?.isConverted && !text.isForeign) facade = facadeOf(program, filename);
    },
  };
  const mustCompile = text.isUnloadable || filename.endsWith(".jsx");
  const output = mustCompile ? runPipeline(job) : compileForHost(job);
  if (!output) return null;
  const { code, map, format } = output;
  if (!map) return { source: code, format };
  const sources = map.sources.map((each) => (isUrl(each) ? each : pathToFileURL(each).href));
  return {
    source: withInlineMap(code, { ...map, sources }),
    format,
    facade,
    isForeign: text.isForeign,
    reachesModule: chosen?.reachesModule,
  };
}
