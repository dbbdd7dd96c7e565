import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import type { CompileError, FileFacts, Project } from "@funq/parser";

export interface LowerOptions {
  /** The host's `@babel/types`. */
  types: typeof t;
  project: Project;
  facts: FileFacts;
  source: string;
  filename: string | undefined;
  warn(warning: CompileError): void;
}

/** Rewrites every construct, in place, to standard nodes. */
export function lower(program: NodePath<t.Program>, { facts }: LowerOptions): void {
  const gone = new Set<t.Node>(
    facts.imports.filter((each) => each.onlyKeywords).map((each) => each.node),
  );
  program.node.body = program.node.body.filter((statement) => !gone.has(statement));
}
