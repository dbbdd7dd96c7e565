/** Where `next`, `super(…)`, `orig`, `inner` and `(...)` cannot stand. */
import type * as t from "@babel/types";
import {
  compileError,
  isForward,
  isFunqFunction,
  isSpecialCall,
  type FunctionHead,
} from "@funq/parser";
import { hasOwnReceiver } from "../../support/receiver.ts";
import { textIn, type Path } from "../modules/paths.ts";
import { isReference, nearestDeclared } from "../modules/scopes.ts";
import { isConstructor, takesInner } from "../types/heads.ts";
import type { Context } from "./context.ts";

interface Enclosing {
  node: t.Function & { funq?: FunctionHead };
  inSignature: boolean;
}

/** The nearest function around `path` that `accepts` takes. A member's key is outside it. */
function enclosing(path: Path, accepts: (node: t.Node) => boolean): Enclosing | undefined {
  for (let part = path; part.parent; part = part.parent) {
    const node = part.parent.node as t.ClassMethod;
    const isOutside = part.node === node.key || part.node.type === "Decorator";
    if (!isOutside && accepts(node)) return { node, inSignature: part.node !== node.body };
  }
  return undefined;
}

/** For a word that is special only where nothing declares it. */
function checkWord(
  path: Path,
  word: string,
  accepts: (head: FunctionHead) => boolean,
  { report }: Context,
): void {
  const owner = enclosing(path, (node) => isFunqFunction(node) && accepts(node.funq));
  if (owner?.inSignature && !nearestDeclared(path, word)?.variable) {
    report(compileError("redispatch_in_signature", path.node, word));
  }
}

export function checkOrig(path: Path, context: Context): void {
  if (isReference(path)) checkWord(path, "orig", ({ keyword }) => keyword === "around", context);
}

/** Gives the variant whose `next` the call is, if any. */
export function checkCall(path: Path<t.CallExpression>, context: Context): t.Node | undefined {
  const { node } = path;
  const form = isSpecialCall(node) ? node.funq.form : undefined;
  const forwards = !!node.arguments[0] && isForward(node.arguments[0]);
  if (!forwards && form !== "next" && form !== "super") {
    if (node.callee.type === "Identifier" && node.callee.name === "inner")
      checkWord(path, "inner", takesInner, context);
    return undefined;
  }
  const owner = enclosing(path, (each) => isFunqFunction(each) && hasOwnReceiver(each));
  if (!owner) return undefined;
  const goesToVariant = form === "next" && !!owner.node.funq?.multi;
  const callee = textIn(path, node.callee);
  if (owner.inSignature) {
    context.report(
      goesToVariant && !forwards
        ? compileError("multi_next_in_signature", node)
        : compileError("redispatch_in_signature", node, callee),
    );
  } else if (form === "next" && !goesToVariant && isConstructor(owner.node)) {
    context.report(compileError("next_in_constructor", node, callee));
  }
  return goesToVariant ? owner.node : undefined;
}
