/**
 * A stub may follow a tree of tests that the compiler made from what other files said of their
 * classes. Those files can change, so the tree is used only if the real classes are related that way.
 */
import { ancestryFrom } from "../../hierarchy/ancestry.ts";
import { nativeSource } from "../../types/instance.ts";
import type { Multi, Variant } from "../model.ts";
import { outlineOf } from "../rule/arguments.ts";
import { probeFor } from "./tables.ts";

export interface NamedClasses {
  /** In the order in which the variants first name them. */
  prototypes: object[];
  /**
   * The classes that each parameter names, and then the steps from each class up to each other, as
   * `0 1|2,1 1/0 - -,1 0 -,1 - 0`. A stored format.
   */
  relations: string;
}

export function namedClasses(variants: readonly Variant[]): NamedClasses {
  const parameters = variants.map(outlineOf).map(({ data, at }) =>
    data.params.map((_, index) =>
      (at(index)?.ways ?? []).flatMap(({ type, base, sure }) =>
        // `instanceof` does not know the built-ins of another realm.
        sure && type.kind === "instance" && !nativeSource(type.class) ? [base as object] : [],
      ),
    ),
  );
  const prototypes = [...new Set(parameters.flat(2))];
  const numbers = (bases: object[]): string =>
    bases.map((base) => prototypes.indexOf(base)).join("|");
  const uses = parameters.map((each) => each.map(numbers).join(" "));
  const steps = prototypes
    .map((each) => ancestryFrom(each))
    .map((ancestry) => prototypes.map((above) => ancestry.get(above) ?? "-").join(" "));
  return { prototypes, relations: `${uses.join()}/${steps.join()}` };
}

/** Gives a multi its `classes` at the first call, if they have these `relations`. */
export function assumeClasses(multi: Multi, relations: string): Multi {
  const { cached } = multi;
  multi.cached = (args, step) => {
    const found = namedClasses(multi.compiled);
    if (found.relations === relations) multi.classes = found.prototypes.map(probeFor);
    multi.cached = cached;
    multi.cached?.(args, step);
  };
  return multi;
}
