import type * as t from "@babel/types";
import { Context } from "../context.ts";
import { importOf } from "../imports.ts";
import { call, constant, declare, id } from "../nodes.ts";

/** Imports the runtime's helpers, and the values that plugins' keywords asked for. */
export function importHelpers(program: t.Program, { helpers, facts, commonjs }: Context): void {
  const imports = facts.valueImports.map(({ imported, local, source }) =>
    commonjs && imported === "default"
      ? declare("const", id(local), call(id("require"), constant(source)))
      : importOf([[imported, local]], source, commonjs),
  );
  const names = [...helpers].sort(([first], [second]) => (first < second ? -1 : 1));
  if (names.length > 0) imports.unshift(importOf(names, `${facts.runtime}/v1`, commonjs));
  program.body.unshift(...imports);
}
