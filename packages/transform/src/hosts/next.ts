/**
 * Next reads a route's settings from the file on the disk, which no loader has seen. With webpack, if
 * its parser stops at a keyword, it goes on without them and says nothing.
 */
import { createRequire } from "node:module";
import { dirname, relative } from "node:path";
import type * as BabelParser from "@babel/parser";
import type * as t from "@babel/types";
import { compileError, syntaxFor } from "@funq/parser";
import { babelTools } from "../pipeline/babel-tools.ts";
import { foldersUp, forward, namesIn } from "../support/folders.ts";

const SEGMENT = /^(src\/)?(middleware|proxy|app\/(.*\/)?(page|layout|route|default))\.[^/]+$/;
const METADATA =
  /^(src\/)?app\/(.*\/)?(sitemap|(apple-)?icon|(opengraph|twitter)-image)\d?\.[^/]+$/;
const PAGE = /^(src\/)?pages\//;
/** These are routes only at the top of the folder. */
const AT_ROOT = /^(src\/)?app\/(not-found|robots|manifest)\.[^/]+$/;

/** Next takes the other settings from the module, once it has run. */
const STATIC_EXPORT =
  /^(config|runtime|maxDuration|preferredRegion|generateSitemaps|generateImageMetadata)$/;

function nextRootOf(filename: string): string | undefined {
  const isRoot = (folder: string): boolean =>
    namesIn(folder).some((name) => /^next\.config\.[cm]?[jt]s$/.test(name));
  return foldersUp(dirname(filename)).find(isRoot);
}

/** Where a plain parser stops, if it does. A quote operator alone may look like plain code. */
function firstKeyword(source: string, filename: string): t.SourceLocation["start"] | undefined {
  const { parse } = createRequire(import.meta.url)("@babel/parser") as typeof BabelParser;
  try {
    parse(source, { sourceType: "module", plugins: syntaxFor(filename) });
    return undefined;
  } catch (error) {
    return (error as { loc?: t.SourceLocation["start"] }).loc;
  }
}

/** As in `config = { api: { bodyParser: false } }`, which is read when the route runs. */
function hasOnlyApi(value: t.Node | null | undefined): boolean {
  if (value && "expression" in value && /^TS/.test(value.type)) {
    return hasOnlyApi(value.expression as t.Node);
  }
  const isApi = (each: t.Node): boolean =>
    "key" in each && babelTools().types.isIdentifier(each.key, { name: "api" });
  return value?.type === "ObjectExpression" && value.properties.every(isApi);
}

function exportedNames(statement: t.Statement): t.Node[] {
  const node = statement.type === "ExportNamedDeclaration" ? statement.declaration : null;
  if (node?.type === "FunctionDeclaration") return node.id ? [node.id] : [];
  if (node?.type !== "VariableDeclaration") return [];
  return node.declarations.filter(({ init }) => !hasOnlyApi(init)).map(({ id }) => id);
}

/** Throws if the file is a route of the project in `root`, and Next cannot read what it needs of it. */
export function checkNextRoute(
  { body }: t.Program,
  { source, filename, root }: { source: string; filename: string; root: string },
): void {
  const path = forward(relative(root, filename));
  if (![SEGMENT, METADATA, PAGE, AT_ROOT].some((each) => each.test(path))) return;
  const keyword = firstKeyword(source, filename);
  if (!keyword) return;
  for (const name of body.flatMap(exportedNames)) {
    if (name.type !== "Identifier" || !STATIC_EXPORT.test(name.name)) continue;
    throw compileError("next_export_unreadable", name.loc ? name : keyword, name.name);
  }
  // Turbopack fails too, but cannot say why.
  if (process.env.TURBOPACK) throw compileError("next_route_unreadable", keyword);
}

/** For a loader or a webpack plugin, which are not told whether Next runs them. */
export function checkIfNextRoute(program: t.Program, source: string, filename: string): void {
  const root = /[\\/](app|pages|middleware|proxy)[\\/.]/.test(filename) && nextRootOf(filename);
  if (root) checkNextRoute(program, { source, filename, root });
}
