/** A file whose plain functions are checked. It has no syntax of funq's, so only a build takes notice. */
import type * as t from "@babel/types";
import type { FunqFile } from "./ast.ts";
import type { Project } from "./settings/types.ts";

const SPECIFIER = /^(funq|@funq\/runtime)\/enforce$/;

/** A cheap test on the text. */
export function mayBeEnforced(source: string, { checks, enforce }: Project): boolean {
  return !!checks && (enforce || /funq(\/runtime)?\/enforce/.test(source));
}

export function markEnforced(file: FunqFile, project: Project): void {
  const imports = file.program.body.filter(
    (node): node is t.ImportDeclaration =>
      node.type === "ImportDeclaration" && SPECIFIER.test(node.source.value),
  );
  if (!project.enforce && imports.length === 0) return;
  const runtime = imports[0]?.source.value.replace("/enforce", "") ?? "funq";
  file.funq ??= {
    imports: [],
    runtime,
    typescript: true,
    hasConstructs: false,
    expansions: [],
    valueImports: [],
  };
  file.funq.enforce = true;
  file.funq.imports.push(
    ...imports.map((node) => ({
      node,
      keywords: [],
      attributes: [],
      onlyKeywords: true,
      operators: [],
    })),
  );
}
