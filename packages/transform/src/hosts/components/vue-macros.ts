/**
 * Vue moves the arguments of `defineProps` and its kin out of `<script setup>`, and refuses them if
 * they name anything that stays behind. So the generated code that they name has to move too.
 */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { babelTools } from "../../pipeline/babel-tools.ts";

const MACRO = /^(withDefaults|define(Props|Emits|Options|Model))$/;

type Declaration = t.FunctionDeclaration | t.VariableDeclarator;

function namesUsedBy(root: t.Node): string[] {
  const { types } = babelTools();
  const names: string[] = [];
  types.traverse(root, (node, ancestors) => {
    const [parent, grandparent] = [ancestors.at(-1)?.node, ancestors.at(-2)?.node];
    if (node.type !== "Identifier" || !parent) return;
    const isAssigned = parent.type === "AssignmentExpression";
    if (isAssigned || types.isReferenced(node, parent, grandparent)) names.push(node.name);
  });
  return names;
}

function generatedDeclarations({ body }: t.Program): Map<string, Declaration> {
  const declarations = body.flatMap((node): Declaration[] => {
    if (node.loc) return [];
    if (node.type === "VariableDeclaration") return node.declarations;
    return node.type === "FunctionDeclaration" ? [node] : [];
  });
  return new Map(declarations.map((each) => [(each.id as t.Identifier).name, each]));
}

/** Takes those declarations out of the program, unless they need something of the user's that stays. */
export function takeForMacros(program: NodePath<t.Program>): t.Statement[] {
  const { types } = babelTools();
  const generated = generatedDeclarations(program.node);
  const needed = new Set<string>();
  types.traverseFast(program.node, (node) => {
    if (node.type !== "CallExpression" || node.callee.type !== "Identifier") return;
    if (!MACRO.test(node.callee.name)) return;
    for (const name of namesUsedBy(node)) if (generated.has(name)) needed.add(name);
  });
  for (const name of needed) {
    for (const used of namesUsedBy(generated.get(name) as Declaration)) {
      if (generated.has(used)) needed.add(used);
      else if (isLocal(used, program)) return [];
    }
  }

  const taken = [...needed].map((name) => generated.get(name) as Declaration);
  const stays = (node: t.Node): boolean => !taken.includes(node as Declaration);
  program.node.body = program.node.body.filter((node) => {
    if (node.type !== "VariableDeclaration") return stays(node);
    node.declarations = node.declarations.filter(stays);
    return node.declarations.length > 0;
  });
  return taken.map((node) =>
    node.type === "VariableDeclarator" ? types.variableDeclaration("var", [node]) : node,
  );
}

function isLocal(name: string, { scope, node }: NodePath<t.Program>): boolean {
  const binding = scope.getBinding(name);
  if (!binding || binding.kind === "module") return false;
  return !!binding.path.find((each) => node.body.includes(each.node as t.Statement));
}
