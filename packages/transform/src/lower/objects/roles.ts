/**
 * `role R(signature) { … }` becomes
 * `const R = defineRoleWithSignature("R", fun (signature) { return (Base, declare) => class extends Base { … } })`.
 * With `extends A, C`, that arrow goes through `extendRoles("R", [A, C], arrow)`.
 */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { namesBoundBy, type Role } from "@funq/parser";
import { keyOf } from "../../support/literals.ts";
import type { Context } from "../context.ts";
import {
  array,
  arrow,
  at,
  constant,
  declare,
  functionExpression,
  id,
  pure,
  returns,
} from "../nodes.ts";

/** Whether a class is the body of a role. */
export function isRoleBody(node: t.Node): boolean {
  return !!node.extra?.funqRole;
}

/** Marks each `R` in `R.member`, where the role declares that member as static. */
function markOwnStatics({ id: own, body }: Role, { types }: Context): void {
  const statics = body.body.flatMap((each) => ("key" in each && each.static && keyOf(each)) || []);
  if (statics.length === 0) return;
  types.traverseFast(body, (node) => {
    if (node.type !== "MemberExpression" && node.type !== "OptionalMemberExpression") return;
    const { object, property, computed } = node;
    if (object.type !== "Identifier" || object.name !== own?.name) return;
    if (statics.includes(keyOf({ key: property, computed }) as string)) {
      object.extra = { ...object.extra, funqStaticOf: body };
    }
  });
}

/** The static members are on the class that one use of the role makes, and not on the role. */
export function lowerOwnStatic(path: NodePath<t.Identifier>, context: Context): void {
  const { node, scope } = path;
  const member = path.find(({ parent }) => parent === node.extra?.funqStaticOf);
  if (member?.parentPath?.scope.getBinding(node.name) !== scope.getBinding(node.name)) return;
  if (member) node.name = context.members.classOf(member).name;
}

function roleDeclaration(role: Role, context: Context): t.VariableDeclaration {
  const { funq: head, body, typeParameters } = role;
  const { name } = role.id as t.Identifier;
  const { names } = context;

  markOwnStatics(role, context);
  const made = arrow([names.local("Base"), names.local("declare")], {
    type: "ClassExpression",
    superClass: names.local("Base"),
    body,
    extra: { funqRole: true },
  });

  const composed =
    head.parents.length > 0
      ? pure(at(head, context.callHelper("extendRoles", constant(name), array(head.parents), made)))
      : made;

  let definition: t.CallExpression;
  if (head.signature) {
    const funq = context.analysis.signatures.get(role)?.head;
    const bind = {
      ...functionExpression(head.signature.parameters.flatMap(namesBoundBy), [returns(composed)]),
      typeParameters,
      funq,
    };
    context.notesOn(bind).original = role;
    definition = context.callHelper("defineRoleWithSignature", constant(name), bind);
  } else {
    if (context.facts.typescript) made.typeParameters = typeParameters;
    definition = context.callHelper("defineRole", constant(name), composed);
  }
  return at(role, declare("const", role.id as t.Identifier, pure(definition)));
}

export function lowerRole(path: NodePath, role: Role, context: Context): void {
  path.replaceWith(roleDeclaration(role, context));
}

export function lowerDefaultRole(path: NodePath, role: Role, context: Context): void {
  const declaration = roleDeclaration(role, context);
  const local = id((role.id as t.Identifier).name);
  context.pending.top.after(declaration, {
    type: "ExportNamedDeclaration",
    specifiers: [{ type: "ExportSpecifier", local, exported: id("default") }],
  });
  path.replaceWith(declaration);
}
