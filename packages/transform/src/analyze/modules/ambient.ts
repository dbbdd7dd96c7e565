/** The declarations that hold with no import: global ones, and those inside `declare module`. */
import type * as t from "@babel/types";
import { ambientAmong, ambientOfPackages, ambientOfProject } from "./ambient-files.ts";
import type { Modules } from "./files.ts";
import { childPath, type Module, type Path } from "./paths.ts";
import { bodyOf, declaredBy, isGlobalBlock, statementsOf } from "./scopes.ts";
import type { SourceFile } from "./source-file.ts";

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
      ...this.#list("project", () => ambientOfProject(modules)),
      ...(withPackages ? this.#list("packages", () => ambientOfPackages(modules)) : []),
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
