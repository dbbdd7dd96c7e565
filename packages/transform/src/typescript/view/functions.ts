/** `fun`, `method` and their kin, as TypeScript's own functions and methods. */
import type * as t from "@babel/types";
import { isRole, type FunqFunction, type Parameter } from "@funq/parser";
import { ANYTHING, endOf, standIn, startOf, textOf, type Code } from "./code.ts";
import { implicitBindings, invocantOf, modifiedMembers } from "./implicit.ts";
import { clausesOf, traitCheck, traitName } from "./parameters.ts";
import type { Path } from "./paths.ts";
import { hasArrayPattern, typeOfPattern } from "./patterns.ts";
import type { Rewriter } from "./rewriter.ts";
import { listOfSlots, viewSignature, type SignatureView } from "./signatures.ts";

export type FunctionPath = Path<FunqFunction>;

/** What a variant of a multi has differently. */
export interface Overrides {
  name?: Code;
  /** Statements for the start of the body. */
  prelude?: Code;
  /** An expression for what `next` gives. */
  nextResult?: string;
}

const NOT_FUNCTIONS = new Set(["default", "q", "qq", "qw", "tag"]);

export const isConstructor = (node: t.Node): boolean =>
  "kind" in node && node.kind === "constructor";

export const isMember = (node: t.Node): node is t.Node & t.ClassMethod => "key" in node;

