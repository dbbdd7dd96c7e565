/** `fun`, `method` and their kin. */
import type { NodePath, Visitor } from "@babel/traverse";
import type * as t from "@babel/types";
import { isFunqFunction, isSpecialCall } from "@funq/parser";
import type { Context } from "../context.ts";
import { at, block, returns } from "../nodes.ts";
import type { PlacedSignature } from "../signature.ts";
import { Descriptor } from "../v2/descriptor.ts";
import { attach } from "./attach.ts";
import { bodilessParams } from "./bodiless.ts";
import { lowerBody } from "./body.ts";
import { standardChecks } from "./checks.ts";
import { exposeClauses, reclaimClauses } from "./clauses.ts";
import { lowerYield } from "./yield.ts";

/** Leaves a standard node; in a .js file, one with no types. */
export function removeHead(
  node: t.Function | t.TSDeclareMethod | t.TSDeclareFunction,
  context: Context,
): void {
  Reflect.deleteProperty(node, "funq");
  context.notesOn(node).lowered = true;
  if (!context.facts.typescript) node.returnType = node.typeParameters = undefined;
  const { returnType } = node;
  // Babel takes the first word of a result for a parameter's name, and refuses a reserved one.
  if (
    returnType?.type === "TSTypeAnnotation" &&
    /^await\b/.test(context.text(returnType.typeAnnotation))
  ) {
    returnType.typeAnnotation = {
      type: "TSParenthesizedType",
      typeAnnotation: returnType.typeAnnotation,
    };
  }
}

function lowerFunction(signature: PlacedSignature, context: Context): void {
  const descriptor = new Descriptor(signature, context);
  lowerBody(signature, descriptor, standardChecks(signature, descriptor, context), context);
  removeHead(signature.path.node, context);
  attach(signature, descriptor, context);
}

function lowerBodiless(
  { node }: NodePath<t.TSDeclareMethod | t.TSDeclareFunction>,
  context: Context,
): void {
  if (!isFunqFunction(node)) return;
  node.params = bodilessParams(node.funq, context);
  removeHead(node, context);
}

/** The checks of an arrow need statements to stand among. */
function giveBlock(node: t.Function): void {
  const { body } = node;
  if (body.type !== "BlockStatement")
    Object.assign(node, { body: block([at(body, returns(body))]), expression: false });
}

/** Goes before every other visitor: it shows them the code inside heads. */
export const clausesVisitor: Visitor<Context> = {
  Function: {
    enter(path, context) {
      const signature = context.signatureAt(path);
      if (!signature) return;
      giveBlock(path.node);
      if (!signature.isPlain) exposeClauses(signature.path.node, signature.head);
    },
    exit(path, context) {
      const signature = context.signatureAt(path);
      if (signature) reclaimClauses(signature.path.node, signature.head);
    },
  },
};

/** Lowers each function that is left when the other visitors are done with it. */
export const functionsVisitor: Visitor<Context> = {
  Function: {
    exit(path, context) {
      const signature = context.signatureAt(path);
      if (signature) lowerFunction(signature, context);
    },
  },
  // Babel's parser puts a parameter's decorators inside its default, where its printer does not look.
  AssignmentPattern: {
    exit({ node }) {
      const left = node.left as t.Identifier;
      if (left.decorators?.length)
        [node.decorators, left.decorators] = [left.decorators, undefined];
    },
  },
  TSDeclareMethod: { exit: lowerBodiless },
  TSDeclareFunction: { exit: lowerBodiless },
  ReturnStatement: {
    exit(path, context) {
      const owner = path.getFunctionParent();
      if (owner?.node.returnType && context.signatureAt(owner))
        context.notesOn(owner.node).returns.push(path);
    },
  },
  CallExpression: {
    exit(path, context) {
      if (isSpecialCall(path.node) && path.node.funq.form === "yield") lowerYield(path, context);
    },
  },
};
