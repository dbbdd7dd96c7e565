import { createRequire } from "node:module";
import type * as Babel from "@babel/core";
import type * as t from "@babel/types";
import { compileError } from "@funq/parser";

/**
 * Removes TypeScript's syntax from a lowered tree, in place. With `toCommonJs`, `import` and
 * `export` become `require` and `exports`, as TypeScript has it in a .cts file.
 */
export function stripTypes(ast: t.File, source: string, toCommonJs: boolean): void {
  // Loaded here, since most compiles need none of it.
  const load = createRequire(import.meta.url);
  const plugins: Babel.PluginItem[] = [
    adoptPaths,
    ignoreNamesInTypes,
    [load("@babel/plugin-transform-typescript"), { allowDeclareFields: true }],
  ];
  if (toCommonJs) plugins.push(load("@babel/plugin-transform-modules-commonjs"));
  (load("@babel/core") as typeof Babel).transformFromAstSync(ast, source, {
    configFile: false,
    babelrc: false,
    browserslistConfigFile: false,
    cloneInputAst: false,
    // Babel's own types leave `false` out.
    inputSourceMap: false as never,
    code: false,
    plugins,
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

/** Babel takes the `A` in `import("x").A` or `(A: B) => C` for a use of an import, and would keep that. */
function ignoreNamesInTypes(): Babel.PluginObj {
  const isType = (path: Babel.NodePath): boolean => path.isTSType() || path.isTSInterfaceBody();
  return {
    visitor: {
      Program({ scope }) {
        for (const binding of Object.values(scope.bindings)) {
          if (binding.kind !== "module") continue;
          binding.referencePaths = binding.referencePaths.filter(
            (each) => !each.findParent(isType),
          );
        }
      },
    },
  };
}
