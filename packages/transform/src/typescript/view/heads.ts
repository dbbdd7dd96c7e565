/** A function's name, parameters and result, as TypeScript spells them. */
import type * as t from "@babel/types";
import { isRole, patternOf, type FunqFunction, type Parameter } from "@funq/parser";
import type { Path } from "../../analyze/modules/paths.ts";
import { invocantNameOf, isConstructor, isModifier } from "../../analyze/types/heads.ts";
import { standIn, textOf, type Code } from "./code.ts";
import { hasArrayPattern, typeOfPattern } from "./patterns.ts";
import type { Rewriter } from "./rewriter.ts";
import { viewSignature, type SignatureView } from "./signatures.ts";

export type FunctionPath = Path<FunqFunction>;

export const isMember = (node: t.Node): node is t.Node & t.ClassMethod => "key" in node;

export function keyCode(view: Rewriter, member: { key: t.Node; computed?: boolean | null }): Code {
  return member.computed
    ? [standIn("[", member.key), view.copy(member.key), "]"]
    : view.copy(member.key);
}

export const inRole = (member: Path): boolean => isRole(member.parent?.parent?.node ?? {});

/** `.name` or `[key]` */
export function accessOf(view: Rewriter, member: { key: t.Node; computed?: boolean | null }): Code {
  const isName = /Identifier|PrivateName/.test(member.key.type) && !member.computed;
  return isName ? [".", keyCode(view, member)] : ["[", view.copy(member.key), "]"];
}

/** For a modifier, `this.name` for each method that it wraps. */
export function modifiedMembers(view: Rewriter, { node }: FunctionPath): Code[] {
  if (!isMember(node) || !isModifier(node.funq)) return [];
  return [node, ...node.funq.moreKeys].map((member) => ["this", accessOf(view, member)]);
}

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
  const invocant = invocantNameOf(node.funq);
  const annotation = signature?.invocant?.annotation;
  return viewSignature(view, path, signature, {
    implied: (parameter, at) => impliedType(view, path, parameter, at),
    // Which of `[]` and `[head, ...tail]` an array fits is for dispatch to find out.
    widened: (parameter) =>
      multi && !parameter.annotation && hasArrayPattern(patternOf(parameter))
        ? textOf(typeOfPattern(view, patternOf(parameter), true))
        : undefined,
    canShadow: !isConstructor(node),
    lax: options.arity === "lax",
    receiver: annotation
      ? ["this: ", view.copy(annotation)]
      : invocant && !isMember(node) && "this: any",
    invocant,
  });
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
