/** Lowers one variant, to a function that leaves out the checks by which it was chosen. */
import { compileError } from "@funq/parser";
import { clip, type Rule } from "../../../../runtime/src/internal.ts";
import { constantOf } from "../../resolve/literals.ts";
import {
  hasTrait,
  isConstructor,
  type FunctionPath,
  type ResolvedSignature,
} from "../../resolve/signature.ts";
import type { Context } from "../context.ts";
import { lowerBody } from "../functions/body.ts";
import { standardChecks, type Checks } from "../functions/checks.ts";
import { Descriptor } from "../v1/descriptor.ts";
import { removeHead, signatureOf } from "../functions/index.ts";
import { nameOf, ownerOf } from "../functions/naming.ts";
import { constant } from "../nodes.ts";
import { isExact } from "../types/test.ts";
import { buildTest, type VariantTest } from "./guard.ts";
import { choosers, isNamed } from "./parameters.ts";
import { partsOfFunction, usesReceiver } from "./receiver.ts";
import { bindThenRun, mustBindFirst } from "./bind-then-run.ts";

export interface LoweredVariant {
  signature: ResolvedSignature;
  descriptor: Descriptor;
  rule: Rule;
  /** The name of its function. */
  run: string;
  /** For messages. */
  text: string;
  test: VariantTest | undefined;
  staged: boolean;
  /** Whether only the runtime can call it, as one with traits or `next`. */
  indirect: boolean;
  usesThis: boolean;
  /** Whether it is `async`, and no generator. */
  promises: boolean;
  fallback: boolean;
}

function refuseUnchecked(signature: ResolvedSignature, context: Context): void {
  for (const { node, type } of choosers(signature)) {
    const part = type && !hasTrait(node, "assumed") && context.summaries.of(type).unchecked;
    if (!part) continue;
    const start = part.node.start ?? -1;
    const inside = start >= (node.start ?? 0) && start < (node.end ?? 0);
    const place = inside ? part.node : (node.annotation ?? node);
    throw compileError("multi_type_unchecked", place, part.text);
  }
}

/** The checks that are left once the dispatcher has chosen the variant. */
function remainingChecks(
  signature: ResolvedSignature,
  descriptor: Descriptor,
  context: Context,
): Checks {
  const standard = standardChecks(signature, descriptor, context);
  const chooses = (index: number): boolean => !!signature.parameters[index]?.dispatches;
  return {
    ...standard,
    count: () => [],
    names: choosers(signature).some(isNamed) ? undefined : standard.names,
    type(parameter, name) {
      const { node, type, index } = parameter;
      // The dispatcher has not seen a default's value.
      const checksDefault =
        node.defaultValue &&
        type &&
        (isExact(type, context) || constantOf(node.defaultValue) === undefined);
      return chooses(index) && !checksDefault ? [] : standard.type(parameter, name);
    },
    where: (parameter, ...rest) =>
      chooses(parameter.index) ? [] : standard.where(parameter, ...rest),
  };
}

/** `call` names the variable that the variant's uses of `next` read, if it has any. */
export function lowerVariant(
  path: FunctionPath,
  call: string | undefined,
  context: Context,
): LoweredVariant {
  const { node } = path;
  const { options, traits } = node.funq;
  const rule = options.dispatch ?? "nearest";
  const signature = signatureOf(path, context);
  const descriptor = new Descriptor(signature, context);
  descriptor.located = true;
  descriptor.reference();
  if (rule === "arity") {
    for (const parameter of signature.parameters) parameter.dispatches = false;
    descriptor.extras.boundary = constant(0);
  }
  refuseUnchecked(signature, context);

  // `_collide_Ship_Body` says more in a stack or a profile than `_collide3` does.
  const typeNames = choosers(signature).map(({ type }) => type?.text ?? "any");
  const run = context.names.unique([nameOf(path, context), ...typeNames].join("_"));
  const owner = ownerOf(path, context);
  const written = node.funq.signature ? context.resolver.text(node.funq.signature) : "(...)";
  const text = `${owner ? owner + "." : ""}${nameOf(path, context)}${clip(written.replace(/^\( /, "(").replace(/,? \)$/, ")"), 160)}`;
  const promises = !!node.async && !node.generator;
  const staged = !!call || mustBindFirst(signature, context);
  const test = buildTest(signature, descriptor, { name: run, withWhere: !staged }, context);
  const checks = remainingChecks(signature, descriptor, context);
  if (staged) bindThenRun(signature, descriptor, checks, call, context);
  else lowerBody(signature, descriptor, checks, context);
  removeHead(node, context);

  const functions = test ? [node, test.declaration] : [node];
  return {
    signature,
    descriptor,
    rule,
    run,
    text,
    test,
    staged,
    promises,
    indirect: !!call || signature.traits.length > 0,
    usesThis: isConstructor(node) || usesReceiver(functions.flatMap(partsOfFunction), context),
    fallback: traits.some(({ expression }) =>
      context.types.isIdentifier(expression, { name: "default" }),
    ),
  };
}
