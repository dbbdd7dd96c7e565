import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import type { FunctionHead } from "@funq/parser";
import { functionTraits } from "../analyze/types/heads.ts";
import type { ResolvedSignature } from "../analyze/types/signature.ts";
import { at, id } from "./nodes.ts";

export type FunctionPath = NodePath<t.Function> & { node: t.Function & { funq: FunctionHead } };

/** A signature with its function's place in the tree that is being lowered. */
export interface PlacedSignature extends ResolvedSignature {
  path: FunctionPath;
  /** The functions to apply, those of the keyword first. */
  traits: t.Expression[];
}

export function placed(signature: ResolvedSignature, path: NodePath): PlacedSignature {
  const { head, hasTraits } = signature;
  const shared = (head.options.traits ?? []).map((name) => at(head.word ?? {}, id(name)));
  const traits = hasTraits
    ? [...shared, ...functionTraits(head).map((each) => each.expression)]
    : [];
  return { ...signature, path: path as FunctionPath, traits };
}
