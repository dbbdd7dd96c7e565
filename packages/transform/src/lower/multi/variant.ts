/** Lowers one variant, to a function that leaves out the checks by which it was chosen. */
import { clip } from "../../../../runtime/src/internal.ts";
import type { Variant } from "../../analyze/dispatch/multis.ts";
import { choosers, isNamed } from "../../analyze/dispatch/parameters.ts";
import { isConstructor } from "../../analyze/types/heads.ts";
import { constantOf } from "../../support/literals.ts";
import { partsOfFunction, usesReceiver } from "../../support/receiver.ts";
import type { Context } from "../context.ts";
import { lowerBody } from "../functions/body.ts";
import { standardChecks, type Checks } from "../functions/checks.ts";
import { removeHead } from "../functions/index.ts";
import { constant } from "../nodes.ts";
import type { PlacedSignature } from "../signature.ts";
import { Descriptor } from "../v2/descriptor.ts";
import { bindThenRun, mustBindFirst } from "./bind-then-run.ts";
import { continueThroughRuntime, takeContinuation, type NextCalls } from "./continuation.ts";
import { buildTest, type VariantTest } from "./guard.ts";
import { shortcutFor, type Shortcut } from "./shortcuts.ts";

export interface LoweredVariant extends Variant {
  signature: PlacedSignature;
  descriptor: Descriptor;

  /** The name of its function. */
  run: string;
  /** For messages. */
  text: string;
  test: VariantTest | undefined;
  staged: boolean;
  shortcut: Shortcut | undefined;

  usesThis: boolean;
  /** Whether it is `async`, and no generator. */
  promises: boolean;
}

/** The checks that are left once the dispatcher has chosen the variant. */
function remainingChecks(
  signature: PlacedSignature,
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
        (context.summaries.isExact(type) || constantOf(node.defaultValue) === undefined);
      return chooses(index) && !checksDefault ? [] : standard.type(parameter, name);
    },
    where: (parameter, ...rest) =>
      chooses(parameter.index) ? [] : standard.where(parameter, ...rest),
  };
}

export function lowerVariant(
  variant: Variant,
  signature: PlacedSignature,
  next: NextCalls | undefined,
  context: Context,
): LoweredVariant {
  const { path, head, name, owner } = signature;
  const { node } = path;
  const descriptor = new Descriptor(signature, context);
  descriptor.located = true;
  descriptor.reference();
  if (variant.rule === "arity") descriptor.extras.boundary = constant(0);

  // `_collide_Ship_Body` says more in a stack or a profile than `_collide3` does.
  const typeNames = choosers(signature).map(({ type }) => type?.text ?? "any");
  const run = context.names.unique([name, ...typeNames].join("_"));

  const written = head.signature ? context.text(head.signature) : "(...)";
  const text = `${owner ? owner + "." : ""}${name}${clip(written.replace(/^\( /, "(").replace(/,? \)$/, ")"), 160)}`;
  const promises = !!node.async && !node.generator;
  const shortcut = shortcutFor(signature, !!next, context);
  const staged = !shortcut && (!!next || mustBindFirst(signature, context));
  const test = buildTest(signature, descriptor, { name: run, withWhere: !staged }, context);
  const checks = remainingChecks(signature, descriptor, context);
  if (next && !shortcut) continueThroughRuntime(next, context);
  if (staged) bindThenRun(signature, descriptor, checks, next?.variable, context);
  else lowerBody(signature, descriptor, checks, context);
  removeHead(node, context);
  if (next && shortcut) takeContinuation(signature, run, next, context);

  const functions = test ? [node, test.declaration] : [node];
  return {
    ...variant,
    signature,
    descriptor,
    run,
    text,
    test,
    staged,
    shortcut,
    promises,

    usesThis: isConstructor(node) || usesReceiver(functions.flatMap(partsOfFunction)),
  };
}
