/**
 * Roles and modifiers become standard classes and functions on the way in, so that the other
 * visitors see nothing special. `(...)`, `super(…)`, `next`, `orig` and `inner` are lowered on the way out.
 */
import type { Visitor } from "@babel/traverse";
import { isForward, isRole, isSpecialCall } from "@funq/parser";
import type { Context } from "../context.ts";
import { spread } from "../nodes.ts";
import { lowerInner } from "./inner.ts";
import { enclosingMethod } from "./method.ts";
import { lowerModifiers } from "./modifiers.ts";
import { lowerNext } from "./next.ts";
import { lowerOrig, noteOrig } from "./orig.ts";
import { lowerDefaultRole, lowerOwnStatic, lowerRole } from "./roles.ts";
import { lowerSuper } from "./super.ts";

export const objectsVisitor: Visitor<Context> = {
  ExportDefaultDeclaration(path, context) {
    if (isRole(path.node.declaration)) lowerDefaultRole(path, path.node.declaration, context);
  },
  ClassDeclaration(path, context) {
    if (isRole(path.node)) lowerRole(path, path.node, context);
  },
  ClassBody: lowerModifiers,
  Identifier(path, context) {
    if (path.node.name === "orig") noteOrig(path, context);
    else if (path.node.extra?.funqStaticOf) lowerOwnStatic(path, context);
  },
  ObjectMethod: { exit: lowerOrig },
  CallExpression: {
    exit(path, context) {
      const { node } = path;
      const form = isSpecialCall(node) ? node.funq.form : undefined;
      const forwards = !!node.arguments[0] && isForward(node.arguments[0]);
      if (forwards || form === "next" || form === "super") {
        const method = enclosingMethod(path, context);
        // In a variant, `next` means the next variant.
        if (form === "next" && method.head.multi) return;
        if (forwards) node.arguments = [spread(method.received(path))];
        if (form === "super") lowerSuper(path, method, context);
        else if (form === "next") lowerNext(path, method, context);
      } else if (node.callee.type === "Identifier" && node.callee.name === "inner") {
        lowerInner(path, context);
      }
    },
  },
};
