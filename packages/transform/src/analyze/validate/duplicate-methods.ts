import type * as t from "@babel/types";
import { compileError, isFunqFunction } from "@funq/parser";
import { lineOf } from "../../support/source-text.ts";
import { memberKey } from "../dispatch/multis.ts";
import { nameOf } from "../modules/naming.ts";
import { childPath, type Path } from "../modules/paths.ts";
import { isModifier } from "../types/heads.ts";
import type { Context } from "./context.ts";

function definesMethod(node: t.Node): boolean {
  const { kind, computed, key } = node as Partial<t.ClassMethod>;
  if (!/^(Class|Object)Method$/.test(node.type) || kind !== "method") return false;
  // A call may give another key each time.
  if (computed && key?.type.endsWith("CallExpression")) return false;
  return !isFunqFunction(node) || !(node.funq.multi || isModifier(node.funq));
}

/** The later of two methods with one name silently replaces the earlier. */
export function warnOfDuplicateMethods(
  holder: Path<t.ClassBody | t.ObjectExpression>,
  { warn }: Context,
): void {
  const members: t.Node[] =
    holder.node.type === "ClassBody" ? holder.node.body : holder.node.properties;
  if (!members.some(isFunqFunction)) return;
  const seen = new Map<string | undefined, Path>();
  for (const node of members.filter(definesMethod)) {
    const [key, path] = [memberKey(node, holder), childPath(holder, node)];
    const earlier = seen.get(key);
    if (earlier && [earlier.node, node].some(isFunqFunction)) {
      const place = isFunqFunction(node) ? node.funq : node;
      warn(compileError("method_duplicate", place, nameOf(path), lineOf(earlier.node)), [
        earlier,
        path,
      ]);
    }
    seen.set(key, path);
  }
}
