/**
 * The files that analyses share, so that each is parsed once however many use it. Each is compared
 * with the disk whenever it is opened: what a compile gives never depends on an earlier one.
 */
import type * as t from "@babel/types";
import {
  isCompileError,
  isTypeScriptFile,
  parseFile,
  resolveProject,
  syntaxFor,
  type Project,
} from "@funq/parser";
import { RecentScans, statsOf } from "../../support/folders.ts";
import { readText } from "../../support/read-source.ts";
import { rootPath, type Path } from "./paths.ts";
import { SourceFile } from "./source-file.ts";

export interface HostOptions {
  /** In place of the disk, for an editor with changes that are not saved. */
  readFile?(filename: string): string | undefined;
  /** For a caller that has parses of its own. Undefined if the text does not parse. */
  parse?(filename: string, source: string): Path<t.Program> | undefined;
}

/** A file that was changed so lately could change again, and keep its time. */
const CLOCK_TICK = 2000;

export function parseModule(filename: string, source: string, project: Project): Path<t.Program> {
  const parserOptions = {
    plugins: syntaxFor(filename),
    sourceType: "module" as const,
    errorRecovery: true,
    attachComment: false,
  };
  const { program } = parseFile(source, { project, filename, parserOptions });
  return rootPath(program, { filename, source, typescript: isTypeScriptFile(filename) });
}

export class ModuleHost {
  /** The files of a project, or of its packages, that may declare something for all others. */
  readonly ambientFiles = new RecentScans<SourceFile[]>();
  readonly #options: HostOptions;
  readonly #files = new Map<string, { file: SourceFile; stamp: string | undefined }>();
  readonly #parses = new WeakMap<
    SourceFile,
    { keywords: string; program: Path<t.Program> | undefined }
  >();

  constructor(options: HostOptions = {}) {
    this.#options = options;
  }

  open(filename: string): SourceFile | undefined {
    const { readFile } = this.#options;
    const known = this.#files.get(filename);
    const stats = readFile ? undefined : statsOf(filename);
    const stamp =
      stats && Date.now() - stats.ctimeMs > CLOCK_TICK
        ? [stats.ino, stats.size, stats.ctimeMs].join()
        : undefined;
    if (stamp && known?.stamp === stamp) return known.file;
    const source = readFile ? readFile(filename) : stats?.isFile() ? readText(filename) : undefined;
    if (source === undefined) return void this.#files.delete(filename);
    const file = known?.file.source === source ? known.file : new SourceFile(filename, source);
    this.#files.set(filename, { file, stamp });
    return file;
  }

  /** `project` is that of the file that asks, with the options of its build. */
  parse(file: SourceFile, project: Project): Path<t.Program> | undefined {
    const { filename, source } = file;
    if (this.#options.parse) return this.#options.parse(filename, source);
    const keywords = project.modules.size + project.ambient.size > 0 ? project.cacheKey : "";
    const known = this.#parses.get(file);
    if (known?.keywords === keywords) return known.program;
    let program: Path<t.Program> | undefined;
    try {
      const own = resolveProject(filename);
      program = parseModule(filename, source, own.root === project.root ? project : own);
    } catch (error) {
      // The build of that file will say what is wrong with it.
      if (!isCompileError(error)) throw error;
    }
    this.#parses.set(file, { keywords, program });
    return program;
  }
}
