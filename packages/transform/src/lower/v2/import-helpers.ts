import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { Context } from "../context.ts";
import { hoisterOf, lowerJestFactories } from "../hoisted-mocks.ts";
import { hoistedImportOf, importOf, type Bindings } from "../imports.ts";
import { call, constant, declare, id } from "../nodes.ts";
import { keepOpeningComments } from "../opening-comments.ts";

/** Imports the runtime's helpers, and the values that plugins' keywords asked for. */
export function importHelpers(program: t.Program, context: Context): void {
  const { helpers, facts, commonjs } = context;
  const path = context.pending.top.scope.path as NodePath<t.Program>;
  const hoister = commonjs ? undefined : hoisterOf(path, context);
  const load = (bindings: Bindings, source: string): t.Statement =>
    hoister ? hoistedImportOf(bindings, source, hoister) : importOf(bindings, source, commonjs);

  const imports = facts.valueImports.map(({ imported, local, source }) =>
    commonjs && imported === "default"
      ? declare("const", id(local), call(id("require"), constant(source)))
      : load([[imported, local]], source),
  );
  const names = [...helpers].sort(([first], [second]) => (first < second ? -1 : 1));
  if (names.length > 0) imports.unshift(load(names, `${facts.runtime}/v2`));
  program.body.unshift(...imports);
  lowerJestFactories(path, context);
  keepOpeningComments(path.parent as t.File, context);
}
