/**
 * Parses a script where it stands, with spaces for the rest of the file, so that every position is
 * the file's own.
 */
import type * as t from "@babel/types";
import { parseForBuild, syntaxFor, type FunqFile } from "@funq/parser";
import type { Input } from "../analyze-file.ts";

export interface Range {
  start: number;
  end: number;
}

export interface Script extends Range {
  /** The extension that a file in its language would have. */
  lang: string;
  /** Type parameters that its tag declares, as between `<` and `>`. */
  generics?: string | undefined;
}

export type FileInput = Input & { filename: string };

export const blank = (text: string): string => text.replace(/[^\n\r\u2028\u2029]/g, " ");

function parseText(text: string, { lang }: Script, { filename, project }: FileInput): FunqFile {
  const asFile = `${filename}.${lang}`;
  return parseForBuild(text, {
    project,
    filename: asFile,
    babel: 7,
    // Svelte lets a script export a snippet of the markup.
    parserOptions: {
      sourceType: "module",
      allowUndeclaredExports: true,
      plugins: syntaxFor(asFile),
    },
  });
}

/** So that a type parameter is not taken for a global type of the same name. */
function genericsAsTypes(script: Script, input: FileInput): string {
  if (!script.generics?.trim() || !script.lang.startsWith("ts")) return "";
  const [holder] = parseText(`function f<${script.generics}>() {}`, script, input).program.body;
  const { params } = (holder as t.FunctionDeclaration)
    .typeParameters as t.TSTypeParameterDeclaration;
  return params.map(({ name }) => `\n;type ${name} = any;`).join("");
}

/** `context` are further parts of the file to read with it. */
export function parseScript(script: Script, input: FileInput, context: Range[] = []): FunqFile {
  const { source } = input;
  let text = "";
  for (const { start, end } of [script, ...context].sort((a, b) => a.start - b.start)) {
    const gap = source.slice(text.length, start);
    // A semicolon keeps two scripts from running together as one statement.
    text += text && gap.includes("</") ? blank(gap).replace(/ (?=[\r\n]*$)/, ";") : blank(gap);
    text += source.slice(start, end);
  }
  return parseText(text + genericsAsTypes(script, input), script, input);
}

export function isIn({ start, end }: Range, offset: number | null | undefined): boolean {
  return typeof offset === "number" && offset >= start && offset < end;
}
