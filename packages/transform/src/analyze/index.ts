/** Works out what a file means, for the build and for the checker alike. It changes no node. */
import type * as t from "@babel/types";
import {
  asksToBeEnforced,
  childrenOf,
  isFunqFunction,
  isRole,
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
import { plainHead } from "./types/plain.ts";
import { Resolver } from "./types/resolver.ts";
import {
  resolveSignature,
  type ResolvedParameter,
  type ResolvedSignature,
} from "./types/signature.ts";
import { TypeSummaries } from "./types/summary.ts";
import { checkConflicts } from "./validate/conflicts.ts";
import type { Context, Diagnostic } from "./validate/context.ts";
import { checkIt, warnOfConstantConditions } from "./validate/conditions.ts";
import { checkModifiers } from "./validate/modifiers.ts";
import { checkNamesake, checkOtherMembers } from "./validate/multi-names.ts";
import { assignedNames, checkAssignment } from "./validate/read-only.ts";
import { checkCall, checkOrig } from "./validate/redispatch.ts";
import { checkSignature } from "./validate/signatures.ts";
import { reportUnchecked } from "./validate/unchecked.ts";
import { isMatchedByValue } from "./types/conditions.ts";
import { likelyClasses } from "./dispatch/likely-classes.ts";
import { localClasses, type ClassFinder } from "./dispatch/local-classes.ts";
import { DeclaredTypes } from "./dispatch/declared-types.ts";
import { ignoredFunctions } from "./modules/ignored.ts";
import { steeredBy, warnOfDispatch } from "./validate/dispatch-warnings.ts";
import { warnOfDuplicateMethods } from "./validate/duplicate-methods.ts";
import { isOrdinary } from "./inert.ts";

export interface ResolvedSubset extends Pick<ResolvedParameter, "matched"> {
  /** The type that it narrows. */
  base: StaticType;
}

export interface Analysis extends Pick<Context, "project" | "resolver" | "summaries"> {
  /** By the function, or the role. */
  signatures: Map<t.Node, ResolvedSignature>;
  /** By the block, the class body or the object literal. */
  multis: Map<t.Node, Multi[]>;
  subsets: Map<SubsetDefinition, ResolvedSubset>;
  /** Those of the functions, classes and blocks. */
  paths: Map<t.Node, Path>;
  /** The outermost nodes that have nothing of funq's in them. */
  inert: Set<t.Node>;
  /** Only for use once the whole file has been read. */
  classOf: ClassFinder;
  /** The same for the classes of any file, which may have changed by the time the program runs. */
  likelyClassOf: ClassFinder;
  declaredTypes: DeclaredTypes;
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
  comments: readonly t.Comment[];
  /** Whether annotated plain functions get signatures too. */
  enforce?: boolean;
  /** Leaves out the warnings that no setting asks for. */
  isQuiet?: boolean;
}

export function analyze(program: Path<t.Program>, options: Options): Analysis {
  const { host, comments, enforce, isQuiet } = options;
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
  const isIgnored = ignoredFunctions(comments, program.module.source);
  const warn: Context["warn"] = (warning, about) => {
    if (!isQuiet && !about.some(isIgnored)) report(warning, "warning");
  };
  const context: Context = { project, resolver, summaries, report, warn };
  /** The declarations whose variables are assigned to. */
  const reassigned = new Set<t.Node>();
  const analysis: Analysis = {
    project,
    resolver,
    summaries,
    signatures: new Map(),
    multis: new Map(),
    subsets: new Map(),
    paths: new Map(),
    inert: new Set(),
    classOf: localClasses(reassigned),
    likelyClassOf: likelyClasses(resolver.linker),
    declaredTypes: new DeclaredTypes(resolver),
    diagnostics,
  };

  const variantsIn = new Map<Path, Variant[]>();
  const callingNext = new Set<t.Node | undefined>();
  const steered = new Set<string | undefined>();

  function enter(path: Path): void {
    const { node } = path;
    if (OPENS_SCOPE.test(node.type)) analysis.paths.set(node, path);
    if (node.type === "ClassBody") checkModifiers(path as Path<t.ClassBody>, context);
    if (node.type === "ClassBody" || node.type === "ObjectExpression")
      warnOfDuplicateMethods(path as Path<typeof node>, context);
    if (node.type === "CallExpression") steered.add(steeredBy(node));
    if (node.type === "Identifier" && node.name === "orig") checkOrig(path, context);
    const target = assignedBy(node);
    for (const identifier of target ? assignedNames(target) : []) {
      checkAssignment(identifier, path, context);
      const variable = nearestDeclared(path, identifier.name)?.variable;
      if (variable) reassigned.add(variable.node);
    }
  }

  function exit(path: Path): void {
    const node = path.node as t.Node | SubsetDefinition;
    if (node.type === "CallExpression")
      callingNext.add(checkCall(path as Path<t.CallExpression>, context));
    if (node.type === "FunqSubsetDefinition") {
      resolver.renewBudget();
      const base = node.base ? resolveAnnotation(node.base, resolver.at(path, path)) : ANY;
      const matched = node.constraints.map((each) => isMatchedByValue(each, path));
      analysis.subsets.set(node, { base, matched });
      summaries.of(base);
      warnOfConstantConditions(node.constraints, path, context);
      reportUnchecked(base, node.base, context);
    }
    const variants = variantsIn.get(path);
    if (!variants) return;
    const multis = groupVariants(variants, path);
    analysis.multis.set(path.node, multis);
    for (const multi of multis) checkConflicts(multi, context);
    for (const multi of multis) checkNamesake(multi, context);
  }

  /** Gives whether the node is inert. */
  function visit(path: Path, inRole = false): boolean {
    const head = headOf(path.node) ?? (enforce ? plainHead(path, isIgnored) : undefined);
    enter(path);
    for (const parameter of head ? allParameters(head) : []) {
      checkIt(parameter, path, context);
      warnOfConstantConditions(parameter.constraints, path, context);
    }
    const holder = head?.multi && holderOf(path);
    if (holder && !variantsIn.has(holder)) {
      variantsIn.set(holder, []);
      checkOtherMembers(holder, context);
    }
    const children = codeIn(path.node);
    const inert = children.filter((child) =>
      visit(childPath(path, child), inRole || isRole(path.node)),
    );
    // In a role, a use of its own name is lowered too.
    const isInert = !inRole && inert.length === children.length && isOrdinary(path.node);
    if (!isInert) for (const child of inert) analysis.inert.add(child);
    if (head) {
      const signature = resolveSignature(path as Path<t.Function>, head, resolver, project);
      analysis.signatures.set(path.node, signature);
      checkSignature(signature, context);
      if (holder) variantsIn.get(holder)?.push(variantOf(signature, callingNext.has(path.node)));
    }
    exit(path);
    return isInert;
  }

  visit(program);
  if (isQuiet || diagnostics.some(({ severity }) => severity === "error")) return analysis;
  for (const holder of variantsIn.keys()) {
    const multis = (analysis.multis.get(holder.node) ?? []).filter(
      ({ name }) => !steered.has(name),
    );
    for (const multi of multis) warnOfDispatch(multi, holder, analysis.declaredTypes, context);
  }
  return analysis;
}
