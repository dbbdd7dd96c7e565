import type { CompileError, Project } from "@funq/parser";
import type { Resolver } from "../types/resolver.ts";
import type { TypeSummaries } from "../types/summary.ts";
import type { Path } from "../modules/paths.ts";

export interface Diagnostic {
  severity: "error" | "warning";
  error: CompileError;
}

export interface Context {
  project: Project;
  resolver: Resolver;
  summaries: TypeSummaries;
  report(error: CompileError, severity?: Diagnostic["severity"]): void;
  /** Says nothing if one of the functions that it is about has a `// funq-ignore`. */
  warn(warning: CompileError, about: Path[]): void;
}
