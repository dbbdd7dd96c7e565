/** What takes the place of tsc, which cannot read funq: `funq check`, and `funq build` if it writes files. */
import { join, posix, relative } from "node:path";
import { createFilesMatcher } from "get-tsconfig";
import { isSourceFile } from "../../../support/extensions.ts";
import { filesBelow, forward } from "../../../support/folders.ts";
import { UnsafeEdit } from "../edit/unsafe.ts";
import type { Project } from "../project.ts";
import {
  isSolution,
  pathIn,
  readTsconfig,
  TSCONFIG,
  withReferences,
  type Tsconfig,
} from "../tsconfig.ts";
import { hasFlag, optionOf, textsOf, type Command } from "./shell.ts";

export const BUILD_ADVICE =
  "Check with `funq check`, and compile with `funq build SOURCES -o OUTPUT`, which takes --declaration and --watch.";

/** Those that `funq build` can follow, or that change no output. */
const KNOWN_FLAG =
  /^(-[pbwd]|--(project|build|watch|declaration|outDir|sourceMap|pretty|preserveWatchOutput|incremental|force|verbose))$/;

export interface BuildRequest {
  watch: boolean;
  outDir?: string | undefined;
  declaration?: boolean;
}

export const quoted = (path: string): string =>
  /^[\w./@-]+$/.test(path) ? path : JSON.stringify(path);

function commonFolder(files: string[]): string {
  let folder = posix.dirname(files[0] ?? ".");
  const holdsAll = (): boolean => files.every((file) => file.startsWith(`${folder}/`));
  while (folder !== "." && !holdsAll()) folder = posix.dirname(folder);
  return folder;
}

/** The folder that holds a tsconfig's sources. */
function sourceFolder(project: Project, { name, config }: Tsconfig): string {
  const matches = createFilesMatcher({ path: join(project.root, name), config });
  const all = filesBelow([project.root]).filter(isSourceFile);
  const nameOf = (path: string): string => forward(relative(project.root, path));
  const folder = commonFolder(all.filter((path) => matches(path)).map(nameOf));
  if (folder === ".") throw new UnsafeEdit(`The sources of ${name} have no folder of their own.`);
  if (all.some((path) => nameOf(path).startsWith(`${folder}/`) && !matches(path))) {
    project.notes.add(
      `funq build compiles all of ${folder}, also the files that ${name} leaves out.`,
    );
  }
  return folder;
}

/** The commands that check and write what tsc would for this tsconfig, to the same places. */
export function buildCommand(project: Project, tsconfig: Tsconfig, request: BuildRequest): string {
  const { name, config, fault } = tsconfig;
  if (fault) throw new UnsafeEdit(fault);
  const options = config.compilerOptions ?? {};
  const unknown = (["emitDeclarationOnly", "declarationDir", "outFile"] as const).find(
    (key) => options[key],
  );
  if (unknown) throw new UnsafeEdit(`funq build has nothing like the ${unknown} of ${name}.`);
  const outDir = request.outDir ?? (options.outDir && pathIn(project, tsconfig, options.outDir));
  if (!outDir) throw new UnsafeEdit(`${name} has no outDir, so tsc writes beside the sources.`);
  const nearest = readTsconfig(project, posix.dirname(name));
  if (nearest.config.compilerOptions?.module !== options.module) {
    throw new UnsafeEdit(`funq build follows ${nearest.name}, and ${name} has another "module".`);
  }

  const sources = sourceFolder(project, tsconfig);
  const rootDir = options.rootDir ?? (options.composite ? "." : undefined);
  const below = rootDir ? posix.relative(pathIn(project, tsconfig, rootDir), sources) : "";
  const build = `funq build ${quoted(sources)} -o ${quoted(posix.join(outDir, below))}`;
  const flags =
    request.declaration || options.declaration || options.composite ? " --declaration" : "";
  if (request.watch) return `${build}${flags} --watch`;
  return `funq check${name === TSCONFIG ? "" : ` -p ${quoted(name)}`} && ${build}${flags}`;
}

function tsconfigsOf(project: Project, command: Command): Tsconfig[] {
  if (!hasFlag(command, "-b", "--build")) {
    const tsconfig = readTsconfig(project, optionOf(command, "-p", "--project") ?? ".");
    return isSolution(tsconfig) ? [] : [tsconfig];
  }
  const named = command.args
    .map(({ value }) => value)
    .filter((value) => !/^(-|true$|false$)/.test(value));
  return (named.length > 0 ? named : ["."]).flatMap((path) => withReferences(project, path));
}

/** The tsconfigs for which the command writes what only funq can now write. */
function emitting(project: Project, command: Command, hasBundler: boolean): Tsconfig[] {
  const harmless = project.enforce ? ["--noEmit", "--emitDeclarationOnly"] : ["--noEmit"];
  if (hasFlag(command, ...harmless) && optionOf(command, ...harmless) !== "false") return [];
  return tsconfigsOf(project, command).filter(({ config: { compilerOptions: options = {} } }) => {
    // Beside a bundler, a tsc with no place for its output is there to check.
    if (
      hasBundler &&
      !options.outDir &&
      !options.emitDeclarationOnly &&
      !hasFlag(command, "--outDir", "--emitDeclarationOnly")
    )
      return false;
    if (options.noEmit && !hasFlag(command, "--noEmit")) return false;
    return !(project.enforce && options.emitDeclarationOnly);
  });
}

export function replaceTsc(
  project: Project,
  command: Command,
  hasBundler: boolean,
): string | undefined {
  if (hasFlag(command, "--clean", "--init", "--version", "-v", "--showConfig")) return undefined;
  const [tsconfig, other] = emitting(project, command, hasBundler);
  if (!tsconfig) {
    const args = textsOf(command.args)
      .join(" ")
      .replace(/--noEmit( true)?( |$)/, "");
    return project.enforce ? undefined : `funq check ${args}`.trimEnd();
  }
  if (other) throw new UnsafeEdit(`It compiles both ${tsconfig.name} and ${other.name}.`);
  const flag = command.args.find(({ value }) => value.startsWith("-") && !KNOWN_FLAG.test(value));
  if (flag) throw new UnsafeEdit(`funq build has nothing like ${flag.text}.`);
  if (command.tool === "vue-tsc") throw new UnsafeEdit(`${command.tool} writes files here.`);
  return buildCommand(project, tsconfig, {
    watch: hasFlag(command, "-w", "--watch"),
    outDir: optionOf(command, "--outDir"),
    declaration: hasFlag(command, "-d", "--declaration"),
  });
}
