/** What a build writes for one file. */
import { readFileSync, statSync } from "node:fs";
import { basename, dirname, relative } from "node:path";
import type * as t from "@babel/types";
import { addFrame, compileError, type CompileError } from "@funq/parser";
import { currentProject } from "../../pipeline/current-project.ts";
import { foreignSyntaxIn, HOW_TO_LOWER } from "../../pipeline/emit/for-node.ts";
import { emitOptionsOf, tsconfigWarning } from "../../pipeline/emit/options.ts";
import { formatByExtension, type ModuleFormat } from "../../pipeline/module-format.ts";
import { nodeFormat } from "../../pipeline/node-format.ts";
import { runPipeline, type Output } from "../../pipeline/pipeline.ts";
import type { WatchList } from "../../pipeline/watch-list.ts";
import { formatError } from "../../support/errors.ts";
import { isSourceFile } from "../../support/extensions.ts";
import { forward } from "../../support/folders.ts";
import { readSource } from "../../support/read-source.ts";
import { isUrl } from "../../support/urls.ts";
import { checkFormat, checkRequires, outputType, sourceType, wrongFormat } from "./format.ts";
import { shown, type Folders } from "./plan.ts";
import { Imports, rename, type Layout } from "./specifiers.ts";

export interface OutputFile {
  /** The file that it was made from. */
  origin: string;
  path: string;
  content: string | Buffer;
  mode?: number;
}

export interface Build extends Folders, Layout {
  /** Whether any source is, or needs, an ES module. */
  hasModule(): boolean;
  warn(text: string): void;
}

function compile(file: string, build: Build, watched: WatchList): Output {
  const source = readSource(file, shown(file));
  const project = currentProject(file);
  watched.addProject(project);
  const type = outputType(file, build);
  const warn = (warning: CompileError): void =>
    build.warn(formatError(addFrame(warning, source, shown(file)), "warning"));
  const imports = new Imports(file, build, {
    warn,
    refuse(error) {
      throw error;
    },
  });
  let format: ModuleFormat | undefined;

  function warnOfSyntax(program: t.Program): void {
    for (const [syntax, node] of foreignSyntaxIn(program)) {
      if (syntax === "JSX" && emitOptionsOf(file).jsx.mode === "preserve") continue;
      warn(compileError("output_syntax", node, syntax, HOW_TO_LOWER[syntax]));
    }
  }

  /** Plain JavaScript may be meant for a browser, so it keeps its format if it can be copied. */
  function mustRewrite(program: t.Program): boolean {
    const isForeign = foreignSyntaxIn(program).size > 0;
    if (isForeign && emitOptionsOf(file).tsconfig) return true;
    if (imports.renamings(program).length > 0) return true;
    if (isForeign) warnOfSyntax(program);
    const node = program.body.find((each) => /^(Import|Export)/.test(each.type));
    if (node && type === "commonjs" && !formatByExtension(file)) {
      warn(wrongFormat(type, { node, what: "import and export in plain JavaScript" }, file));
    }
    return false;
  }

  return runPipeline({
    source,
    filename: shown(file),
    project,
    stripTypes: true,
    inputSourceMap: true,
    mustRewrite,
    forNode: {
      format(program) {
        format = nodeFormat(program, file, type ?? sourceType(file, build));
        if (type && format !== type) checkFormat(program, file, type);
        return format;
      },
      onOptions(options) {
        const warning = tsconfigWarning(options);
        if (warning) build.warn(warning);
      },
    },
    finish(program) {
      warnOfSyntax(program);
      if (format === "commonjs") checkRequires(program, file, build.targets);
      imports.renamings(program).forEach(rename);
    },
    onDependencies: (found) => watched.add(found),
  });
}

export function outputsOf(file: string, build: Build, watched: WatchList): OutputFile[] {
  const path = build.outputs.get(file) as string;
  // A script stays executable, and an output stays writable.
  const mode = statSync(file).mode | 0o200;
  if (!isSourceFile(file)) return [{ origin: file, path, content: readFileSync(file), mode }];

  const { code, map } = compile(file, build, watched);
  if (!map) return [{ origin: file, path, content: code, mode }];

  const name = basename(path);
  const sources = map.sources.map((each) =>
    isUrl(each) ? each : forward(relative(dirname(path), each)),
  );
  return [
    { origin: file, path: `${path}.map`, content: JSON.stringify({ ...map, file: name, sources }) },
    {
      origin: file,
      path,
      content: `${code}\n//# sourceMappingURL=${encodeURIComponent(name)}.map\n`,
      mode,
    },
  ];
}

/** The map that a generated source brought along gives way to the one that leads through it. */
export function withoutInputMaps(outputs: OutputFile[]): OutputFile[] {
  const remapped = new Set(
    outputs
      .filter(({ origin, path }) => isSourceFile(origin) && path.endsWith(".map"))
      .map(({ path }) => path),
  );
  return outputs.filter(({ origin, path }) => isSourceFile(origin) || !remapped.has(path));
}
