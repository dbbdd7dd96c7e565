/** `multi`. Each variant is lowered as it is left, and the multi when its block or class is. */
import type { NodePath, Visitor } from "@babel/traverse";
import type * as t from "@babel/types";
import { compileError, isFunqFunction, isSpecialCall } from "@funq/parser";
import { isConstructor, type FunctionPath } from "../../resolve/signature.ts";
import type { Context } from "../context.ts";
import { nameOf, ownerOf } from "../functions/naming.ts";
import { at, constant, id, replace } from "../nodes.ts";
import { refuseConflicts } from "./conflicts.ts";
import { lowerDeclarations, placeVariant, statementOf, type Declared } from "./declarations.ts";
import { lowerMembers, memberKey, refuseOtherMembers, type Group } from "./members.ts";
import { lowerVariant } from "./variant.ts";

function isVariant(path: NodePath | null | undefined): path is FunctionPath {
  return !!path && isFunqFunction(path.node) && !!path.node.funq.multi;
}

function hasMembers(node: t.Node): node is t.ClassBody | t.ObjectExpression {
  return node.type === "ClassBody" || node.type === "ObjectExpression";
}

/** The class body, object literal, block or `switch` whose variants of one name make a multi. */
function ownerNode(path: NodePath): t.Node {
  const list = statementOf(path).parentPath as NodePath;
  return list.isSwitchCase() ? list.parent : list.node;
}

export class Multis {
  readonly #context: Context;
  readonly #groups = new Map<t.Node, Map<string, Group>>();
  /** For each variant that uses `next`, the variable that holds its call. */
  readonly #calls = new Map<t.Node, string>();
  readonly #groupOf = new Map<t.Node, Group>();

  constructor(context: Context) {
    this.#context = context;
  }

  visitor(): Visitor<Context> {
    const finish = { exit: (path: NodePath): void => this.finish(path) };
    return {
      Function: {
        enter: (path) => void (isVariant(path) && this.#join(path)),
        exit: (path) => void (isVariant(path) && this.#lower(path)),
      },
      CallExpression: { exit: (path) => this.#lowerNext(path) },
      BlockStatement: finish,
      StaticBlock: finish,
      TSModuleBlock: finish,
      SwitchStatement: finish,
      ClassBody: finish,
      ObjectExpression: finish,
    };
  }

  /** Makes the multis of a block, a class or an object, all of whose variants have been lowered. */
  finish(owner: NodePath): void {
    const groups = this.#groups.get(owner.node);
    if (!groups) return;
    this.#groups.delete(owner.node);
    const context = this.#context;
    const { node } = owner;
    const all = [...groups.values()];
    for (const { name, variants } of all) refuseConflicts(name, variants, context);
    if (hasMembers(node)) return lowerMembers(node, all, context);
    for (const { name, variants } of all)
      lowerDeclarations(name, variants as Declared[], owner, context);
  }

  #join(path: FunctionPath): void {
    const context = this.#context;
    const owner = ownerNode(path);
    if (hasMembers(owner) && !this.#groups.has(owner)) refuseOtherMembers(owner, context);
    const groups = this.#groups.get(owner) ?? new Map<string, Group>();
    this.#groups.set(owner, groups);
    const own = nameOf(path, context);
    const key = memberKey(path.node, context) ?? own;
    let group = groups.get(key);
    if (!group) {
      const name = isConstructor(path.node) ? `new ${ownerOf(path, context) ?? "class"}` : own;
      groups.set(key, (group = { name, variants: [] }));
    }
    this.#groupOf.set(path.node, group);
  }

  #lower(path: FunctionPath): void {
    const { name, variants } = this.#groupOf.get(path.node) as Group;
    const variant = lowerVariant(path, this.#calls.get(path.node), this.#context);
    variants.push("key" in path.node ? variant : placeVariant(variant, name, this.#context));
  }

  #lowerNext(path: NodePath<t.CallExpression>): void {
    const { node } = path;
    if (!isSpecialCall(node) || node.funq.form !== "next") return;
    const isOwnFunction = (each: NodePath | null): boolean =>
      !!each?.isFunction() && !each.isArrowFunctionExpression();
    const part = path.find((each) => isOwnFunction(each.parentPath));
    const owner = part?.parentPath;
    if (!isVariant(owner)) return;
    if (part?.key !== "body") throw compileError("multi_next_in_signature", node);
    const context = this.#context;
    const call = this.#calls.get(owner.node) ?? context.names.unique("call");
    this.#calls.set(owner.node, call);
    const args = node.arguments as t.Expression[];
    const { actual } = node.funq;
    replace(node, (old) =>
      at(old, context.callHelper("nextVariant", id(call), constant(actual), ...args)),
    );
  }
}
