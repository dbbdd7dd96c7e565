/** One variant of a multi, among the others. */
import type * as t from "@babel/types";
import type { Overload } from "../../analyze/dispatch/overloads.ts";
import { isConstructor } from "../../analyze/types/heads.ts";
import { ANYTHING, marked, textOf, unionOf, type Code, type Range } from "./code.ts";
import { functionOf, modifiersOf } from "./functions.ts";
import { resultOf } from "./functions.ts";
import { isMember, keyCode, returnTypeOf, signatureOf, type FunctionPath } from "./heads.ts";
import { mentions, type Rewriter } from "./rewriter.ts";
import { listOfSlots } from "./signatures.ts";
import type { Candidate } from "./unions.ts";

/** What TypeScript says of a name that has several bodies, or only some of a parent's overloads. */
const OVERLOAD_ERRORS = [
  2300, 2323, 2383, 2384, 2385, 2389, 2390, 2391, 2392, 2393, 2394, 2416, 2417, 4114,
];

export interface Variant extends Overload {
  path: FunctionPath;
  /** With its `export`. */
  statement: t.Node;
  /** The comments before it, which move with it. */
  comments: Range;
}

export interface Group {
  /** The most specific first. */
  sorted: Variant[];
  /** `export `, or nothing. */
  prefix: string;
  name: string;
  link: number;
  /** The type that lists the signatures which the multi inherits or imports. */
  foreign: string | undefined;
}

export function nameOf(view: Rewriter, { node }: FunctionPath): Code {
  return isMember(node) ? keyCode(view, node) : view.verbatim(node.funq.variantName ?? {});
}

/** The variants that may run when `variant` declines its arguments, or calls `next`. */
function successorsOf(variant: Variant, { sorted }: Group): Variant[] {
  const later = sorted
    .slice(sorted.indexOf(variant) + 1)
    .filter((each) => variant.rivals.has(each.variant));
  const sure = later.find((each) => !each.guarded && variant.coveredBy.has(each.variant));
  return later.filter(
    (each, at) => !sure || at <= later.indexOf(sure) || sure.overtakers.has(each.variant),
  );
}

/** The other variants that may run when TypeScript takes the overload of `variant`. */
function substitutesOf(variant: Variant, group: Group): Variant[] {
  const successors = variant.guarded ? successorsOf(variant, group) : [];
  return group.sorted.filter(
    (each) => successors.includes(each) || variant.overtakers.has(each.variant),
  );
}

const isPredicate = (type: string): boolean => /^(asserts\s+\w|[\w$]+\s+is\s)/.test(type);
const annotationOf = (view: Rewriter, { path }: Variant): string =>
  textOf(returnTypeOf(view, path.node));

/**
 * The checker cannot tell whether a `where` or a subset will hold, so what a call gives may also
 * come from a variant further down.
 */
export function declaredResult(view: Rewriter, variant: Variant, group: Group): string | undefined {
  const own = annotationOf(view, variant);
  const others = substitutesOf(variant, group).filter(({ path }) => !path.node.typeParameters);
  if (!own || others.length === 0) return own || undefined;
  const all = [own, ...others.map((each) => annotationOf(view, each)).filter(Boolean)];
  return all.some(isPredicate) ? own : unionOf(all);
}

/** A result that depends on the multi's own cannot be inferred from outside its variant. */
export function outsideResult(view: Rewriter, { path }: Variant, group: Group): string {
  const { node } = path;
  const body = view.written((node as t.Function).body);
  // `Math.sign` is no use of a function `sign`.
  const code = isMember(node) ? body : body.replace(/(?<!\.)\.\s*[\w$]+/g, "");
  const isRecursive = view.callsNext.has(node) || mentions(code, group.name);
  return isRecursive && !node.returnType ? ANYTHING : resultOf(view, path);
}

const anyOf = (values: string[]): string =>
  [...new Set(values)].reduceRight((rest, value) => `${ANYTHING} ? ${value} : ${rest}`);

/** A variant's signature after the name, with no body. */
export function bodilessOf(view: Rewriter, { path }: Variant, returns: string): string {
  const { node } = path;
  const variables = textOf(node.typeParameters && view.copy(node.typeParameters));
  const list = listOfSlots(view, signatureOf(view, path).slots);
  return `${variables}(${list})${isConstructor(node) ? "" : `: ${returns}`};`;
}

/** `canWiden` is false where there can be no signature without a body. */
export function variantOf(
  view: Rewriter,
  variant: Variant,
  group: Group,
  { name, canWiden = true }: { name?: string; canWiden?: boolean } = {},
): Code {
  const { path } = variant;
  const { node } = path;
  const widens = !node.returnType && !node.generator && !isConstructor(node);
  const successors = view.callsNext.has(node) ? successorsOf(variant, group) : [];
  const results = successors.map((each) => outsideResult(view, each, group));
  const mayRunOut = successors.every((each) => each.guarded);
  const nextResult = anyOf(
    mayRunOut ? [...results, group.foreign ? ANYTHING : "undefined"] : results,
  );
  const known = (widens ? substitutesOf(variant, group) : [])
    .map((each) => outsideResult(view, each, group))
    .filter((result) => result !== ANYTHING);
  const prelude = known.length > 0 && `if (${ANYTHING}) return ${anyOf(known)}; `;

  const declared = declaredResult(view, variant, group);
  const own = marked(nameOf(view, path), {
    quiet: node.type === "ObjectMethod" || OVERLOAD_ERRORS,
    link: group.link,
  });
  return [
    view.verbatim(variant.comments),
    canWiden &&
      declared !== undefined &&
      declared !== annotationOf(view, variant) && [
        group.prefix + modifiersOf(path),
        marked(own, { quiet: true }),
        bodilessOf(view, variant, declared),
      ],
    group.prefix,
    functionOf(view, path, { name: name ?? own, prelude, nextResult }),
  ];
}

/** For a union, a type parameter is as good as its constraint. */
export function candidateOf(view: Rewriter, variant: Variant, group: Group): Candidate {
  const { typeParameters } = variant.path.node;
  const variables =
    typeParameters?.type === "TSTypeParameterDeclaration" ? typeParameters.params : [];
  const erased = (type: string): string =>
    variables.reduceRight(
      (text, { name, constraint }) =>
        text.replace(/[\p{ID_Continue}$]+/gu, (word) =>
          word !== name ? word : constraint ? `(${textOf(view.copy(constraint))})` : "any",
        ),
      type,
    );
  const { slots } = signatureOf(view, variant.path);
  const returns = declaredResult(view, variant, group);
  return {
    slots: slots.map((slot) => ({ ...slot, type: erased(slot.type) })),
    returns: returns && (isPredicate(returns) ? "boolean" : erased(returns)),
  };
}
