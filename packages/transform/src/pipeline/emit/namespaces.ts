/** Namespaces as tsc has them: blocks of one name share their exports, which may be variables. */
import type { NodePath, Scope } from "@babel/traverse";
import type * as t from "@babel/types";
import { boundBy } from "@funq/parser";
import {
  assign,
  call,
  declare,
  functionExpression,
  id,
  member,
  object,
  or,
  replace,
  statement,
} from "../../lower/nodes.ts";
import { dottedName } from "../../support/babel-versions.ts";

interface Namespace {
  /** The parameter that holds its object. */
  self: string;
  /** The names that any of its blocks exports. */
  members: Set<string>;
  /** The exported declarations of all its blocks. */
  exports: t.Node[];
}

/** By the function that a block has become. */
export type Namespaces = Map<t.Node, Namespace>;

const unwrapped = (node: t.Node): t.Node =>
  (/^Export(Named|Default)/.test(node.type) && (node as t.ExportNamedDeclaration).declaration) ||
  node;

function statementsIn({ body }: t.TSModuleDeclaration): t.Statement[] {
  if (body?.type !== "TSModuleDeclaration") return body?.body ?? [];
  return [{ type: "ExportNamedDeclaration", declaration: body, specifiers: [] }];
}

const isExported = (node: t.Node): boolean =>
  node.type === "ExportNamedDeclaration" || ("isExport" in node && node.isExport);

function hasValue(node: t.Node): boolean {
  if (node.type === "TSModuleDeclaration") {
    return statementsIn(node).some((each) => isValueAlias(each) || hasValue(unwrapped(each)));
  }
  return !/^(TS(Interface|TypeAlias|ImportEquals)Declaration|EmptyStatement)$/.test(node.type);
}

const isValueAlias = (node: t.Node): node is t.TSImportEqualsDeclaration =>
  node.type === "TSImportEqualsDeclaration" && node.isExport;

const isAmbient = (node: t.Node): boolean =>
  node.type === "TSDeclareFunction" || ("declare" in node && !!node.declare);

function valueNames(node: t.Node): string[] {
  if (!hasValue(node) && !isValueAlias(node)) return [];
  const targets = node.type === "VariableDeclaration" ? node.declarations : [node];
  return targets.flatMap((each) =>
    ("id" in each && each.id ? boundBy(each.id) : []).map((name) => name.name),
  );
}

const named = (nodes: t.Node[], name: string): t.Node[] =>
  nodes.filter((node) => valueNames(node).includes(name));

/** The statements that put an exported declaration on its namespace's object. */
function exportTo({ self, exports }: Namespace, node: t.Statement): t.Statement[] {
  if (isValueAlias(node)) {
    const [head = "", ...rest] = dottedName(node.moduleReference) ?? [];
    return [statement(assign(id(node.id.name), rest.reduce<t.Expression>(member, id(head))))];
  }
  if (isAmbient(node)) return [node];
  if (node.type === "VariableDeclaration" && node.kind !== "const") {
    // With no variable of that name left, `qualifyMembers` leads every use to the object.
    return node.declarations.flatMap(({ id: target, init }) =>
      init ? [statement(assign(target as t.LVal, init))] : [],
    );
  }
  const stores = valueNames(node).map((name) => {
    const place = (): t.MemberExpression => member(id(self), name);
    if (node.type !== "TSEnumDeclaration" || named(exports, name).length === 1) {
      return assign(place(), id(name));
    }
    const merged = call(member(id("Object"), "assign"), or(place(), object({})), id(name));
    return assign(id(name), assign(place(), merged));
  });
  return [node, ...stores.map(statement)];
}

class Expander {
  readonly namespaces: Namespaces = new Map();
  readonly #scope: Scope;

  constructor(scope: Scope) {
    this.#scope = scope;
  }

  expand(statements: t.Statement[], outer?: Namespace): t.Statement[] {
    const declarations = statements.map(unwrapped);
    return statements.flatMap((each) => {
      const node = unwrapped(each) as t.Statement;
      const holder = isExported(each) ? outer : undefined;
      if (node.type !== "TSModuleDeclaration" || node.declare || !hasValue(node)) {
        return holder ? exportTo(holder, node) : [each];
      }
      const { name } = node.id as t.Identifier;
      const own = named(declarations, name).filter((other) => !isAmbient(other));
      const run = this.#run(node, named(holder?.exports ?? declarations, name), holder);
      if (own[0] !== node || own.some(({ type }) => type !== node.type)) return [run];
      const declaration = declare("let", id(name));
      const isModuleExport = each.type === "ExportNamedDeclaration" && !outer;
      const { leadingComments } = each;
      return [isModuleExport ? { ...each, declaration } : { ...declaration, leadingComments }, run];
    });
  }

  /** `(function (_A) { … })(A || (A = {}))`. */
  #run(node: t.TSModuleDeclaration, merged: t.Node[], holder?: Namespace): t.Statement {
    const { name } = node.id as t.Identifier;
    const exports = merged
      .filter((each) => each.type === "TSModuleDeclaration")
      .flatMap((block) => statementsIn(block).filter((each) => block.declare || isExported(each)))
      .map(unwrapped);
    const members = new Set(exports.flatMap(valueNames));
    const namespace = { self: this.#scope.generateUid(name), members, exports };
    const body = functionExpression(
      [id(namespace.self)],
      this.expand(statementsIn(node), namespace),
    );
    this.namespaces.set(body, namespace);
    const place = (): t.Identifier | t.MemberExpression =>
      holder ? member(id(holder.self), name) : id(name);
    const value = or(place(), assign(place(), object({})));
    return statement(call(body, holder ? assign(id(name), value) : value));
  }
}

/** The first half: turns each block into a function, while the types are still there. */
export function expandNamespaces({ node, scope }: NodePath<t.Program>): Namespaces {
  const expander = new Expander(scope);
  node.body = expander.expand(node.body);
  return expander.namespaces;
}

/** The second half, once the types have gone: a name that no variable has may be a member. */
export function qualifyMembers(program: NodePath<t.Program>, namespaces: Namespaces): void {
  if (namespaces.size === 0) return;
  function holderOf(name: string, scope: Scope | undefined): string | undefined {
    if (!scope || scope.hasOwnBinding(name)) return undefined;
    const namespace = namespaces.get(scope.block);
    return namespace?.members.has(name) ? namespace.self : holderOf(name, scope.parent);
  }
  program.scope.crawl();
  program.traverse({
    Identifier(path: NodePath<t.Identifier>) {
      const { node, scope } = path;
      const self = holderOf(node.name, scope);
      const isVariable = (each: NodePath): boolean =>
        [each.isReferencedIdentifier(), each.isBindingIdentifier()].includes(true);
      if (self && isVariable(path)) replace(node, (old) => member(id(self), old.name));
    },
    JSXIdentifier({ node, key, parent, scope }) {
      const isVariable =
        key === "object" || (parent.type.endsWith("Element") && !/^[a-z]/.test(node.name));
      const self = isVariable && holderOf(node.name, scope);
      if (!self) return;
      const holder: t.JSXIdentifier = { type: "JSXIdentifier", name: self };
      replace(node, (property) => ({ type: "JSXMemberExpression", object: holder, property }));
    },
  });
}
