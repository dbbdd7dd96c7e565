/** The syntax that a bundler would be left to deal with, and that Node cannot run. */
import type * as Babel from "@babel/core";
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { childrenOf } from "@funq/parser";
import { id } from "../../lower/nodes.ts";
import { babelPlugins } from "../babel-tools.ts";
import { lowersJsx, type EmitOptions, type JsxOptions } from "./options.ts";
import { runPlugins } from "./run-plugins.ts";

export type ForeignSyntax = "decorators" | "JSX";

const FOREIGN_SYNTAX: Partial<Record<string, ForeignSyntax>> = {
  Decorator: "decorators",
  ClassAccessorProperty: "decorators",
  JSXElement: "JSX",
  JSXFragment: "JSX",
};

export const HOW_TO_LOWER: Record<ForeignSyntax, string> = {
  JSX: 'funq compiles JSX if tsconfig.json says how, as with "jsx": "react-jsx".',
  decorators:
    'funq compiles decorators if there is a tsconfig.json, whose "experimentalDecorators" says which kind.',
};

/** The first node of each kind. */
export function foreignSyntaxIn(program: t.Program): Map<ForeignSyntax, t.Node> {
  const found = new Map<ForeignSyntax, t.Node>();
  const pending: t.Node[] = [program];
  for (let node = pending.pop(); node; node = pending.pop()) {
    const syntax = FOREIGN_SYNTAX[node.type];
    if (syntax && !found.has(syntax)) found.set(syntax, node);
    for (const child of childrenOf(node, (key) => key === "funq").reverse()) pending.push(child);
  }
  return found;
}

/** A file's own pragma wins over the tsconfig. Babel would refuse one that goes against its options. */
function jsxPlugin({ comments }: t.File, jsx: JsxOptions): Babel.PluginItem {
  const has = (pragma: RegExp): boolean => !!comments?.some(({ value }) => pragma.test(value));
  const isClassic =
    has(/@jsx\s|@jsxRuntime\s+classic/) ||
    (jsx.mode === "classic" && !has(/@jsxImportSource\s|@jsxRuntime\s+automatic/));
  const options = isClassic
    ? { runtime: "classic", pragma: jsx.factory, pragmaFrag: jsx.fragment, useSpread: true }
    : { runtime: "automatic", importSource: jsx.importSource };
  const plugin = jsx.mode === "development" ? babelPlugins.developmentJsx : babelPlugins.jsx;
  return [plugin(), { ...options, throwIfNamespace: false }];
}

/** With no tsconfig, nothing says which JSX or which decorators are meant, and both stay. */
export function lowerForeignSyntax(program: NodePath<t.Program>, options: EmitOptions): void {
  if (!options.tsconfig) return;
  const found = foreignSyntaxIn(program.node);
  if (found.has("JSX") && lowersJsx(options)) {
    runPlugins(program, [jsxPlugin(program.parent as t.File, options.jsx)]);
  }
  if (found.has("decorators")) {
    runPlugins(program, [[babelPlugins.decorators(), { version: "2023-11" }]]);
  }
}

/** `import` and `export` become `require` and `exports`, as TypeScript has it in a .cts file. */
export function toCommonJs(program: NodePath<t.Program>): void {
  // Babel leaves `export * as a from "a"` to another plugin.
  program.node.body = program.node.body.flatMap((node): t.Statement[] => {
    const [first] = node.type === "ExportNamedDeclaration" ? node.specifiers : [];
    if (first?.type !== "ExportNamespaceSpecifier") return [node];
    const source = (node as t.ExportNamedDeclaration).source as t.StringLiteral;
    const name = program.scope.generateUid("namespace");
    const { exported } = first;
    return [
      {
        type: "ImportDeclaration",
        specifiers: [{ type: "ImportNamespaceSpecifier", local: id(name) }],
        source,
      },
      {
        type: "ExportNamedDeclaration",
        specifiers: [{ type: "ExportSpecifier", local: id(name), exported }],
      },
    ];
  });
  runPlugins(program, [babelPlugins.commonjs()]);
}
