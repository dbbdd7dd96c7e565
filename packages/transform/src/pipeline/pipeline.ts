/** One file from text to text: parse, lower, strip types, print. Every host but Babel runs this. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { isTypeScriptFile, parseForBuild, syntaxFor } from "@funq/parser";
import type { FunqFile } from "@funq/parser";
import { dropTypeExports, type Input } from "./analyze-file.ts";
import { babelTools } from "./babel-tools.ts";
import { framed, lowerFile, needsLowering } from "./lower-file.ts";
import { formatByExtension, formatOf, type ModuleFormat } from "./module-format.ts";
import { locatingOverflow } from "./overflow.ts";
import { buildError, stripTypes } from "./strip-types.ts";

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
  /** Runs `finish` and prints even a file that has nothing to lower. */
  alwaysPrint?: boolean;
  /** Changes the lowered tree before it is printed. */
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
    if (needsLowering(ast) || job.stripTypes || job.alwaysPrint) {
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
  const format = formatOf(program, job.filename, job.defaultFormat);
  if (format === "module") ast.program.sourceType = "module";
  if (needsLowering(ast)) {
    lowerFile(program, babelTools(), job);
    // Stripping drops the imports that nothing refers to, so it must see the new references.
    if (job.stripTypes) program.scope.crawl();
  }
  if (job.stripTypes) stripTypes(ast, job.source, format === "commonjs" && hasModuleSyntax);
  job.finish?.(ast.program);
  return { ...print(ast, job), format };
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

function programPath(ast: FunqFile): NodePath<t.Program> {
  const hub = { buildError, getCode: () => undefined, getScope: () => undefined } as never;
  const { NodePath } = babelTools().traverse;
  const path = NodePath.get({ hub, parentPath: null, parent: ast, container: ast, key: "program" });
  return path.setContext() as NodePath<t.Program>;
}

function print(ast: FunqFile, { source, filename }: Job): Pick<Output, "code" | "map"> {
  const { code, map } = babelTools().generator.generate(
    ast,
    { sourceMaps: true, sourceFileName: filename ?? "input.js", jsescOption: { minimal: true } },
    source,
  );
  return { code, map };
}
