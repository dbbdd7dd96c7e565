/** Which file a bundler's id stands for. A framework makes further ids from a component's, by queries. */
import type { SourceMap } from "../pipeline/pipeline.ts";
import { COMPILED_EXTENSION, isSourceFile } from "../support/extensions.ts";
import { frameworkOf } from "./components/find-blocks.ts";

export const SOURCE_ID = new RegExp(`(\\${Object.keys(COMPILED_EXTENSION).join("|\\")})(\\?.*)?$`);
export const COMPONENT_ID = /\.(vue|svelte)(\?.*)?$/;

/** A component as text or as an address, or one block of it that its framework has cut out. */
const DERIVED = /[?&](raw\b|url\b|type=)/;
const SCRIPT_LANGUAGE = /[?&]type=script\b.*&lang(\.[jt]sx?)$/;

export class ModuleIds {
  readonly #isLoader: boolean;
  /** Each with the map of its latest compile, if that changed it. */
  readonly #components = new Map<string, SourceMap | undefined>();

  /** A loader is given the whole file, whatever the query. */
  constructor(isLoader: boolean) {
    this.#isLoader = isLoader;
  }

  /** Whether the component has passed `include` and `exclude`, and was compiled as a whole. */
  hasSeen(component: string): boolean {
    return this.#components.has(component);
  }

  mapOf(component: string): SourceMap | undefined {
    return this.#components.get(component);
  }

  noteMap(filename: string, map: SourceMap): void {
    if (this.hasSeen(filename)) this.#components.set(filename, map);
  }

  /** The name to compile a module under, which tells its syntax. Undefined if it is to be left alone. */
  fileFor(id: string): string | undefined {
    if (id.startsWith("\0")) return undefined;
    const filename = id.replace(/\?.*/, "");
    if (this.#isLoader || isSourceFile(filename)) return filename;
    const language = SCRIPT_LANGUAGE.exec(id)?.[1];
    if (language) return this.hasSeen(filename) ? undefined : filename + language;
    if (!frameworkOf(filename)) return filename;
    if (DERIVED.test(id)) return undefined;
    this.#components.set(filename, undefined);
    return filename;
  }
}
