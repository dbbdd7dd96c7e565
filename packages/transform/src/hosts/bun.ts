/** `funq/bun`: `bun --preload funq/bun app.ts`. Its default export is the plugin for `Bun.build`. */
import { resolveProject } from "@funq/parser";
import { compileCached, type FileInput } from "../pipeline/cache/entries.ts";
import { observe } from "../pipeline/cache/observe.ts";
import { mayHaveWork } from "../pipeline/has-work.ts";
import { formatError, isReportable } from "../support/errors.ts";
import { readSource } from "../support/read-source.ts";
import { compileForHost, isFts, withInlineMap, type HostOptions } from "./host.ts";
import { isOwnSource } from "./node/own-source.ts";

type Loader = "js" | "jsx" | "ts" | "tsx";

/** The part of Bun's API that is used. */
interface PluginBuilder {
  /** Only a build has one. */
  config?: object;
  onLoad(
    options: { filter: RegExp },
    load: (file: { path: string }) => { contents: string; loader: Loader } | undefined,
  ): unknown;
}

interface Plugin {
  name: string;
  setup(build: PluginBuilder): void;
}

interface BunGlobal {
  version: string;
  semver: { satisfies(version: string, range: string): boolean };
  plugin(plugin: Plugin): unknown;
}

const { Bun } = globalThis as { Bun?: BunGlobal };

const SOURCE = /^(?!.*[\\/]node_modules[\\/]).*\.([cmf]?[jt]s|[jt]sx)$/;

function loaderFor(path: string): Loader {
  if (/\.[cm]?ts$/.test(path)) return "ts";
  return path.endsWith(".tsx") ? "tsx" : isFts(path) ? "js" : "jsx";
}

function compile(source: string, filename: string, options: HostOptions): string | null {
  const { stripTypes, ...settings } = options;
  const strips = stripTypes || isFts(filename);
  try {
    const input = { source, filename, project: resolveProject(filename, settings) };
    const compileAfresh = (each: FileInput): string | null => {
      // Bun reads no map from a plugin, so a stack trace is only as good as the lines are.
      const output = compileForHost({
        ...each,
        stripTypes: strips,
        isQuiet: true,
        retainLines: true,
      });
      return output && withInlineMap(output.code, output.map);
    };
    return strips || mayHaveWork(input)
      ? compileCached(input, {
          host: "bun",
          key: strips,
          compile: () => observe(input, compileAfresh),
        })
      : compileAfresh(input);
  } catch (error) {
    // Bun would print a line of the compiler above the error, and the error's fields below.
    throw isReportable(error) ? formatError(error, "funq") : error;
  }
}

export default function funq(options: HostOptions = {}): Plugin {
  return {
    name: "funq",
    setup(build) {
      // The runtime of an older Bun does not let a plugin pass a file on.
      const mayPass = !!build.config || !!Bun?.semver.satisfies(Bun.version, ">=1.5.0");
      build.onLoad({ filter: SOURCE }, ({ path }) => {
        const source = readSource(path);
        const contents = isOwnSource(path) ? compile(source, path, options) : null;
        if (contents === null && mayPass) return undefined;
        return { contents: contents ?? source, loader: loaderFor(path) };
      });
    },
  };
}

Bun?.plugin(funq());
