import type { CompileError, Project } from "@funq/parser";
import type { Resolver } from "../types/resolver.ts";
import type { TypeSummaries } from "../types/summary.ts";

export interface Diagnostic {
  severity: "error" | "warning";
  error: CompileError;
}

export interface Context {
  project: Project;
  resolver: Resolver;
  summaries: TypeSummaries;
  report(error: CompileError, severity?: Diagnostic["severity"]): void;
}
