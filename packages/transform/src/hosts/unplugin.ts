/** `funq/unplugin`: the plugin for Vite, Rollup, Rolldown, esbuild, webpack and Rspack. */
import { createUnplugin } from "unplugin";
import type { UnpluginBuildContext, UnpluginFactory, UnpluginOptions } from "unplugin";
import type { CompileError, Settings } from "@funq/parser";
import { forgetScans } from "../pipeline/shared-host.ts";
import { isCurrent, WatchList, type Snapshot } from "../pipeline/watch-list.ts";
import { formatError, isReportable } from "../support/errors.ts";
import { compileBundled, quietly, type CompileText } from "./bundled-file.ts";
import { esbuildScan, rolldownScan } from "./components/scan.ts";
import { extendVueCompiler, loadVueScript, type VitePlugin } from "./components/vue-compiler.ts";
import { hideFromCoverage } from "./coverage.ts";
import { amongOthers, loaderFor, type Build } from "./esbuild.ts";
import { forWebpack, type HostOptions } from "./host.ts";
import { COMPONENT_ID, ModuleIds, SOURCE_ID } from "./module-ids.ts";
import { declarationHooks } from "./tsdown.ts";
import { DevServer } from "./vite.ts";
import { watchInLoader, type WatchingLoader } from "./webpack.ts";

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
  let given: Build["initialOptions"] = {};
  return {
    onLoadFilter: SOURCE_ID,
    config: (options) => void (given = options),
    loader: (_code, path) => loaderFor(path, given) as "js",
  };
}

/** The dependency scan and workers' bundles read the sources too, each with plugins of its own. */
function viteConfig(options: Options, compile: CompileText, hasRolldown: boolean): object {
  const scan = hasRolldown
    ? { rolldownOptions: { plugins: [rolldownScan(compile), plugins.rolldown(options)] } }
    : { esbuildOptions: { plugins: [esbuildScan(compile), plugins.esbuild(options)] } };
  return {
    optimizeDeps: { extensions: [".fts"], ...scan },
    worker: { plugins: () => [plugins.vite(options)] },
  };
}

/** Rollup itself checks a cached module's dependencies only on a watcher's word. */
function shouldTransformCachedModule({ meta }: { meta: { funq?: Snapshot } }): true | null {
  return meta.funq && !isCurrent(meta.funq) ? true : null;
}

function loaderOf(context: UnpluginBuildContext): WatchingLoader | undefined {
  const native = context.getNativeBuildContext?.();
  return native && "loaderContext" in native ? native.loaderContext : undefined;
}

function settingsOf(options: Options): Settings {
  const isSetting = ([key]: [string, unknown]): boolean => !/^((in|ex)clude|stripTypes)$/.test(key);
  return Object.fromEntries(Object.entries(options).filter(isSetting));
}

const factory: UnpluginFactory<Options | undefined, false> = (options = {}, { framework }) => {
  const { include = [SOURCE_ID, COMPONENT_ID], exclude = /[\\/]node_modules[\\/]/ } = options;
  const settings = settingsOf(options);
  const compileText = quietly(settings);
  let vitePlugins: readonly VitePlugin[] = [];
  const isWebpack = framework === "webpack" || framework === "rspack";
  const ids = new ModuleIds(isWebpack);
  // Coverage can be switched on in the middle of a run of Vitest.
  const measuresCoverage = framework === "vite" && process.env.VITEST !== undefined;
  const server = new DevServer(settings);

  function watch(context: UnpluginBuildContext, watched: WatchList): void {
    const loader = loaderOf(context);
    if (loader) watchInLoader(loader, watched);
    else if (server.isRunning) server.watch(watched);
    else for (const path of [...watched.files, ...watched.missing]) context.addWatchFile(path);
  }

  return {
    name: "funq",
    enforce: "pre",
    buildStart: forgetScans,
    transform: {
      filter: { id: { include, exclude } },
      handler(source, id) {
        const filename = ids.fileFor(id);
        if (!filename) return null;
        const watched = new WatchList(filename);
        try {
          const output = compileBundled(
            {
              source,
              filename,
              defaultFormat: isWebpack ? undefined : "module",
              mayBeNext: isWebpack,
              // The others get a file's own map from whatever loads it, and chain it themselves.
              inputSourceMap: framework === "esbuild",
              finish: measuresCoverage ? hideFromCoverage : undefined,
              onWarning: (warning) => this.warn(formatError(warning, "warning")),
            },
            { ...settings, stripTypes: options.stripTypes },
            watched,
          );
          const isCached = framework === "rollup" || (framework === "vite" && !server.isRunning);
          // A file that has no work in it today may have some under other settings.
          const cached = isCached && { meta: { funq: watched.snapshot() } };
          if (!output) return (cached as never) || null;
          ids.noteMap(filename, output.map);
          return { code: output.code, map: output.map, ...cached };
        } catch (error) {
          if (!isReportable(error)) throw error;
          // esbuild would not learn what to watch from a hook that throws.
          if (framework === "esbuild") return void this.error(formatError(error));
          if (isWebpack || !("frame" in error)) throw forWebpack(error);
          throw forRollup(error as CompileError, id);
        } finally {
          watch(this, watched);
        }
      },
    },
    esbuild: esbuildLoader(),
    rolldown: declarationHooks(settings),
    rollup: { shouldTransformCachedModule, ...declarationHooks(settings) },
    vite: {
      ...server.hooks,
      ...{ shouldTransformCachedModule },
      load: loadVueScript(
        () => vitePlugins,
        (filename) => ids.mapOf(filename),
      ) as never,
      config(this: { meta?: { rolldownVersion?: string } } | undefined) {
        return viteConfig(options, compileText, this?.meta?.rolldownVersion !== undefined);
      },
      configResolved: (config: { plugins: unknown }) =>
        void (vitePlugins = config.plugins as VitePlugin[]),
      // Vue's plugin has found its compiler by then.
      buildStart: {
        order: "post",
        handler() {
          forgetScans();
          extendVueCompiler(vitePlugins, compileText, (filename) => ids.hasSeen(filename));
        },
      },
    },
  };
};

const made = createUnplugin(factory) as Plugins;

function esbuild(options: Options = {}): ReturnType<Plugins["esbuild"]> {
  const compile = quietly(settingsOf(options));
  return amongOthers(made.esbuild(options), (source, path) => compile(source, path) !== source);
}

const plugins: Plugins = { ...made, esbuild };

export default plugins;
