/**
 * esbuild gives a file to the first plugin that returns its contents, and no plugin sees what another
 * made. So funq must take only code that it changes, and say so when another plugin took such a file.
 */
import { extname, resolve } from "node:path";
import { formatError, userError } from "../support/errors.ts";
import { readText } from "../support/read-source.ts";
import { frameworkOf } from "./components/find-blocks.ts";

interface LoadArguments {
  path: string;
  namespace: string;
  with?: Record<string, string>;
}

interface Message {
  text: string;
  location?: { file: string } | null;
}

interface Result {
  errors: Message[];
  metafile?: { inputs: object };
}

/** The part of what esbuild gives a plugin that is used. */
export interface Build {
  initialOptions: {
    absWorkingDir?: string;
    define?: Record<string, string>;
    loader?: Record<string, string>;
    metafile?: boolean;
    plugins?: object[];
  };
  onStart(callback: () => void): void;
  onEnd(callback: (result: Result) => { errors?: Message[]; warnings?: Message[] }): void;
  onLoad(options: object, callback: (file: LoadArguments) => unknown): void;
}

export interface EsbuildPlugin {
  name: string;
  setup(build: object): void;
}

const CODE_LOADER = /^([jt]sx?|default)$/;

export function loaderFor(path: string, { loader = {} }: Build["initialOptions"]): string {
  const implied = /^\.[cm]?([jt]sx?)$/.exec(extname(path))?.[1] ?? "js";
  const [longest] = Object.keys(loader)
    .filter((ending) => path.endsWith(ending))
    .sort((a, b) => b.length - a.length);
  return loader[longest ?? ""] ?? implied;
}

function takenEarlier(file: string): Message {
  const { code, message } = userError(
    "esbuild_plugin_order",
    `funq did not compile ${file}, because another plugin loaded it first. ` +
      "Unless that plugin is meant to replace the file, list funq.esbuild() before it.",
  );
  return { text: `[${code}]: ${message}` };
}

/** tsup writes declarations in a thread that runs no plugins, and of which a plugin hears nothing. */
function explainTsupFailure(status: number): void {
  if (status === 0) return;
  const message =
    "If tsup's DTS build failed: it cannot read funq's keywords. " +
    "Run `funq build --declaration` first, and give `dts.entry` the .d.ts file that it writes.";
  console.error(formatError(userError("tsup_declarations", message)));
}

/** Makes unplugin's `plugin` a good neighbour. `hasWork` tells whether it would change a file. */
export function amongOthers(
  plugin: EsbuildPlugin,
  hasWork: (source: string, filename: string) => boolean,
): EsbuildPlugin {
  function setup(build: Build): unknown {
    const { initialOptions: options } = build;
    const offered = new Set<string>();
    let hasCompiled = false;
    const isFirst = (options.plugins ?? []).indexOf(wrapper) < 1;
    const isLast = options.plugins?.at(-1) === wrapper;
    const wantsMetafile = options.metafile;
    if (!isFirst) options.metafile = true;

    const wasTaken = (file: string): boolean => {
      const path = resolve(options.absWorkingDir ?? "", file);
      if (offered.has(path) || frameworkOf(path)) return false;
      return hasWork(readText(path) ?? "", path);
    };
    build.onStart(() => offered.clear());
    build.onEnd((result) => {
      const { errors, metafile } = result;
      if (!wantsMetafile) result.metafile = undefined;
      if (errors.length > 0) {
        const files = new Set(errors.flatMap(({ location }) => location?.file ?? []));
        return {
          errors: [...files].filter((each) => !isFirst && wasTaken(each)).map(takenEarlier),
        };
      }
      const isTsup = options.define?.TSUP_FORMAT !== undefined;
      if (isTsup && hasCompiled && !process.listeners("exit").includes(explainTsupFailure)) {
        process.once("exit", explainTsupFailure);
      }
      const inputs = isFirst ? [] : Object.keys(metafile?.inputs ?? {});
      return { warnings: inputs.filter(wasTaken).map(takenEarlier) };
    });

    const onLoad: Build["onLoad"] = (filter, load) =>
      build.onLoad({ ...filter, namespace: "file" }, async (file) => {
        offered.add(file.path);
        if (file.with?.type || !CODE_LOADER.test(loaderFor(file.path, options))) return undefined;
        const result = (await load(file)) as { contents?: string; errors?: Message[] } | undefined;
        hasCompiled ||= result?.contents !== undefined;
        // Any answer ends the search, even one that only names the files to watch.
        return result?.contents !== undefined || result?.errors?.length || isLast
          ? result
          : undefined;
      });
    return plugin.setup({ ...build, onLoad });
  }
  const wrapper = { name: plugin.name, setup } as EsbuildPlugin;
  return wrapper;
}
