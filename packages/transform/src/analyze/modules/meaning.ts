/** What a name stands for, through imports. */
import type * as t from "@babel/types";
import { isSubset } from "@funq/parser";
import { dottedName } from "../../support/babel-versions.ts";
import { keyOf } from "../../support/literals.ts";
import type { Modules } from "./files.ts";
import { childPath, type Path } from "./paths.ts";
import { lookup } from "./scopes.ts";

const nameOf = (node: t.Identifier | t.StringLiteral): string =>
  node.type === "Identifier" ? node.name : node.value;

const STAR_EXPORT = /\bexport\s*(?:type\s*)?\*\s*from\s*["']([^"']+)/g;

function exported(
  modules: Modules,
  [specifier, importer]: [string, string],
  name: string,
  seen: Set<string>,
): Path[] {
  const filename = modules.resolve(specifier, importer);
  if (!filename || seen.has(`${name} ${filename}`)) return [];
  seen.add(`${name} ${filename}`);
  const text = modules.read(filename) ?? "";
  const program = text.includes(name) ? modules.program(filename) : undefined;
  const local = (id: string): Path[] =>
    lookup(program, id).flatMap((path) => throughImport(modules, path, seen));
  const found: Path[] = [];
  for (const node of program?.node.body ?? []) {
    if (node.type === "ExportDefaultDeclaration" && name === "default" && program) {
      const { declaration } = node;
      if (declaration.type === "Identifier") return local(declaration.name);
      found.push(childPath(program, declaration));
    } else if (node.type === "ExportNamedDeclaration") {
      for (const each of node.specifiers) {
        if (each.type !== "ExportSpecifier" || nameOf(each.exported) !== name) continue;
        const inner = nameOf(each.local);
        const from = node.source?.value;
        found.push(...(from ? exported(modules, [from, filename], inner, seen) : local(inner)));
      }
    }
  }
  const isExported = (path?: Path): boolean => path?.node.type === "ExportNamedDeclaration";
  found.push(
    ...lookup(program, name).filter(
      ({ parent }) => isExported(parent) || isExported(parent?.parent),
    ),
  );
  if (found.length > 0) return found;
  for (const [, from = ""] of text.matchAll(STAR_EXPORT)) {
    const further = exported(modules, [from, filename], name, seen);
    if (further.length > 0) return further;
  }
  return [];
}

/** An import that cannot be followed stands for itself. */
function throughImport(modules: Modules, path: Path, seen: Set<string>, member?: string): Path[] {
  const { node, parent } = path;
  if (parent?.node.type !== "ImportDeclaration") return [path];
  const name =
    node.type === "ImportSpecifier"
      ? nameOf(node.imported)
      : node.type === "ImportDefaultSpecifier"
        ? "default"
        : member;
  const found =
    name && exported(modules, [parent.node.source.value, path.module.filename ?? ""], name, seen);
  return found && found.length > 0 ? found : [path];
}

function isValueOnly({ node, parent }: Path): boolean {
  if (node.type === "VariableDeclarator") return !(parent && isSubset(parent.node));
  return /^(Identifier|FunctionDeclaration|TSDeclareFunction|\w+Expression)$/.test(node.type);
}

export interface Meaning {
  /** Undefined for a global, and for a member of a namespace or enum. */
  declaration?: Path;
  /** Whether TypeScript knows the name only as a value. */
  valueOnly: boolean;
}

/** `names` are the parts of a dotted name. */
export function meaningOf(modules: Modules, names: string[], scope: Path | undefined): Meaning {
  const [name = "", member] = names;
  let found = lookup(scope, name).flatMap((path) => throughImport(modules, path, new Set()));
  if (member !== undefined) {
    const { declaration, valueOnly } = meaningOf(modules, names.slice(0, -1), scope);
    if (declaration?.node.type !== "ImportNamespaceSpecifier") return { valueOnly };
    found = throughImport(modules, declaration, new Set(), names.at(-1));
  }
  const type = found.find((path) => !isValueOnly(path));
  return { declaration: type ?? found[0], valueOnly: !type && found.length > 0 };
}

/** The expressions that name a class's parents: those in `mix(…)`, or the one after `extends`. */
export function parentExpressions(node: t.Class): t.Node[] {
  const parent = node.superClass;
  if (parent?.type !== "CallExpression") return parent ? [parent] : [];
  return parent.arguments.length > 0 ? parent.arguments : [parent];
}

/** The dotted name of each parent; empty where it has none. */
export function parentsOf(node: t.Class): string[][] {
  return parentExpressions(node).map(
    (each) => dottedName(each.type === "CallExpression" ? each.callee : each) ?? [],
  );
}

export function isClass(node: t.Node): node is t.Class {
  return node.type === "ClassDeclaration" || node.type === "ClassExpression";
}

/** False only if every ancestor is known, and none has the member. */
export function mayInherit(
  modules: Modules,
  path: Path<t.Class>,
  name: string,
  seen = new Set<t.Node>(),
): boolean {
  if (seen.has(path.node)) return false;
  seen.add(path.node);
  return parentsOf(path.node).some((parent) => {
    const { declaration } = meaningOf(modules, parent, path);
    if (!declaration || !isClass(declaration.node)) return true;
    return (
      declaration.node.body.body.some((member) => "key" in member && keyOf(member) === name) ||
      mayInherit(modules, declaration as Path<t.Class>, name, seen)
    );
  });
}
