import { dirname, relative, resolve } from "node:path";
import type { Node, Program } from "@babel/types";
import { babelTools } from "../../pipeline/babel-tools.ts";
import { compiledName } from "../../support/extensions.ts";

function specifierOf(node: Node): Node | null | undefined {
  switch (node.type) {
    case "ImportDeclaration":
    case "ExportAllDeclaration":
    case "ExportNamedDeclaration":
    case "ImportExpression":
      return node.source;
    case "CallExpression": {
      const { callee } = node;
      const isRequire = callee.type === "Identifier" && callee.name === "require";
      return isRequire || callee.type === "Import" ? node.arguments[0] : null;
    }
    default:
      return null;
  }
}

/** Makes `import "./a.ts"` name the file that the build writes, `./a.js`. */
export function renameImports(program: Program, importer: string, sourceDir: string): void {
  babelTools().types.traverseFast(program, (node) => {
    const specifier = specifierOf(node);
    if (specifier?.type !== "StringLiteral" || !/^\.\.?\//.test(specifier.value)) return;
    const target = relative(sourceDir, resolve(dirname(importer), specifier.value));
    if (!/^\.\.[\\/]/.test(target)) specifier.value = compiledName(specifier.value);
  });
}
