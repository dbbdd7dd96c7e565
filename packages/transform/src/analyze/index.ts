/** Works out what a file means, for the build and for the checker alike. It changes no node. */
import type * as t from "@babel/types";
import {
  asksToBeEnforced,
  childrenOf,
  isFunqFunction,
  type Project,
  type SubsetDefinition,
} from "@funq/parser";
import { groupVariants, holderOf, variantOf, type Multi, type Variant } from "./dispatch/multis.ts";
import { Modules } from "./modules/files.ts";
import { ModuleHost } from "./modules/host.ts";
import { Linker } from "./modules/linker.ts";
import { childPath, holdsTypes, type Path } from "./modules/paths.ts";
import { nearestDeclared } from "./modules/scopes.ts";
import { resolveAnnotation } from "./types/annotation.ts";
import { allParameters, headOf, isModifier } from "./types/heads.ts";
import { ANY, type StaticType } from "./types/model.ts";
import { ignoredLines, plainHead } from "./types/plain.ts";
import { Resolver } from "./types/resolver.ts";
import { resolveSignature, type ResolvedSignature } from "./types/signature.ts";
import { TypeSummaries } from "./types/summary.ts";
import { checkConflicts } from "./validate/conflicts.ts";
import type { Context, Diagnostic } from "./validate/context.ts";
import { checkIt } from "./validate/it.ts";
import { checkModifiers } from "./validate/modifiers.ts";
import { checkNamesake, checkOtherMembers } from "./validate/multi-names.ts";
import { assignedNames, checkAssignment } from "./validate/read-only.ts";
import { checkCall, checkOrig } from "./validate/redispatch.ts";
import { checkSignature } from "./validate/signatures.ts";
import { reportUnchecked } from "./validate/unchecked.ts";

export interface Analysis extends Pick<Context, "project" | "resolver" | "summaries"> {
  /** By the function, or the role. */
  signatures: Map<t.Node, ResolvedSignature>;
  /** By the block, the class body or the object literal. */
  multis: Map<t.Node, Multi[]>;
  /** The type that each subset narrows. */
  bases: Map<SubsetDefinition, StaticType>;
  /** Those of the functions, classes and blocks. */
  paths: Map<t.Node, Path>;
  /** The declarations whose variables are assigned to. */
  reassigned: Set<t.Node>;
  /** A build stops at the first error. */
  diagnostics: Diagnostic[];
}

const OPENS_SCOPE =
  /^(Program|Class(Declaration|Expression)|(For\w*|Switch)Statement|CatchClause)$|Block|Function|Method$/;

/** The parts of a node that can hold code. */
function codeIn(node: t.Node): t.Node[] {
  if (!isFunqFunction(node)) {
    const children = childrenOf(node, holdsTypes);
    if (node.type !== "ClassBody") return children;
    // Modifiers are set up before the rest of their class.
    const rank = (each: t.Node): number =>
      isFunqFunction(each) && isModifier(each.funq) ? +!!(each as t.ClassMethod).static : 2;
    return children.sort((a, b) => rank(a) - rank(b));
  }
  return childrenOf(
    node,
    (key) => key === "params" || holdsTypes(key) || (key === "funq" && !headOf(node)),
  );
}

function assignedBy(node: t.Node): t.Node | undefined {
  if (node.type === "UpdateExpression") return node.argument;
  return /^(AssignmentExpression|For(In|Of)Statement)$/.test(node.type)
    ? (node as t.ForInStatement).left
    : undefined;
}

export interface Options {
  project: Project;
  host: ModuleHost;
  /** Given if annotated plain functions get signatures too. */
  enforce?: { comments: readonly t.Comment[] };
}

export function analyze(program: Path<t.Program>, options: Options): Analysis {
  const { host, enforce } = options;
  // Code that was not written for funq takes its types from wherever TypeScript does.
  const types =
    options.project.types ?? (asksToBeEnforced(program.node, options.project) ? "all" : "local");
  const project: Project = { ...options.project, types };
  const diagnostics: Diagnostic[] = [];
  const report: Context["report"] = (error, severity = "error") =>
    diagnostics.push({ error, severity });
  const [resolver, summaries] = [
    new Resolver(new Linker(new Modules(host, program, project)), report),
    new TypeSummaries(),
  ];
  const context: Context = { project, resolver, summaries, report };
  const analysis: Analysis = {
    project,
    resolver,
    summaries,
    signatures: new Map(),
    multis: new Map(),
    bases: new Map(),
    paths: new Map(),
    reassigned: new Set(),
    diagnostics,
  };
  const ignored = enforce && ignoredLines(enforce.comments, program.module.source);
  const variantsIn = new Map<Path, Variant[]>();
  const callingNext = new Set<t.Node | undefined>();

  function enter(path: Path): void {
    const { node } = path;
    if (OPENS_SCOPE.test(node.type)) analysis.paths.set(node, path);
    if (node.type === "ClassBody") checkModifiers(path as Path<t.ClassBody>, context);
    if (node.type === "Identifier" && node.name === "orig") checkOrig(path, context);
    const target = assignedBy(node);
    for (const identifier of target ? assignedNames(target) : []) {
      checkAssignment(identifier, path, context);
      const variable = nearestDeclared(path, identifier.name)?.variable;
      if (variable) analysis.reassigned.add(variable.node);
    }
  }

  function exit(path: Path): void {
    const node = path.node as t.Node | SubsetDefinition;
    if (node.type === "CallExpression")
      callingNext.add(checkCall(path as Path<t.CallExpression>, context));
    if (node.type === "FunqSubsetDefinition") {
      resolver.renewBudget();
      const base = node.base ? resolveAnnotation(node.base, resolver.at(path, path)) : ANY;
      analysis.bases.set(node, base);
      summaries.of(base);
      reportUnchecked(base, node.base, context);
    }
    const variants = variantsIn.get(path);
    if (!variants) return;
    const multis = groupVariants(variants, path);
    analysis.multis.set(path.node, multis);
    for (const multi of multis) checkConflicts(multi, context);
    for (const multi of multis) checkNamesake(multi, context);
  }

  function visit(path: Path): void {
    const head = headOf(path.node) ?? (ignored ? plainHead(path, ignored) : undefined);
    enter(path);
    for (const parameter of head ? allParameters(head) : []) checkIt(parameter, path, context);
    const holder = head?.multi && holderOf(path);
    if (holder && !variantsIn.has(holder)) {
      variantsIn.set(holder, []);
      checkOtherMembers(holder, context);
    }
    for (const child of codeIn(path.node)) visit(childPath(path, child));
    if (head) {
      const signature = resolveSignature(path as Path<t.Function>, head, resolver, project);
      analysis.signatures.set(path.node, signature);
      checkSignature(signature, context);
      if (holder) variantsIn.get(holder)?.push(variantOf(signature, callingNext.has(path.node)));
    }
    exit(path);
  }

  visit(program);
  return analysis;
}
