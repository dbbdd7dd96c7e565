/** `fun`, `method` and their kin, as TypeScript's own functions and methods. */
import type * as t from "@babel/types";
import type { FunqFunction } from "@funq/parser";
import { functionTraits, invocantNameOf, isConstructor } from "../../analyze/types/heads.ts";
import { ANYTHING, endOf, standIn, startOf, textOf, type Code } from "./code.ts";
import {
  inRole,
  isMember,
  keyCode,
  modifiedMembers,
  returnTypeOf,
  signatureOf,
  type FunctionPath,
} from "./heads.ts";
import { implicitBindings } from "./implicit.ts";
import { clausesOf, traitCheck } from "./parameters.ts";
import type { Rewriter } from "./rewriter.ts";
import { listOfSlots } from "./signatures.ts";

/** What a variant of a multi has differently. */
export interface Overrides {
  name?: Code;
  /** Statements for the start of the body. */
  prelude?: Code;
  /** An expression for what `next` gives. */
  nextResult?: string;
}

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

export function traitChecks(view: Rewriter, { funq: head }: FunqFunction): Code {
  const type = `(fn: any, info: import("${view.facts.runtime}").Info) => unknown`;
  return [
    functionTraits(head).map((trait) => traitCheck(view, trait, type)),
    head.options.traits?.map((name) => `void ${name}; `),
  ];
}

/** A body, after the statements that stand for its head. A constructor's must be `isFlat`. */
export function blockOf(
  view: Rewriter,
  body: t.BlockStatement,
  start: Code,
  prelude: Code,
  isFlat = false,
): Code {
  const statements = view.inside(body);
  const brace = (text: string, start: number): Code =>
    view.source[start] === text ? view.verbatim({ start, end: start + 1 }) : text;
  // In blocks of their own, the body's names hide nothing from the clauses, nor these a parameter.
  const inside =
    isFlat || !textOf(prelude)
      ? [start, prelude, statements]
      : [start, "{ ", prelude, "{", statements, "} }"];
  return [brace("{", startOf(body)), inside, brace("}", endOf(body) - 1)];
}

/** Everything after the name. `arrow` goes before the body. */
function callableOf(view: Rewriter, path: FunctionPath, overrides: Overrides, arrow = ""): Code {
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
    invocant && clausesOf(view, invocant, invocantNameOf(node.funq), path),
    overrides.prelude,
  ];
  const body = blockOf(view, node.body as t.BlockStatement, start, prelude, isConstructor(node));
  return [head, returns && [": ", returns], `${arrow} `, body];
}

function nameOf(view: Rewriter, path: FunctionPath): Code {
  const { node } = path;
  if (!isMember(node)) {
    const id = node.funq.variantName ?? ("id" in node && node.id);
    return id && view.copy(id);
  }
  // A modifier adds no member, and neither does a key that is any string.
  if (modifiedMembers(view, path).length > 0) return '["" as string]';
  return [keyCode(view, node), node.optional && "?"];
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
