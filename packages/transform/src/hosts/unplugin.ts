/** `funq/unplugin`: the plugin for Vite, Rollup, Rolldown, esbuild, webpack and Rspack. */
import { extname } from "node:path";
import { createUnplugin, type UnpluginFactory, type UnpluginOptions } from "unplugin";
import { resolveProject } from "@funq/parser";
import type { CompileError } from "@funq/parser";
import { formatError, isReportable } from "../support/errors.ts";
import { COMPILED_EXTENSION } from "../support/extensions.ts";
import { hideFromCoverage } from "./coverage.ts";
import { compileForHost, forWebpack, isFts, type HostOptions } from "./host.ts";

type Pattern = string | RegExp | (string | RegExp)[];

interface Options extends HostOptions {
  /** The files to compile, as globs or regular expressions. By default, every source file. */
  include?: Pattern;
  /** By default, what is under node_modules. */
  exclude?: Pattern;
}

interface Plugin {
  name: string;
}

interface ApplicablePlugin {
  apply(compiler: object): void;
}

/** The plugins' types name no bundler, since a project has only one or two of them. */
interface Plugins {
  vite(options?: Options): Plugin;
  rollup(options?: Options): Plugin;
  rolldown(options?: Options): Plugin;
  esbuild(options?: Options): Plugin & { setup(build: object): void };
  webpack(options?: Options): ApplicablePlugin;
  rspack(options?: Options): ApplicablePlugin;
}

const SOURCE_ID = new RegExp(`(\\${Object.keys(COMPILED_EXTENSION).join("|\\")})(\\?.*)?$`);

/** Rollup and its kin print the place and the frame themselves. */
function forRollup(error: CompileError, id: string): Error {
  const { code, loc, frame, reason } = error;
  const shown = new SyntaxError(`${reason} [${code}]`);
  return Object.assign(shown, {
    code,
    id,
    frame,
    loc: { ...loc, file: error.filename },
    stack: "",
  });
}

function esbuildLoader(): UnpluginOptions["esbuild"] {
  let configured: Record<string, string> = {};
  return {
    onLoadFilter: SOURCE_ID,
    config: (options) => void (configured = options.loader ?? {}),
    loader(_code, id) {
      const extension = extname(id);
      const implied = /^\.[cm]?([jt]sx?)$/.exec(extension)?.[1] ?? "js";
      return (configured[extension] ?? implied) as "js";
    },
  };
}

/** The dependency scan and workers' bundles read the sources too, each with plugins of its own. */
function viteConfig(options: Options, hasRolldown: boolean): object {
  const scan = hasRolldown
    ? { rolldownOptions: { plugins: [plugins.rolldown(options)] } }
    : { esbuildOptions: { plugins: [plugins.esbuild(options)] } };
  return {
    optimizeDeps: { extensions: [".fts"], ...scan },
    worker: { plugins: () => [plugins.vite(options)] },
  };
}

const factory: UnpluginFactory<Options | undefined, false> = (options = {}, { framework }) => {
  const {
    include = SOURCE_ID,
    exclude = /[\\/]node_modules[\\/]/,
    stripTypes,
    ...settings
  } = options;
  const isWebpack = framework === "webpack" || framework === "rspack";
  // Coverage can be switched on in the middle of a run of Vitest.
  const measuresCoverage = framework === "vite" && process.env.VITEST !== undefined;

  return {
    name: "funq",
    enforce: "pre",
    transform: {
      filter: { id: { include, exclude } },
      handler(source, id) {
        if (id.startsWith("\0")) return null;
        const filename = id.replace(/\?.*/, "");
        try {
          const project = resolveProject(filename, settings);
          const output = compileForHost({
            source,
            filename,
            project,
            stripTypes: stripTypes || isFts(filename),
            defaultFormat: isWebpack ? undefined : "module",
            finish: measuresCoverage ? hideFromCoverage : undefined,
            onWarning: (warning) => this.warn(formatError(warning, "warning")),
          });
          for (const path of project.dependencies) this.addWatchFile(path);
          return output && { code: output.code, map: output.map };
        } catch (error) {
          if (!isReportable(error)) throw error;
          if (isWebpack || framework === "esbuild" || !("frame" in error)) throw forWebpack(error);
          throw forRollup(error as CompileError, id);
        }
      },
    },
    esbuild: esbuildLoader(),
    vite: {
      config(this: { meta?: { rolldownVersion?: string } } | undefined) {
        return viteConfig(options, this?.meta?.rolldownVersion !== undefined);
      },
    },
  };
};

const plugins: Plugins = createUnplugin(factory) as Plugins;

export default plugins;
