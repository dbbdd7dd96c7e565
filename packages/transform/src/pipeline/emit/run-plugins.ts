import type * as Babel from "@babel/core";
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { compileError } from "@funq/parser";
import { babelCore } from "../babel-tools.ts";

/** Runs Babel's plugins over a tree, in place. They see the names that earlier steps have added. */
export function runPlugins(program: NodePath<t.Program>, plugins: Babel.PluginItem[]): void {
  program.scope.crawl();
  babelCore().transformFromAstSync(program.parent, "", {
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    cloneInputAst: false,
    // Babel's own types leave `false` out.
    inputSourceMap: false as never,
    code: false,
    plugins: [adoptPaths, ...plugins],
  });
}

/** Makes the errors that Babel's scopes and plugins raise on a node. */
export function buildError(node: t.Node | undefined, message: string): Error {
  const error = compileError("syntax_invalid", node ?? {}, message);
  // @babel/core would put "unknown file" before it.
  let text = error.message;
  return Object.defineProperty(error, "message", {
    get: () => text,
    set: (value: string) => (text = value.replace(/^unknown file: /, "")),
    configurable: true,
  });
}

/** Babel reuses the paths that lowering made, so their hub has to become its own. */
function adoptPaths(): Babel.PluginObj {
  return {
    pre(file) {
      Object.assign(file, { buildCodeFrameError: buildError });
      Object.assign(file.path.hub, Object.assign(file.hub, { buildError }));
    },
    visitor: {},
  };
}
