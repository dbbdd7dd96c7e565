/** One file from text to text: parse, lower, strip types, print. Every host but Babel runs this. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { isTypeScriptFile, parseForBuild, syntaxFor } from "@funq/parser";
import type { FunqFile } from "@funq/parser";
import { dropTypeExports, type Input } from "./analyze-file.ts";
import { babelTools } from "./babel-tools.ts";
import { lowerForeignSyntax, toCommonJs } from "./emit/for-node.ts";
import { markJsonImports } from "./emit/json-imports.ts";
import { lowerLegacyDecorators } from "./emit/legacy-decorators.ts";
import { emitOptionsOf, type EmitOptions } from "./emit/options.ts";
import { buildError } from "./emit/run-plugins.ts";
import { stripTypes } from "./emit/strip-types.ts";
import { mapLinkIn, throughInputMap } from "./input-map.ts";
import { framed, lowerFile, needsLowering } from "./lower-file.ts";
import { formatByExtension, formatOf, type ModuleFormat } from "./module-format.ts";
import { locatingOverflow } from "./overflow.ts";

export interface SourceMap {
  version: number;
  file?: string;
  sources: string[];
  sourcesContent?: string[];
  names: string[];
  mappings: string;
}

export interface Job extends Input {
  stripTypes?: boolean;
  /** What to take a file for when neither its name nor its text tells. */
  defaultFormat?: ModuleFormat;
  /** For output that Node runs as it is: JSX and decorators are lowered, and the format is chosen. */
  forNode?: {
    format(program: NodePath<t.Program>): ModuleFormat;
    onOptions(options: EmitOptions): void;
  };
  /** Leads the map on through the one that the source's own `sourceMappingURL` names. */
  inputSourceMap?: boolean;
  /** Keeps code on its line where it can, for a host that reads no source map. */
  retainLines?: boolean;
  /** Whether a file that has nothing to lower or strip is rewritten all the same. */
  mustRewrite?: (program: t.Program) => boolean;
  /** Changes the lowered tree, while it still has its `import` and `export`. */
  finish?: (program: t.Program) => void;
}

export interface Output {
  code: string;
  /** Null if the source needed no change, and `code` is the source. */
  map: SourceMap | null;
  format: ModuleFormat;
}

export function runPipeline(given: Job): Output {
  const { filename } = given;
  const source = given.source.replace(/^\uFEFF/, "");
  const job = { ...given, source, stripTypes: given.stripTypes && isTypeScriptFile(filename) };
  return framed(source, filename, () => {
    const ast = parse(job);
    if (needsLowering(ast) || job.stripTypes || job.mustRewrite?.(ast.program)) {
      return locatingOverflow(ast.program, () => rewrite(ast, job));
    }
    const format = ast.program.sourceType === "module" ? "module" : "commonjs";
    return { code: given.source, map: null, format };
  });
}

function rewrite(ast: FunqFile, job: Job): Output {
  const hasModuleSyntax = ast.program.sourceType === "module";
  if (job.stripTypes) dropTypeExports(ast, job);
  const program = programPath(ast);
  const format = job.forNode?.format(program) ?? formatOf(program, job.filename, job.defaultFormat);
  if (format === "module") ast.program.sourceType = "module";
  if (needsLowering(ast)) lowerFile(program, babelTools(), job, job.forNode && format);
  const emits = job.stripTypes || job.forNode;
  if (emits) emit(program, job);
  job.finish?.(ast.program);
  if (job.forNode && job.stripTypes && format === "module") markJsonImports(ast.program);
  if (emits && format === "commonjs" && hasModuleSyntax) toCommonJs(program);
  return { ...print(ast, job), format };
}

/** What tsc would do to the lowered file, by its tsconfig. */
function emit(program: NodePath<t.Program>, job: Job): void {
  const options = emitOptionsOf(job.filename);
  job.onDependencies?.({ dependencies: new Set(options.dependencies), missing: new Set() });
  job.forNode?.onOptions(options);
  if (options.legacyDecorators && job.source.includes("@")) {
    lowerLegacyDecorators(program, job, options);
  }
  if (job.stripTypes) stripTypes(program, job, options);
  if (job.forNode) lowerForeignSyntax(program, options);
}

export function parse({ source, filename, project }: Input): FunqFile {
  const isModule = filename !== undefined && formatByExtension(filename) === "module";
  return parseForBuild(source, {
    project,
    filename,
    babel: 7,
    parserOptions: {
      sourceType: isModule ? "module" : "unambiguous",
      allowReturnOutsideFunction: !isModule,
      plugins: syntaxFor(filename),
    },
  });
}

export function programPath(ast: FunqFile): NodePath<t.Program> {
  const hub = { buildError, getCode: () => undefined, getScope: () => undefined } as never;
  const { NodePath } = babelTools().traverse;
  const path = NodePath.get({ hub, parentPath: null, parent: ast, container: ast, key: "program" });
  return path.setContext() as NodePath<t.Program>;
}

function print(ast: FunqFile, job: Job): Pick<Output, "code" | "map"> {
  const link = job.inputSourceMap ? mapLinkIn(ast) : undefined;
  if (link) link.comment.ignore = true;
  const { code, map } = babelTools().generator.generate(
    ast,
    {
      sourceMaps: true,
      sourceFileName: job.filename ?? "input.js",
      retainLines: job.retainLines,
      // Node 22 has dropped `assert`, and every engine that funq runs on has `with`.
      importAttributesKeyword: "with",
      jsescOption: { minimal: true },
    },
    job.source,
  );
  return { code, map: link && map ? throughInputMap(map, link.url, job) : map };
}
