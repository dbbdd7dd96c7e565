/** What a modifier or a role's requirement cannot apply to. */
import type * as t from "@babel/types";
import { compileError, isFunqFunction, isRole, type FunctionHead } from "@funq/parser";
import { keyOf } from "../../support/literals.ts";
import { nameOf } from "../modules/naming.ts";
import type { Path } from "../modules/paths.ts";
import { isModifier, isWrapper } from "../types/heads.ts";
import type { Context } from "./context.ts";

type Member = t.ClassMethod & { funq: FunctionHead };

const keysOf = (node: Member): { key: t.Node; computed?: boolean | null }[] => [
  node,
  ...node.funq.moreKeys,
];
const wordOf = ({ funq }: Member): string => funq.word?.name ?? funq.keyword;

export function checkModifiers(
  { node: { body }, parent }: Path<t.ClassBody>,
  { report }: Context,
): void {
  const members = body.filter(
    (each): each is Member =>
      isFunqFunction(each) &&
      (each.type === "TSDeclareMethod"
        ? isRole(parent?.node ?? {})
        : isModifier(each.funq) || each.funq.keyword === "override"),
  );
  const owner = (members[0] && nameOf(parent as Path)) || "this class";
  for (const node of members) {
    const [decorator] = node.funq.keyword === "override" ? [] : (node.decorators ?? []);
    if (decorator) report(compileError("modifier_decorated", decorator, wordOf(node), owner));
    for (const keyed of keysOf(node)) {
      const name = keyOf(keyed) as string;
      if (keyed.key.type === "PrivateName" && !isWrapper(node.funq)) {
        report(compileError("modifier_private_parent", keyed.key, wordOf(node), name, owner));
      } else if (name === "constructor" && !node.static) {
        report(compileError("modifier_on_constructor", keyed.key, wordOf(node), owner));
      }
    }
  }
  const methods = body.filter(
    (each): each is t.ClassPrivateMethod =>
      each.type === "ClassPrivateMethod" &&
      each.kind === "method" &&
      !(members as t.Node[]).includes(each),
  );
  for (const node of members.filter(({ funq }) => isWrapper(funq))) {
    for (const keyed of keysOf(node).filter(({ key }) => key.type === "PrivateName")) {
      const name = keyOf(keyed) as string;
      const target = methods.find((each) => keyOf(each) === name);
      if (!target || !target.static !== !node.static)
        report(compileError("modifier_private_target", keyed.key, wordOf(node), name, owner));
    }
  }
}
