/**
 * @vitejs/plugin-vue also reads files from the disk, past every `transform`: a component, to tell what
 * an edit changed, and a file that lends `defineProps` a type. Its options let funq compile those too.
 */
import { readFileSync, realpathSync } from "node:fs";
import type { SourceMap } from "../../pipeline/pipeline.ts";
import { statsOf } from "../../support/folders.ts";
import type { CompileText } from "../bundled-file.ts";
import { chainMaps } from "../host.ts";

interface FileSystem {
  fileExists(file: string): boolean;
  readFile(file: string): string | undefined;
  realpath?(file: string): string;
}

interface Compiler {
  parse(source: string, options?: { filename?: string }): unknown;
}

interface VueOptions {
  compiler?: Compiler | null;
  script?: { fs?: FileSystem };
}

type Loaded = { code: string; map?: SourceMap } | undefined;
type Load = (this: unknown, id: string, options: unknown) => Loaded | Promise<Loaded>;

export interface VitePlugin {
  name: string;
  api?: { options?: VueOptions };
  load?: Load | { handler: Load };
}

const disk: FileSystem = {
  fileExists: (file) => statsOf(file)?.isFile() === true,
  readFile: (file) => (disk.fileExists(file) ? readFileSync(file, "utf8") : undefined),
  realpath: (file) => (statsOf(file) ? realpathSync(file) : file),
};

const extended = new WeakSet<Compiler>();

export function extendVueCompiler(
  plugins: readonly VitePlugin[],
  compile: CompileText,
  isIncluded: (component: string) => boolean,
): void {
  for (const { name, api } of plugins) {
    const options = name === "vite:vue" ? api?.options : undefined;
    if (!api || !options?.compiler || extended.has(options.compiler)) continue;
    const { compiler: original, script } = options;
    const files = script?.fs ?? disk;
    const compiler: Compiler = {
      ...original,
      parse(source, given) {
        const filename = given?.filename ?? "";
        return original.parse(isIncluded(filename) ? compile(source, filename) : source, given);
      },
    };
    const readFile: FileSystem["readFile"] = (file) => {
      const source = files.readFile(file);
      return source && compile(source, file);
    };
    extended.add(compiler);
    api.options = { ...options, compiler, script: { ...script, fs: { ...files, readFile } } };
  }
}

const SCRIPT_ID = /\?vue&type=script(?!.*&src=)/;

/**
 * A `load` hook. Vue serves a TypeScript block as a module of its own, whose map leads only as far as
 * the text that funq made. `mapOf` gives the map from there to the file.
 */
export function loadVueScript(
  plugins: () => readonly VitePlugin[],
  mapOf: (component: string) => SourceMap | undefined,
): object {
  async function handler(this: unknown, id: string, options: unknown): Promise<Loaded> {
    const own = SCRIPT_ID.test(id) ? mapOf(id.replace(/\?.*/, "")) : undefined;
    const load = own && plugins().find(({ name }) => name === "vite:vue")?.load;
    if (!load) return undefined;
    const loaded = await ("handler" in load ? load.handler : load).call(this, id, options);
    return loaded?.map ? { ...loaded, map: chainMaps(loaded.map, own) } : loaded;
  }
  return { filter: { id: SCRIPT_ID }, handler };
}
