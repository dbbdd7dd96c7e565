/** What happens to a function once it exists: it is described for `info`, and its traits are applied. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { isConstructor } from "../../analyze/types/heads.ts";
import type { Context } from "../context.ts";
import {
  arrow,
  assign,
  at,
  call,
  constant,
  declare,
  id,
  pure,
  replace,
  sequence,
  statement,
  thisExpression,
} from "../nodes.ts";
import type { PlacedSignature } from "../signature.ts";
import type { Descriptor } from "../v2/descriptor.ts";
import { keepName } from "./naming.ts";
import { applyDeclarationTraits, applyPrivateTraits, traitArguments } from "./traits.ts";

export function attach(signature: PlacedSignature, descriptor: Descriptor, context: Context): void {
  const { type } = signature.path.node;
  if (type === "FunctionDeclaration") attachToDeclaration(signature, descriptor, context);
  else if (type.endsWith("FunctionExpression")) attachToExpression(signature, descriptor, context);
  else attachToMember(signature, descriptor, context);
}

/** Declares the descriptor, and gives the assignment that it needs if it could not be hoisted. */
export function declareDescriptor(
  descriptor: Descriptor,
  path: NodePath,
  context: Context,
): t.Expression | undefined {
  const source = descriptor.declare();
  if (!source) return undefined;
  context.pending.nearest(path).opening.unshift(declare("let", descriptor.reference()));
  return assign(descriptor.reference(), source);
}

function attachToDeclaration(
  signature: PlacedSignature,
  descriptor: Descriptor,
  context: Context,
): void {
  const { path, traits } = signature;
  const node = path.node as t.FunctionDeclaration;
  const anchor = path.parentPath.isExportDeclaration() ? path.parentPath : path;
  const pending =
    anchor.inList && anchor.parentPath
      ? context.pending.of(anchor.parentPath)
      : context.pending.nearest(path);
  const isReached = descriptor.used || traits.length > 0;
  const statements: t.Statement[] = [];

  if (signature.described && anchor.inList) {
    const anonymous = !node.id;
    const { name } = (node.id ??= id(context.names.unique("default")));
    const fn = anonymous ? context.callHelper("withName", id(name), constant("default")) : id(name);
    const described = context.callHelper("describe", fn, descriptor.reference());
    if (isReached && pending === context.pending.top) {
      // The function leads to its descriptor, and that to this variable: a bundler keeps all or none.
      const keeper = context.names.unique(name + "Described");
      descriptor.extras.described = id(keeper);
      statements.push(declare("var", id(keeper), pure(described)));
    } else statements.push(statement(described));
  }
  if (traits.length > 0)
    applyDeclarationTraits(signature, descriptor, pending, anchor.node, context);
  const assignment = declareDescriptor(descriptor, path, context);
  pending.opening.push(...(assignment ? [statement(assignment)] : []), ...statements);
}

function attachToExpression(
  signature: PlacedSignature,
  descriptor: Descriptor,
  context: Context,
): void {
  const { path, traits, head } = signature;
  const node = path.node as t.FunctionExpression | t.ArrowFunctionExpression;
  const source = signature.described || traits.length > 0 ? descriptor.reference() : undefined;
  const local = descriptor.declare();
  if (!source && !local) return;
  replace(node, (fn) => {
    let value: t.Expression;
    if (!source) value = keepName(fn, path, context);
    else if (traits.length === 0)
      value = pure(context.callHelper("describe", keepName(fn, path, context), source));
    else {
      value = at(
        head,
        context.callHelper(
          "withTraits",
          ...traitArguments(signature, descriptor, { ...fn, id: null } as t.Expression, context),
        ),
      );
      // Recursive calls go through the traits, so the function's own name must mean their result.
      if ("id" in fn && fn.id) value = call(arrow([id(fn.id.name)], assign(id(fn.id.name), value)));
    }
    return local ? call(arrow([descriptor.reference()], value), local) : value;
  });
}

function attachToMember(
  signature: PlacedSignature,
  descriptor: Descriptor,
  context: Context,
): void {
  const { path, traits } = signature;
  const { node, parent } = path;
  const { members } = context;
  // No code can reach a private method of an instance before there is an instance.
  const describes = signature.described && (node.type !== "ClassPrivateMethod" || !!node.static);
  if (describes || traits.length > 0) descriptor.reference();
  const assignment = declareDescriptor(descriptor, path, context);
  if (assignment && parent.type === "ClassBody")
    members.atClassStart(parent, statement(assignment));
  finishMember(signature, descriptor, describes, context);
  // The last wrapper of an object is the outermost, and so runs before the others read the descriptor.
  if (assignment && parent.type !== "ClassBody")
    members.withHome(path, (home) => sequence([assignment, home]));
}

function finishMember(
  signature: PlacedSignature,
  descriptor: Descriptor,
  describes: boolean,
  context: Context,
): void {
  const { path, traits, head } = signature;
  const { node, parent } = path;
  const { members } = context;
  const isPrivate = node.type === "ClassPrivateMethod";
  if (traits.length > 0 && !isPrivate) {
    const key = members.keyOf(path);
    const applied = (home: t.Expression): t.Expression =>
      at(
        head,
        context.callHelper(
          "memberWithTraits",
          key,
          ...traitArguments(signature, descriptor, home, context),
        ),
      );
    if (parent.type === "ClassBody" || key.type === "StringLiteral") {
      members.withHome(path, applied);
    } else {
      // A computed key has no value until its object literal has been evaluated.
      const held = context.pending.nearest(path).variable("home");
      members.withHome(path, (home) => sequence([assign(id(held), home), applied(id(held))]));
    }
    return;
  }
  if (traits.length > 0) applyPrivateTraits(signature, descriptor, context);
  if (!describes) return;
  if (isPrivate || isConstructor(node)) {
    const fn: t.Expression = isPrivate
      ? {
          type: "MemberExpression",
          object: thisExpression(),
          property: context.types.cloneNode(node.key),
          computed: false,
        }
      : thisExpression();
    members.atClassStart(
      parent as t.ClassBody,
      statement(context.callHelper("describe", fn, descriptor.reference())),
    );
  } else {
    const key = members.keyOf(path);
    members.withHome(path, (home) => {
      const described = context.callHelper("describeMember", home, key, descriptor.reference());
      return parent.type === "ClassBody" ? described : pure(described);
    });
  }
}
