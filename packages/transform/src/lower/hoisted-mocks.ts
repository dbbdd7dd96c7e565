/** jest and Vitest move some calls above a file's imports, and so above that of the runtime. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import type { Context } from "./context.ts";
import {
  assign,
  block,
  call,
  functionDeclaration,
  id,
  member,
  replace,
  returns,
  statement,
} from "./nodes.ts";

/** The name before the dot, in a call of `method` on a global or an import. */
function receiverOf(path: NodePath<t.CallExpression>, method: string): string | undefined {
  const callee = path.get("callee");
  if (!callee.isMemberExpression() || !callee.get("property").isIdentifier({ name: method }))
    return;
  let object: t.Node = callee.node.object;
  // As in `jest.mock("a").mock("b")`.
  while (object.type === "CallExpression" && object.callee.type === "MemberExpression") {
    object = object.callee.object;
  }
  return object.type === "Identifier" ? object.name : undefined;
}

function isJest(name: string | undefined, path: NodePath): boolean {
  const specifier = path.scope.getBinding(name ?? "")?.path;
  if (!specifier?.isImportSpecifier()) return name === "jest";
  return specifier.get("imported").isIdentifier({ name: "jest" });
}

function accessors(name: string, isAssigned: boolean, { types, names }: Context): t.ObjectMethod[] {
  const value = names.local("value");
  const getter = types.objectMethod("get", id(name), [], block([returns(id(name))]));
  const write = block([statement(assign(id(name), id(value.name)))]);
  return isAssigned ? [getter, types.objectMethod("set", id(name), [value], write)] : [getter];
}

/**
 * babel-jest refuses a factory that names anything outside it, unless the name starts with `mock`. The
 * factory runs late enough, so generated code reaches what it needs through a function of such a name.
 */
function reachThroughMock(factory: NodePath, context: Context): void {
  const outer: t.Identifier[] = [];
  const assigned = new Set<string>();
  factory.traverse({
    TSType: (path) => path.skip(),
    Identifier(path) {
      const { node, key, parent } = path;
      const isAssigned = key === "left" && parent.type === "AssignmentExpression";
      if (typeof node.start === "number") return;
      if (!isAssigned && !(path as NodePath).isReferencedIdentifier()) return;
      const home = path.scope.getBinding(node.name)?.scope.path;
      if (!home || home === factory || home.isDescendant(factory)) return;
      outer.push(node);
      if (isAssigned) assigned.add(node.name);
    },
  });
  if (outer.length === 0) return;
  const name = `mock${context.names.unique("funqScope")}`;
  const properties = [...new Set(outer.map((each) => each.name))].flatMap((each) =>
    accessors(each, assigned.has(each), context),
  );
  // One node may stand in several places.
  for (const node of new Set(outer)) replace(node, (old) => member(call(id(name)), old.name));
  const holder = factory.find((each) => each.isStatement() && each.inList);
  holder?.insertAfter(
    functionDeclaration(name, [], [returns({ type: "ObjectExpression", properties })]),
  );
}

/** Call it once the runtime is imported. */
export function lowerJestFactories(program: NodePath<t.Program>, context: Context): void {
  if (!/\bjest\b/.test(context.written(program.node))) return;
  const factories: t.Node[] = [];
  const forEachFactory = (action: (factory: NodePath) => void): void =>
    program.traverse({
      CallExpression(path) {
        const factory = path.get("arguments")[1];
        if (factory && isJest(receiverOf(path, "mock"), path)) action(factory);
      },
    });
  forEachFactory(({ node }) => factories.push(node));
  if (factories.length === 0) return;
  program.scope.crawl();
  forEachFactory((factory) => reachThroughMock(factory, context));
}

/** The file's name for Vitest's `vi`, if it calls `vi.hoisted`. */
export function hoisterOf(program: NodePath<t.Program>, context: Context): string | undefined {
  if (!/\.\s*hoisted\b/.test(context.written(program.node))) return undefined;
  let found: string | undefined;
  program.traverse({
    CallExpression(path) {
      const name = receiverOf(path, "hoisted");
      const kind = name && (path.scope.getBinding(name)?.kind ?? "module");
      if ((name === "vi" || name === "vitest") && kind === "module") found = name;
    },
  });
  return found;
}
