import type * as Babel from "@babel/core";
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import type { Input } from "../analyze-file.ts";
import { babelPlugins } from "../babel-tools.ts";
import { dropTypeImports } from "../type-imports.ts";
import { assignFields } from "./class-fields.ts";
import { expandNamespaces, qualifyMembers } from "./namespaces.ts";
import type { EmitOptions } from "./options.ts";
import { markTypeImports } from "./mark-type-imports.ts";
import { runPlugins } from "./run-plugins.ts";

/** Turns a lowered tree of TypeScript into JavaScript that means the same, in place. */
export function stripTypes(program: NodePath<t.Program>, input: Input, options: EmitOptions): void {
  const { keepsImports, jsx } = options;
  if (keepsImports) {
    program.scope.crawl();
    dropTypeImports(program, input);
    markTypeImports(program, input.source, jsx);
  }
  defineConstEnums(program.node);
  const namespaces = expandNamespaces(program);
  runPlugins(program, [
    correctBabel,
    [
      babelPlugins.typescript(),
      {
        allowDeclareFields: true,
        onlyRemoveTypeImports: keepsImports,
        jsxPragma: jsx.factory,
        jsxPragmaFrag: jsx.fragment,
      },
    ],
  ]);
  qualifyMembers(program, namespaces);
  if (options.assignsFields) assignFields(program);
}

/** tsc writes the members of a `declare const enum` where they are used, so no object is expected. */
function defineConstEnums({ body }: t.Program): void {
  for (const statement of body) {
    const isExport = statement.type === "ExportNamedDeclaration";
    const node = isExport ? statement.declaration : statement;
    if (node?.type !== "TSEnumDeclaration" || !node.const) continue;
    node.declare = false;
    if (isExport) statement.exportKind = "value";
  }
}

/** Makes up for what Babel gets wrong, most of all about which imports are in use. */
function correctBabel(): Babel.PluginObj {
  const isType = (path: Babel.NodePath): boolean => path.isTSType() || path.isTSInterfaceBody();
  return {
    pre(file) {
      // Or it refuses `import a = require("a")`. The format of such a file is CommonJS.
      (file as unknown as Map<string, string>).set("@babel/plugin-transform-modules-*", "commonjs");
    },
    visitor: {
      // Babel parses the decorators of `@d a = 1` onto `a`, and would not print them there.
      AssignmentPattern({ node }) {
        const { decorators } = node.left as t.Identifier;
        if (!decorators?.length) return;
        node.decorators = decorators.splice(0);
      },
      Program({ scope }) {
        for (const binding of Object.values(scope.bindings)) {
          if (binding.kind !== "module") continue;
          // Babel takes the `A` in `import("x").A` or `(A: B) => C` for a use of an import.
          binding.referencePaths = binding.referencePaths.filter(
            (each) => !each.findParent(isType),
          );
          // `import defer` and `import source` are never written for the sake of a type.
          if ((binding.path.parent as t.ImportDeclaration).phase) binding.reference(binding.path);
        }
      },
    },
  };
}
