/** What a script sees of another in its file, as `<script setup>` sees a plain `<script>`. */
import type * as t from "@babel/types";
import { isCompileError, type FunqFile } from "@funq/parser";
import { babelTools } from "../babel-tools.ts";
import {
  blank,
  isIn,
  parseScript,
  type FileInput,
  type Range,
  type Script,
} from "./parse-script.ts";

interface Reading {
  script: Script;
  input: FileInput;
  context: Range[];
}

function declaredBy(statement: t.Statement): string[] {
  const node = ("declaration" in statement && statement.declaration) || statement;
  if ("id" in node && node.id?.type === "Identifier") return [node.id.name];
  if (node.type !== "VariableDeclaration") return [];
  return Object.keys(babelTools().types.getBindingIdentifiers(node));
}

function importedBy(statement: t.Statement): t.ImportDeclaration["specifiers"] {
  return statement.type === "ImportDeclaration" ? statement.specifiers : [];
}

function namesOf(script: Script, { program }: FunqFile): Set<string> {
  const importedNames = (each: t.Statement): string[] =>
    importedBy(each).map(({ local }) => local.name);
  const own = program.body.filter(({ start }) => isIn(script, start));
  return new Set(own.flatMap((each) => [...declaredBy(each), ...importedNames(each)]));
}

/** The parts of an import that are left without the names that are `hidden`. */
function importWithout(node: t.ImportDeclaration, hidden: Set<string>, source: string): Range[] {
  const ranges: Range[] = [];
  let start = node.start as number;
  for (const each of node.specifiers.filter(({ local }) => hidden.has(local.name))) {
    if (each.type !== "ImportSpecifier") return [];
    ranges.push({ start, end: each.start as number });
    start =
      (each.end as number) + (/^\s*,/.exec(source.slice(each.end as number))?.[0].length ?? 0);
  }
  return [...ranges, { start, end: node.end as number }];
}

/** The statements of `outer` that could give `script` a keyword or a type. */
function contextFor(script: Script, outer: Script, input: FileInput, moved: Range[]): Range[] {
  const file = parseScript(outer, input, moved);
  const hidden = namesOf(script, parseEitherWay(script, input, keywordImportsOf(file)));
  const statements = file.program.body.filter(({ start }) =>
    [outer, ...moved].some((range) => isIn(range, start)),
  );
  return statements.flatMap((each) => {
    if (each.type === "ImportDeclaration") return importWithout(each, hidden, input.source);
    const isFunction = (("declaration" in each && each.declaration) || each).type.includes(
      "Function",
    );
    const names = isFunction || each.type === "ExportDefaultDeclaration" ? [] : declaredBy(each);
    return names.length > 0 && !names.some((name) => hidden.has(name)) ? [each as Range] : [];
  });
}

/** A script may import its keywords again, or leave that to the other. The later error is the real one. */
function parseEitherWay(script: Script, input: FileInput, keywordImports: Range[]): FunqFile {
  try {
    return parseScript(script, input);
  } catch (alone) {
    try {
      return parseScript(script, input, keywordImports);
    } catch (error) {
      const areLocated = isCompileError(alone) && isCompileError(error);
      throw areLocated && alone.loc.line > error.loc.line ? alone : error;
    }
  }
}

function keywordImportsOf({ funq }: FunqFile): Range[] {
  const nodes = (funq?.imports ?? []).map(({ node }) => node);
  return nodes.filter(({ type }) => type === "ImportDeclaration") as Range[];
}

/** A keyword is on only below its import, so those of a later script move to the start of the text. */
export function besideOuter(script: Script, outer: Script, given: FileInput): Reading {
  const imports = outer.start > script.start ? keywordImportsOf(parseScript(outer, given)) : [];
  let { source } = given;
  let opening = "";
  for (const { start, end } of imports) {
    const text = source.slice(start, end);
    opening += `${text.replace(/\/\/.*$|[\r\n]/gm, " ")};`;
    source = source.slice(0, start) + blank(text) + source.slice(end);
  }
  const { length } = opening;
  const shifted = (each: Script): Script => ({
    ...each,
    start: each.start + length,
    end: each.end + length,
  });
  const input = { ...given, source: opening + source };
  const context = contextFor(shifted(script), shifted(outer), input, [{ start: 0, end: length }]);
  return { script: shifted(script), input, context };
}
