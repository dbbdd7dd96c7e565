/** `fun`, `method` and their kin. */
import type { NodePath, Visitor } from "@babel/traverse";
import type * as t from "@babel/types";
import { isFunqFunction, isSpecialCall } from "@funq/parser";
import {
  resolveSignature,
  type FunctionPath,
  type ResolvedSignature,
} from "../../resolve/signature.ts";
import type { Context } from "../context.ts";
import { attach } from "./attach.ts";
import { bodilessParams } from "./bodiless.ts";
import { lowerBody } from "./body.ts";
import { standardChecks } from "./checks.ts";
import { exposeClauses, reclaimClauses } from "./clauses.ts";
import { Descriptor } from "../v1/descriptor.ts";
import { checkIt } from "./it.ts";
import { checkAssignment } from "./read-only.ts";
import { lowerYield } from "./yield.ts";

function hasHead(path: NodePath): path is FunctionPath {
  return isFunqFunction(path.node);
}

export function signatureOf(path: FunctionPath, context: Context): ResolvedSignature {
  return resolveSignature(path, context.resolver, context.project);
}

/** Leaves a standard node; in a .js file, one with no types. */
export function removeHead(
  node: t.Function | t.TSDeclareMethod | t.TSDeclareFunction,
  context: Context,
): void {
  Reflect.deleteProperty(node, "funq");
  if (!context.facts.typescript) node.returnType = node.typeParameters = undefined;
  const { returnType } = node;
  // Babel takes the first word of a result for a parameter's name, and refuses a reserved one.
  if (
    returnType?.type === "TSTypeAnnotation" &&
    /^await\b/.test(context.resolver.text(returnType.typeAnnotation))
  ) {
    returnType.typeAnnotation = {
      type: "TSParenthesizedType",
      typeAnnotation: returnType.typeAnnotation,
    };
  }
}

function lowerFunction(path: FunctionPath, context: Context): void {
  const signature = signatureOf(path, context);
  const descriptor = new Descriptor(signature, context);
  lowerBody(signature, descriptor, standardChecks(signature, descriptor, context), context);
  removeHead(path.node, context);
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

/** Goes before every other visitor: it shows them the code inside heads. */
export const clausesVisitor: Visitor<Context> = {
  Function: {
    enter(path, context) {
      if (!hasHead(path)) return;
      exposeClauses(path.node);
      checkIt(path, context);
    },
    exit(path) {
      if (hasHead(path)) reclaimClauses(path.node);
    },
  },
};

/** Lowers each function that still has its head when the other visitors are done with it. */
export const functionsVisitor: Visitor<Context> = {
  Function: {
    exit(path, context) {
      if (hasHead(path)) lowerFunction(path, context);
    },
  },
  TSDeclareMethod: { exit: lowerBodiless },
  TSDeclareFunction: { exit: lowerBodiless },
  ReturnStatement: {
    exit(path, context) {
      const owner = path.getFunctionParent()?.node;
      if (owner?.returnType && isFunqFunction(owner)) context.notesOn(owner).returns.push(path);
    },
  },
  CallExpression: {
    exit(path, context) {
      if (isSpecialCall(path.node) && path.node.funq.form === "yield") lowerYield(path, context);
    },
  },
  AssignmentExpression: (path, context) => checkAssignment(path, path.node.left, context),
  UpdateExpression: (path, context) => checkAssignment(path, path.node.argument, context),
  ForXStatement: (path, context) => checkAssignment(path, path.node.left, context),
};