function impliedType(
  view: Rewriter,
  path: FunctionPath,
  parameter: Parameter,
  at: number,
): string | undefined {
  const { funq: head } = path.node;
  const isRest = parameter.kind === "rest";
  if (head.quoteKind === "tag") {
    return isRest ? "any[]" : at === 0 ? "TemplateStringsArray" : "any";
  }
  if (head.quoteKind) return isRest ? "string[]" : "string";
  const members = modifiedMembers(view, path).map(textOf);
  if (members.length > 0 && !isRest) {
    const isNameable = members.every((member) => /^this(\.[^#]|\[["'])/.test(member));
    if (isNameable)
      return members.map((member) => `Parameters<typeof ${member}>[${at}]`).join(" | ");
  }
  // Here a missing type is a wildcard that was meant.
  const isDeliberate = head.multi || members.length > 0 || path.node.type === "TSDeclareMethod";
  return isDeliberate ? (isRest ? "any[]" : "any") : undefined;
}

export function signatureOf(view: Rewriter, path: FunctionPath): SignatureView {
  const signature = view.signatures.get(path.node) ?? makeSignature(view, path);
  view.signatures.set(path.node, signature);
  return signature;
}

function makeSignature(view: Rewriter, path: FunctionPath): SignatureView {
  const { node } = path;
  const { signature, options, multi } = node.funq;
  const invocant = invocantOf(node);
  const annotation = signature?.invocant?.annotation;
  return viewSignature(view, path, signature, {
    implied: (parameter, at) => impliedType(view, path, parameter, at),
    // Which of `[]` and `[head, ...tail]` an array fits is for dispatch to find out.
    widened: ({ target, annotation }) =>
      multi && !annotation && hasArrayPattern(target)
        ? typeOfPattern(view, target, true)
        : undefined,
    canShadow: !isConstructor(node),
    lax: options.arity === "lax",
    receiver: annotation
      ? ["this: ", view.copy(annotation)]
      : invocant && !isMember(node) && "this: any",
    invocant,
  });
}

export function keyOf(view: Rewriter, member: { key: t.Node; computed?: boolean | null }): Code {
  return member.computed
    ? [standIn("[", member.key), view.copy(member.key), "]"]
    : view.copy(member.key);
}

export const inRole = (member: Path): boolean => isRole(member.parent?.parent?.node ?? {});

/** The words before the name, without those that only a body can have. */
export function modifiersOf(path: FunctionPath): string {
  const { node } = path;
  if (!isMember(node)) return "function ";
  const isBodiless = (node.type as string) === "TSDeclareMethod";
  const words = [
    node.accessibility,
    node.static && "static",
    (node.abstract || (isBodiless && inRole(path) && !node.static)) && "abstract",
    (node.override || node.funq.keyword === "override") && !inRole(path) && "override",
  ];
  return words.map((word) => (word ? `${word} ` : "")).join("");
}

export function returnTypeOf(view: Rewriter, node: FunqFunction): Code {
  if (node.returnType?.type !== "TSTypeAnnotation") return undefined;
  const type = node.returnType.typeAnnotation;
  const isPromise = type.type === "TSTypeReference" && view.written(type.typeName) === "Promise";
  // The annotation of an async function may also be that of the resolved value.
  return node.async && !node.generator && !isPromise
    ? [standIn("Promise", type), "<Awaited<", view.copy(type), ">>"]
    : view.copy(type);
}

function traitChecks(view: Rewriter, { funq: head }: FunqFunction): Code {
  const type = `(fn: any, info: import("${view.facts.runtime}").Info) => unknown`;
  return [
    head.traits
      .filter((trait) => !NOT_FUNCTIONS.has(traitName(trait)))
      .map((trait) => traitCheck(view, trait, type)),
    head.options.traits?.map((name) => `void ${name}; `),
  ];
}

/** Everything after the name. `arrow` goes before the body. */
export function callableOf(
  view: Rewriter,
  path: FunctionPath,
  overrides: Overrides,
  arrow = "",
): Code {
  const { node } = path;
  const { list, prelude } = signatureOf(view, path);
  const returns = returnTypeOf(view, node);
  const head = [node.typeParameters && view.copy(node.typeParameters), "(", list, ")"];
  // TypeScript has no abstract static method.
  const isStaticRequirement = isMember(node) && node.static && inRole(path);
  if (!("body" in node) || !node.body)
    return [head, ": ", returns ?? "any", isStaticRequirement ? " { throw 0; }" : ";"];

  const invocant = node.funq.signature?.invocant;
  const start = [
    traitChecks(view, node),
    implicitBindings(view, path, overrides.nextResult),
    invocant && clausesOf(view, invocant, invocantOf(node)),
    overrides.prelude,
  ];
  const { body } = node;
  const statements = view.inside(body);
  const brace = (text: string, start: number): Code =>
    view.source[start] === text ? view.verbatim({ start, end: start + 1 }) : text;
  // In blocks of their own, the body's names hide nothing from the clauses, nor these a parameter.
  const inside =
    isConstructor(node) || !textOf(prelude)
      ? [start, prelude, statements]
      : [start, "{ ", prelude, "{", statements, "} }"];
  return [
    head,
    returns && [": ", returns],
    `${arrow} `,
    brace("{", startOf(body)),
    inside,
    brace("}", endOf(body) - 1),
  ];
}

function nameOf(view: Rewriter, path: FunctionPath): Code {
  const { node } = path;
  if (!isMember(node)) {
    const id = node.funq.variantName ?? ("id" in node && node.id);
    return id && view.copy(id);
  }
  // A modifier adds no member, and neither does a key that is any string.
  if (modifiedMembers(view, path).length > 0) return '["" as string]';
  return [keyOf(view, node), node.optional && "?"];
}

export function functionOf(view: Rewriter, path: FunctionPath, overrides: Overrides = {}): Code {
  const { node } = path;
  const { funq: head } = node;
  const [async, star] = [node.async ? "async " : "", node.generator ? "*" : ""];
  const words = isMember(node) ? modifiersOf(path) + async + star : `${async}function${star} `;
  const { slots, hidesOuterTypes } = signatureOf(view, path);
  return [
    hidesOuterTypes && `${modifiersOf(path)}constructor(${listOfSlots(view, slots)}); `,
    isMember(node) && node.decorators?.map((decorator) => [view.copy(decorator), "\n"]),
    // What is said at the first word of an overloaded constructor is about the overloading.
    words &&
      (isConstructor(node) && head.multi ? words : standIn(words, head.word ?? head.multi ?? node)),
    overrides.name ?? nameOf(view, path),
    callableOf(view, path, overrides),
  ];
}

/** An expression that has the type of what a function returns. */
export function resultOf(view: Rewriter, path: FunctionPath): string {
  const { node } = path;
  const returns = returnTypeOf(view, node);
  if (node.generator && !returns) return ANYTHING;
  if (returns && !node.typeParameters) return `(${ANYTHING} as ${textOf(returns)})`;
  const arrow = textOf(callableOf(view, path, { nextResult: ANYTHING }, " =>"));
  return `(${node.async ? "async " : ""}${arrow})(...([] as any[]))`;
}

export function viewFunction(view: Rewriter, path: FunctionPath): void {
  const { node, parent } = path;
  const members = parent?.node.type === "ClassBody" ? parent.node.body : [];
  const previous = members[members.indexOf(node as t.ClassMethod) - 1];
  // With the keyword gone, a field that has no semicolon could run on into `[` or `*`.
  if (
    previous &&
    "value" in previous &&
    /[^;]$/.test(view.written(previous)) &&
    startOf(node) < endOf(node)
  ) {
    const gap = { start: previous.end, end: node.start };
    view.replace({ ...gap, end: node.end }, () => [
      ";",
      view.verbatim(gap),
      functionOf(view, path),
    ]);
  }
  view.replace(node, () => functionOf(view, path));
}
