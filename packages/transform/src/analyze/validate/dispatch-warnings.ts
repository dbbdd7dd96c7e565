/** Mistakes in a multi that would otherwise show only at a call, or never. */
import { compileError } from "@funq/parser";
import * as runtime from "../../../../runtime/src/internal.ts";
import { dottedName } from "../../support/babel-versions.ts";
import { lineOf } from "../../support/source-text.ts";
import type { DeclaredTypes } from "../dispatch/declared-types.ts";
import type { Multi, Variant } from "../dispatch/multis.ts";
import { choosers, isNamed } from "../dispatch/parameters.ts";
import { standIn, typesIn } from "../dispatch/stand-ins.ts";
import { tiesOf } from "../dispatch/ties.ts";
import { unreachableOf } from "../dispatch/unreachable.ts";
import type { Path } from "../modules/paths.ts";
import { declaredBy } from "../modules/scopes.ts";
import { hasTrait } from "../types/heads.ts";
import type { Context } from "./context.ts";
import type * as t from "@babel/types";

/** Each two are compared. */
const MOST_VARIANTS = 256;

interface Entry {
  variant: Variant;
  standIn: runtime.Variant;
  parts: runtime.Type[];
}

/** The multi that a call may give a handler, a dispatcher or another variant, by its last name. */
export function steeredBy({ callee, arguments: [first] }: t.CallExpression): string | undefined {
  const isSteering = /^(resolveAmbiguous|setDispatcher|addVariant)$/.test(
    dottedName(callee)?.at(-1) ?? "",
  );
  return isSteering && first ? dottedName(first)?.at(-1) : undefined;
}

/** Whether it has variants that its own text does not show. */
function isOpen({ namesake }: Multi, holder: Path): boolean {
  const owner = holder.node.type === "ClassBody" ? (holder.parent?.node as t.Class) : undefined;
  return !!namesake || !!owner?.superClass;
}

function isCertain({ variant, parts }: Entry, types: DeclaredTypes): boolean {
  const isKnown = (type: runtime.Type): boolean =>
    type.kind === "instance" || type.kind === "subclass"
      ? types.isCertain(type.class)
      : type.kind !== "schema";
  const isSimple = choosers(variant.signature).every(
    (each) =>
      !isNamed(each) && !hasTrait(each.node, "coerce") && each.node.defaultOperator !== "||=",
  );
  return isSimple && parts.every(isKnown);
}

/** A `where`, or a rest that is tested as a whole, in a call that leaves nothing out. */
function hasCondition(entry: Entry): boolean {
  const { data, conditions } = runtime.outlineOf(entry.standIn);
  return conditions(data.params.map(() => true)) > 0;
}

const isPlainType = ({ kind }: runtime.Type): boolean =>
  /^(any|primitive|anyPrimitive|object|instance|union)$/.test(kind);

function linesOf(entries: Entry[], standIns: runtime.Variant[]): number[] {
  return entries
    .filter((each) => standIns.includes(each.standIn))
    .map(({ variant }) => lineOf(variant.signature.head));
}

function warnOfUnreachable(
  { name, variants }: Multi,
  entries: Entry[],
  { ancestryOf }: DeclaredTypes,
  context: Context,
): void {
  const all = entries.map((each) => each.standIn);
  const sure = entries.filter((each) => !hasCondition(each)).map((each) => each.standIn);
  const found = unreachableOf(all, sure, (variants[0] as Variant).rule, { ancestryOf });
  for (const entry of entries) {
    const winners = found.get(entry.standIn);
    const { head, scope } = entry.variant.signature;
    if (winners)
      context.warn(compileError("multi_unreachable", head, name, linesOf(entries, winners)), [
        scope,
      ]);
  }
}

/** The classes that the scopes around a multi declare. One with two parents may be all that ties. */
function classesAround(holder: Path, types: DeclaredTypes): Map<object, string> {
  const found = new Map<object, string>();
  for (let scope: Path | undefined = holder; scope; scope = scope.parent) {
    for (const [name, [first]] of declaredBy(scope)) {
      const Class =
        first?.node.type === "ClassDeclaration" && first.node.superClass && types.classOf(first);
      if (Class && types.isCertain(Class)) found.set(Class.prototype, name);
    }
  }
  return found;
}

function warnOfTies(
  { name }: Multi,
  entries: Entry[],
  holder: Path,
  types: DeclaredTypes,
  context: Context,
): void {
  const plain = entries.filter((each) => !hasCondition(each) && each.parts.every(isPlainType));
  const ties =
    plain.length < 2
      ? []
      : tiesOf({
          name,
          rule: "nearest",
          all: entries.map((each) => each.standIn),
          plain: plain.map((each) => each.standIn),
          others: classesAround(holder, types),
          classes: types,
        });
  for (const tie of ties) {
    const tied = entries.filter((each) => tie.variants.includes(each.standIn));
    const { head } = (tied.at(-1) as Entry).variant.signature;
    const call = `${name}(${tie.types.map((each) => each || "_").join(", ")})`;
    context.warn(
      compileError("multi_ambiguous", head, call, linesOf(entries, tie.variants), tie.fix),
      tied.map(({ variant }) => variant.signature.scope),
    );
  }
}

/** Says nothing where it cannot be sure. */
export function warnOfDispatch(
  multi: Multi,
  holder: Path,
  types: DeclaredTypes,
  context: Context,
): void {
  const { variants } = multi;
  const { rule } = variants[0] as Variant;
  if (
    variants.length < 2 ||
    variants.length > MOST_VARIANTS ||
    rule === "arity" ||
    isOpen(multi, holder)
  )
    return;
  const entries = variants.map((variant): Entry => {
    const made = standIn(variant, types.convert, types);
    const parts = made.source().params.flatMap(({ type }) => (type ? typesIn(type) : []));
    return { variant, standIn: made, parts };
  });
  const certain = entries.filter((each) => isCertain(each, types));
  if (!variants.some((each) => each.callsNext)) warnOfUnreachable(multi, certain, types, context);
  // Any other variant might settle a tie.
  if (rule === "nearest" && certain.length === entries.length)
    warnOfTies(multi, entries, holder, types, context);
}
