/**
 * `role R(signature) { … }` becomes
 * `const R = defineRoleWithSignature("R", fun (signature) { return (Base, declare) => class extends Base { … } })`.
 */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import type { FunctionHead, Role, Signature } from "@funq/parser";
import type { Context } from "../context.ts";
import { arrow, at, constant, declare, functionExpression, id, pure, returns } from "../nodes.ts";

/** Whether a class is the body of a role. */
export function isRoleBody(node: t.Node): boolean {
  return !!node.extra?.funqRole;
}

function boundNames({ parameters }: Signature, { types }: Context): t.Identifier[] {
  return parameters
    .flatMap(({ target }) =>
      target ? Object.values(types.getBindingIdentifiers(target as t.Node)) : [],
    )
    .filter(({ name }) => name !== "_");
}

function roleDeclaration(role: Role, context: Context): t.VariableDeclaration {
  const { funq: head, body, typeParameters } = role;
  const { name } = role.id as t.Identifier;
  const { names } = context;
  for (const member of body.body) context.notesOn(member).owner = name;
  const made = arrow([names.local("Base"), names.local("declare")], {
    type: "ClassExpression",
    superClass: names.local("Base"),
    body,
    extra: { funqRole: true },
  });

  let definition: t.CallExpression;
  if (head.signature) {
    const funq: FunctionHead = {
      ...head,
      type: "FunqFunctionHead",
      keyword: "fun",
      options: { arity: "strict", ...head.options },
      multi: null,
      variantName: null,
      moreKeys: [],
      traits: [],
      quoteKind: null,
    };
    const bind = {
      ...functionExpression(boundNames(head.signature, context), [returns(made)]),
      typeParameters,
      funq,
    };
    context.notesOn(bind).name = name;
    definition = context.callHelper("defineRoleWithSignature", constant(name), bind);
  } else {
    if (context.facts.typescript) made.typeParameters = typeParameters;
    definition = context.callHelper("defineRole", constant(name), made);
  }
  return at(role, declare("const", role.id as t.Identifier, pure(definition)));
}

export function lowerRole(path: NodePath, role: Role, context: Context): void {
  path.replaceWith(roleDeclaration(role, context));
}

export function lowerDefaultRole(path: NodePath, role: Role, context: Context): void {
  const declaration = roleDeclaration(role, context);
  const local = id((role.id as t.Identifier).name);
  context.shelves.top.after(declaration, {
    type: "ExportNamedDeclaration",
    specifiers: [{ type: "ExportSpecifier", local, exported: id("default") }],
  });
  path.replaceWith(declaration);
}
