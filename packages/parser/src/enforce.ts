/** A file whose plain functions are checked. It has no syntax of funq's, so only a build takes notice. */
import type * as t from "@babel/types";
import type { FunqFile } from "./ast.ts";
import type { Project } from "./settings/types.ts";

const SPECIFIER = /^(funq|@funq\/runtime)\/enforce$/;

/** A cheap test on the text. */
export function mayBeEnforced(source: string, { checks, enforce }: Project): boolean {
  return !!checks && (enforce || /funq(\/runtime)?\/enforce/.test(source));
}

function enforcingImports(program: t.Program): t.ImportDeclaration[] {
  return program.body.filter(
    (node): node is t.ImportDeclaration =>
      node.type === "ImportDeclaration" && SPECIFIER.test(node.source.value),
  );
}

export function asksToBeEnforced(program: t.Program, project: Project): boolean {
  return (
    project.enforce || enforcingImports(program).length > 0 || program.body.some(requiresEnforce)
  );
}

function requiresEnforce(node: t.Statement): boolean {
  if (node.type !== "ExpressionStatement" || node.expression.type !== "CallExpression")
    return false;
  const {
    callee,
    arguments: [first],
  } = node.expression;
  return (
    callee.type === "Identifier" &&
    callee.name === "require" &&
    first?.type === "StringLiteral" &&
    SPECIFIER.test(first.value)
  );
}

export function markEnforced(file: FunqFile, project: Project): void {
  if (!asksToBeEnforced(file.program, project)) return;
  const imports = enforcingImports(file.program);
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
