/** Lowers a script that is one part of a file. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import type { FunqFile } from "@funq/parser";
import { lower } from "../../lower/index.ts";
import { analyzeFile } from "../analyze-file.ts";
import { babelTools } from "../babel-tools.ts";
import { needsLowering } from "../lower-file.ts";
import { locatingOverflow } from "../overflow.ts";
import { programPath } from "../pipeline.ts";
import { besideOuter } from "./outer-script.ts";
import { isIn, parseScript, type Script, type FileInput } from "./parse-script.ts";

/** Another script of the file, whose names this one can see. */
export interface Outer {
  script: Script;
  /** What it was lowered to, so that no generated name is used twice. */
  output: string;
}

/** Gives undefined if there is nothing to lower. Throws a compile error that has no frame yet. */
export function lowerBlock(
  given: Script,
  file: FileInput,
  outer?: Outer,
): NodePath<t.Program> | undefined {
  const { script, input, context } = outer
    ? besideOuter(given, outer.script, file)
    : { script: given, input: file, context: [] };
  const ast = parseScript(script, input, context);
  if (!ast.funq || !needsLowering(ast)) return undefined;
  const { types, traverse } = babelTools();
  const program = programPath(ast);
  locatingOverflow(ast.program, () => {
    const analysis = analyzeFile(ast, {
      ...input,
      onWarning: (warning) => isIn(script, warning.loc.index) && input.onWarning?.(warning),
    });
    ast.program.body = ast.program.body.filter(({ start }) => isIn(script, start ?? script.start));
    lower(program, {
      types,
      visitors: traverse.visitors,
      analysis,
      facts: ast.funq as NonNullable<FunqFile["funq"]>,
      source: input.source + (outer?.output ?? ""),
      filename: input.filename,
      commonjs: false,
    });
  });
  return program;
}
