/** `multi`. Each variant is lowered as it is left, and the multi when its block or class is. */
import type { NodePath, Visitor } from "@babel/traverse";
import type * as t from "@babel/types";
import { isSpecialCall } from "@funq/parser";
import type { Multi, Variant } from "../../analyze/dispatch/multis.ts";
import type { Path } from "../../analyze/modules/paths.ts";
import { Context } from "../context.ts";
import { enclosingMethod } from "../objects/method.ts";
import type { NextCalls } from "./continuation.ts";
import { lowerDeclarations, placeVariant, type Declared } from "./declarations.ts";
import { lowerMembers } from "./members.ts";
import { lowerVariant, type LoweredVariant } from "./variant.ts";

export class Multis {
  readonly #context: Context;
  readonly #written = new Map<Path, [Multi, Variant]>();
  readonly #lowered = new Map<Multi, LoweredVariant[]>();
  /** By the variant. */
  readonly #calls = new Map<t.Node, NextCalls>();

  constructor(context: Context) {
    this.#context = context;
    for (const multi of [...context.analysis.multis.values()].flat()) {
      for (const variant of multi.variants)
        this.#written.set(variant.signature.scope, [multi, variant]);
      this.#lowered.set(multi, []);
    }
  }

  visitor(): Visitor<Context> {
    const finish = { exit: (path: NodePath): void => this.finish(path) };
    return {
      Function: { exit: (path) => this.#lower(path) },
      CallExpression: { exit: (path) => this.#noteNext(path) },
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
    const context = this.#context;
    const { node } = owner;
    const groups = (context.analysis.multis.get(node) ?? []).flatMap((multi) => {
      const variants = this.#lowered.get(multi);
      this.#lowered.delete(multi);
      return variants ? [{ ...multi, variants }] : [];
    });
    if (node.type !== "ClassBody" && node.type !== "ObjectExpression") {
      for (const group of groups)
        lowerDeclarations(group, group.variants as Declared[], owner, context);
    } else if (groups.length > 0) lowerMembers(node, groups, context);
  }

  #lower(path: NodePath): void {
    const context = this.#context;
    const signature = context.signatureAt(path);
    const [multi, written] = (signature && this.#written.get(signature.scope)) ?? [];
    if (!signature || !multi || !written) return;
    const variant = lowerVariant(written, signature, this.#calls.get(path.node), context);
    this.#lowered
      .get(multi)
      ?.push("key" in path.node ? variant : placeVariant(variant, multi.name, context));
  }

  /** How it is lowered depends on the form that the whole variant takes. */
  #noteNext(path: NodePath<t.CallExpression>): void {
    const { node } = path;
    if (!isSpecialCall(node) || node.funq.form !== "next") return;
    const method = enclosingMethod(path, this.#context);
    if (!method.head.multi) return;
    const owner = method.path.node;
    const uses = this.#calls.get(owner) ?? {
      variable: this.#context.names.unique("call"),
      calls: [],
    };
    this.#calls.set(owner, uses);
    uses.calls.push({ node, received: () => method.received(path) });
  }
}
