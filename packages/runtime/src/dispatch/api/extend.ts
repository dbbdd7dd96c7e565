/** Variants that come after a multi was made. */
import { show } from "../../messages/show.ts";
import { findMulti, refuse } from "./find.ts";
import { titleOf } from "../call/messages.ts";
import type { Multi, Variant } from "../model.ts";
import { identityOf } from "../rule/sameness.ts";

/** Makes a multi, and the methods that inherit from it, choose afresh. */
export function invalidate(multi: Multi): void {
  const { heirs = [] } = multi;
  multi.heirs = undefined;
  multi.reset();
  for (const heir of heirs) heir.deref()?.reset();
}

function merge(multi: Multi, added: readonly Variant[], mayBeReload: boolean): void {
  const earlier = multi.own.map((each) => identityOf(each, multi.rule));
  const incoming = added.map((each) => identityOf(each, multi.rule));
  const own = [...multi.own];
  for (const [at, { signature, declaration }] of incoming.entries()) {
    const variant = added[at] as Variant;
    const index = earlier.findIndex(
      (each, spec) =>
        own[spec] === multi.own[spec] &&
        ((signature && each.signature === signature) ||
          (mayBeReload && declaration && each.declaration === declaration)),
    );
    const replaced = own[index];
    if (replaced) console.warn(`funq: ${titleOf(variant)} replaces ${titleOf(replaced)}`);
    own[replaced ? index : own.length] = variant;
  }
  multi.own = own;
}

export function addVariants(multi: Multi, added: readonly Variant[], mayBeReload = false): void {
  const pending = (multi.pending ??= []);
  pending.push([added, mayBeReload]);
  // If a name is still missing, this throws, and the addition waits for a later call.
  multi.settle ??= () => {
    for (let first; (first = pending[0]); pending.shift()) merge(multi, ...first);
  };
  invalidate(multi);
}

/** `multi` on an imported name. */
export function extendMulti(target: unknown, name: string, variants: Variant[]): void {
  const multi = findMulti(target);
  if (multi) return addVariants(multi, variants, true);
  const fix = "Declare it with `multi` where it is exported, or give these variants another name";
  refuse(
    `Cannot add variants to ${name}: it is no multi, but ${show(target)}. ${fix}`,
    extendMulti,
  );
}
