/** The declarations that hold with no import: global ones, and those inside `declare module`. */
import { dirname, join, resolve } from "node:path";
import type * as t from "@babel/types";
import { isTypeScriptFile } from "@funq/parser";
import { filesBelow, forward, namesIn, statsOf } from "../../support/folders.ts";
import { Modules } from "./files.ts";
import { childPath, type Module, type Path } from "./paths.ts";
import { tsconfigTools } from "./resolution.ts";
import { bodyOf, declaredBy, isGlobalBlock, statementsOf } from "./scopes.ts";
import { SourceFile } from "./source-file.ts";

const REFERENCE = /^\/\/\/\s*<reference\s+(path|types)\s*=\s*["']([^"']+)/gm;

function foldersUp(folder: string): string[] {
  return folder === dirname(folder) ? [folder] : [folder, ...foldersUp(dirname(folder))];
}

/** The files that tsc would start from. With no tsconfig, those of the package. */
function projectFiles({ tsconfig, project }: Modules): [files: string[], seen: number] {
  if (!tsconfig) {
    const all = statsOf(join(project.root, "package.json")) ? filesBelow([project.root]) : [];
    return [all.filter(isTypeScriptFile), all.length];
  }
  const folder = dirname(tsconfig.path);
  const { files = [], include = tsconfig.config.files ? [] : ["."] } = tsconfig.config;
  const roots = include.map((pattern) => resolve(folder, pattern.replace(/[^/]*[*?].*/, "")));
  const all = [...new Set([...roots.map(forward), ...filesBelow(roots)])];
  const matches = tsconfigTools().createFilesMatcher(tsconfig);
  const included = all.filter(
    (each) => isTypeScriptFile(each) && matches(each.replace(/\.fts$/, ".ts")),
  );
  return [[...files.map((each) => forward(resolve(folder, each))), ...included], all.length];
}

/** The entries of the packages that `types` names, or else of all those in @types. */
function typePackages(modules: Modules): string[] {
  const { tsconfig, ownName = "" } = modules;
  const { types = ["*"], typeRoots } = tsconfig?.config.compilerOptions ?? {};
  const roots =
    typeRoots?.map((each) => resolve(dirname(tsconfig?.path ?? ""), each)) ??
    foldersUp(dirname(ownName)).map((each) => join(each, "node_modules/@types"));
  const names = new Set(types.flatMap((name) => (name === "*" ? roots.flatMap(namesIn) : name)));
  return [...names].flatMap((name) => {
    const entry = roots
      .map((root) => forward(join(root, name, "index.d.ts")))
      .find((each) => modules.host.open(each));
    return entry ?? modules.resolve(name, ownName) ?? [];
  });
}

/** With the files that their `/// <reference>` lines name. */
function ambientAmong(filenames: string[], modules: Modules): SourceFile[] {
  const all = new Set(filenames);
  const found: SourceFile[] = [];
  for (const filename of all) {
    const file = modules.host.open(filename);
    if (!file?.mayBeAmbient) continue;
    found.push(file);
    for (const [, kind, name = ""] of file.source.includes("<reference")
      ? file.source.matchAll(REFERENCE)
      : []) {
      const target =
        kind === "path"
          ? forward(resolve(dirname(filename), name))
          : modules.resolve(name, filename);
      if (target) all.add(target);
    }
  }
  return found;
}

/** The `declare` blocks of a file, or of a `declare module`. */
function blocksIn(holder: Path): Path<t.TSModuleDeclaration>[] {
  return statementsOf(holder.node)
    .filter((node) => node.type === "TSModuleDeclaration")
    .filter((node) => isGlobalBlock(node) || node.id.type === "StringLiteral")
    .map((node) => childPath(holder, node))
    .flatMap((block) => [block, ...blocksIn(bodyOf(block))]);
}

export function isScript({ body }: t.Program): boolean {
  return !body.some(({ type }) => /^(Import|Export|TSExportAssignment|TSImportEquals)/.test(type));
}

export interface ModuleBlock {
  specifier: string;
  body: Path;
}

export class Ambient {
  readonly #modules: Modules;
  readonly #lists = new Map<string, SourceFile[]>();
  readonly #blocks = new Map<Path, Path<t.TSModuleDeclaration>[]>();

  constructor(modules: Modules) {
    this.#modules = modules;
  }

  /** `from` is where the name is written. `withPackages` also reads those in @types. */
  globals(name: string, from: Module, withPackages: boolean): Path[] {
    return this.#programs(name, from, withPackages)
      .flatMap((program) => [
        ...(isScript(program.node) ? [program] : []),
        ...this.#blocksOf(program)
          .filter(({ node }) => isGlobalBlock(node))
          .map(bodyOf),
      ])
      .flatMap((scope) => declaredBy(scope).get(name) ?? []);
  }

  /** The `declare module` blocks of the files that declare `word`, which may also be a specifier. */
  moduleBlocks(word: string, from: Module, withPackages: boolean): ModuleBlock[] {
    return this.#programs(word, from, withPackages)
      .flatMap((program) => this.#blocksOf(program))
      .flatMap((block) =>
        block.node.id.type === "StringLiteral"
          ? [{ specifier: block.node.id.value, body: bodyOf(block) }]
          : [],
      );
  }

  #blocksOf(program: Path): Path<t.TSModuleDeclaration>[] {
    if (!this.#blocks.has(program)) this.#blocks.set(program, blocksIn(program));
    return this.#blocks.get(program) as Path<t.TSModuleDeclaration>[];
  }

  #programs(word: string, from: Module, withPackages: boolean): Path<t.Program>[] {
    const modules = this.#modules;
    const writer = modules.peek(modules.nameOf(from) ?? "");
    const files = [
      ...(writer?.mayBeAmbient ? [writer] : []),
      ...this.#list("imports", () => [ambientAmong(this.#bareImports(), modules), 0]),
      ...this.#list("project", () => {
        const [filenames, seen] = projectFiles(modules);
        return [ambientAmong(filenames, modules), seen];
      }),
      ...(withPackages
        ? this.#list("packages", () => {
            const found = ambientAmong(typePackages(modules), modules);
            return [found, found.length];
          })
        : []),
    ];
    const names = new Set(
      files.filter((file) => file.mayDeclare(word)).map((file) => file.filename),
    );
    return [
      ...new Set([modules.own, ...[...names].flatMap((each) => modules.program(each) ?? [])]),
    ];
  }

  /** Such an import is often there for what its file declares, even if tsconfig does not list that. */
  #bareImports(): string[] {
    const modules = this.#modules;
    return modules.own.node.body.flatMap((node) =>
      node.type === "ImportDeclaration" && node.specifiers.length === 0
        ? (modules.resolve(node.source.value, modules.ownName) ?? [])
        : [],
    );
  }

  #list(kind: string, scan: () => [SourceFile[], number]): SourceFile[] {
    const { host, ownName, project } = this.#modules;
    if (!ownName) return [];
    const key = `${kind} ${this.#modules.tsconfig?.path ?? project.root}`;
    if (!this.#lists.has(kind)) this.#lists.set(kind, host.ambientFiles.get(key, scan));
    return this.#lists.get(kind) as SourceFile[];
  }
}
