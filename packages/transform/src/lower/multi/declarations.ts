/** The variants of one name in one scope, as one hoisted function, or as additions to an imported one. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { STUB_MARK } from "../../../../runtime/src/internal.ts";
import type { Multi } from "../../analyze/dispatch/multis.ts";
import { statementOf, type Path } from "../../analyze/modules/paths.ts";
import type { Context } from "../context.ts";
import { declareDescriptor } from "../functions/attach.ts";
import {
  array,
  assign,
  at,
  call,
  constant,
  declare,
  functionDeclaration,
  id,
  member,
  pure,
  replace,
  returns,
  statement,
} from "../nodes.ts";
import type { PendingDeclarations } from "../pending.ts";
import { definition, recordOf, recordWithTraits } from "../v2/variant-record.ts";
import { buildStub } from "./stub.ts";
import type { LoweredVariant } from "./variant.ts";

export interface Declared extends LoweredVariant {
  record: t.Expression;
  /** The name under which its `export` makes it known. */
  exported: string | undefined;
}

function withExport(path: NodePath): NodePath {
  return path.parentPath?.isExportDeclaration() ? path.parentPath : path;
}

/** Leaves the variant where it stands, under a name of its own. */
export function placeVariant(variant: LoweredVariant, name: string, context: Context): Declared {
  const { signature, descriptor, test, run } = variant;
  const { path, head, traits } = signature;
  const anchor = withExport(path);
  const pending = context.pending.of(anchor.parentPath as NodePath);
  const node = path.node as t.FunctionDeclaration;
  node.id = at(head.variantName ?? head, id(run));
  const assignment = declareDescriptor(descriptor, path, context);
  if (assignment) context.pending.nearest(path).opening.push(statement(assignment));
  if (test) pending.functions.push(test.declaration);

  let record = recordOf(variant, context);
  if (traits.length > 0) {
    const getter = context.names.unique(run + "_traits");
    const cache = id(context.pending.nearest(path).variable(run + "_variant"));
    const made = assign(cache, recordWithTraits(variant, context), "??=");
    pending.functions.push(functionDeclaration(getter, [], [returns(made)]));
    pending.after(anchor.node, statement(at(head, call(member(call(id(getter)), "wrap")))));
    record = call(id(getter));
  }
  const exported = anchor.isExportDefaultDeclaration()
    ? "default"
    : anchor.node === node
      ? undefined
      : name;
  return { ...variant, record, exported };
}

function exportAs(name: string, exported: string): t.Statement {
  const specifier: t.ExportSpecifier = {
    type: "ExportSpecifier",
    local: id(name),
    exported: id(exported),
  };
  return { type: "ExportNamedDeclaration", specifiers: [specifier] };
}

function extend(
  name: string,
  variants: Declared[],
  namesake: Path,
  pending: PendingDeclarations,
  context: Context,
): void {
  const { head } = (variants[0] as Declared).signature;
  const place = head.variantName ?? head;

  const records = array(variants.map((each) => each.record));
  const extension = statement(
    at(place, context.callHelper("extendMulti", id(name), constant(name), records)),
  );
  if ("local" in namesake.node) pending.opening.push(extension);
  else pending.after(statementOf(namesake.parent as Path).node, extension);
}

function define(
  name: string,
  variants: Declared[],
  owner: NodePath,
  pending: PendingDeclarations,
  context: Context,
): void {
  const records = variants.map((each) => each.record);
  const rest = definition(records, variants[0] as Declared, context);
  const inSwitch = owner.isSwitchStatement();
  const variable = inSwitch
    ? pending.variable(name + "Multi")
    : context.names.unique(name + "Multi");
  // Here the stub may be called before any statement has run: by a circular import, or a later case.
  const definer = (inSwitch || owner.isProgram()) && context.names.unique(name + "Define");
  const right = definer && call(id(definer), constant(STUB_MARK));
  const multi: t.Expression = right
    ? { type: "LogicalExpression", operator: "??", left: id(variable), right }
    : id(variable);
  const stub = buildStub(name, variants, multi, context);
  const made = stub.equip(context.callHelper("defineMulti", id(name), constant(name), ...rest));

  const functions: t.Statement[] = [];
  if (definer) {
    functions.push(functionDeclaration(definer, [], [returns(assign(id(variable), made))]));
    // Only the stub reads the variable, so a bundler keeps both or neither.
    if (!inSwitch) pending.opening.push(declare("var", id(variable), pure(call(id(definer)))));
  } else pending.opening.push(declare("const", id(variable), made));

  const { declaration } = stub;
  const isExported = variants.some((each) => each.exported === name);
  const list = owner.isSwitchStatement() ? owner.node.cases[0]?.consequent : pending.functions;
  list?.push(
    isExported ? { type: "ExportNamedDeclaration", declaration, specifiers: [] } : declaration,
    ...stub.functions,
    ...functions,
  );
}

/** `owner` is the block, or the `switch`, whose scope the name is in. */
export function lowerDeclarations(
  { name, namesake }: Multi,
  variants: Declared[],
  owner: NodePath,
  context: Context,
): void {
  const paths = variants.map((each) => each.signature.path);
  const pending = context.pending.nearest(paths[0] as NodePath);

  const exported = new Set(variants.flatMap((each) => each.exported ?? []));

  if (namesake) extend(name, variants, namesake, pending, context);
  else {
    define(name, variants, owner, pending, context);
    exported.delete(name);
  }
  pending.functions.push(...[...exported].map((each) => exportAs(name, each)));
  for (const path of paths) {
    if (withExport(path) !== path) replace(path.parent, () => path.node);
  }
}
