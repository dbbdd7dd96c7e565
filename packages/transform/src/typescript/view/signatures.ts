/** A signature as a parameter list, and the statements that go before the body. */
import type * as t from "@babel/types";
import { namesBoundBy, type Parameter, type Signature } from "@funq/parser";
import type { Path } from "../../analyze/modules/paths.ts";
import { isOptional } from "../../analyze/types/heads.ts";
import { ANYTHING, endOf, joined, marked, operand, startOf, textOf, type Code } from "./code.ts";
import { optionsType, outerTypeOfDefault, triviaBefore } from "./named.ts";
import { bindingOf, clausesOf, rebinding, typesOf } from "./parameters.ts";
import { freshName, mentions, textAround, type Rewriter } from "./rewriter.ts";

/** An argument's place, as callers see it. */
export interface Slot {
  name: string;
  type: string;
  optional: boolean;
  kind: "positional" | "rest" | "options";
}

export interface SignatureView {
  list: Code;
  prelude: Code[];
  slots: Slot[];
  /** Whether `list` has the body's types, so that callers need a signature made of the slots. */
  hidesOuterTypes: boolean;
}

export interface SignatureOptions {
  /** The type of a parameter with no annotation. */
  implied?: (parameter: Parameter, position: number) => string | undefined;
  /** A type that callers may pass in place of the declared one. */
  widened?: (parameter: Parameter) => string | undefined;
  /** False where the body cannot be put in a block of its own, as in a constructor. */
  canShadow?: boolean;
  lax?: boolean;
  /** The `this` parameter. */
  receiver?: Code;
  /** The name of the invocant. */
  invocant?: string;
}

/** TypeScript takes every parameter of a .js function as optional, unless one has a JSDoc type. */
export const JSDOC_MARK = "/** @type {*} */ ";

const typedMark = (view: Rewriter): string => (view.facts.typescript ? "" : JSDOC_MARK);

/** The parameter list of a signature with no body. */
export function listOfSlots(view: Rewriter, slots: readonly Slot[]): string {
  const required = slots.findLastIndex((slot) => !slot.optional);
  const items = slots.map(({ name, type, optional, kind }, index) => {
    if (kind === "rest") return `...${name}: ${type}`;
    if (optional && index < required) return `${name}: ${textOf(operand(type))} | undefined`;
    return `${name}${optional ? "?" : ""}: ${type}`;
  });
  return items.length > 0 ? typedMark(view) + items.join(", ") : "";
}

export function blockName(view: Rewriter, block: Parameter, owner: t.Node): string {
  return block.target?.type === "Identifier"
    ? block.target.name
    : freshName("block", textAround(view, owner));
}

export const namesOf = (parameter: Parameter): string[] =>
  namesBoundBy(parameter).map(({ name }) => name);

const LITERAL_TYPE = /^(-?[\d.][\w.+-]*|true|false|null|(["'`])(\\.|(?!\2)[^\\])*\2)$/;

export function viewSignature(
  view: Rewriter,
  owner: Path,
  signature: Signature | null,
  options: SignatureOptions,
): SignatureView {
  const parameters = signature?.parameters ?? [];
  const fresh = (base: string): string => freshName(base, textAround(view, owner.node));
  const named = parameters.filter(({ kind }) => kind === "named");
  const open = parameters.find(({ kind }) => kind === "namedRest" || kind === "ellipsis");
  const needsOptions = !named.every(isOptional);
  const hidden = [...named.flatMap(namesOf), options.invocant ?? "this"];
  const trivia = new Map<Parameter, string>();
  const items: Code[] = options.receiver ? [options.receiver] : [];
  const result: SignatureView = { list: "", prelude: [], slots: [], hidesOuterTypes: false };
  const rebound: string[] = [];
  let mark = typedMark(view);

  function addItem(before: Code, code: Code, isTyped: boolean): void {
    items.push([before, isTyped && mark, code]);
    if (isTyped) mark = "";
  }

  /** TypeScript tries overloads with a literal type first, unless it is in parentheses. */
  const inOrder = (type: Code): Code =>
    view.outranked.has(owner.node) && LITERAL_TYPE.test(textOf(type).trim())
      ? ["(", type, ")"]
      : type;

  function addPositional(parameter: Parameter, position: number): void {
    const { target, defaultValue, kind } = parameter;
    const types = typesOf(view, parameter, owner, options.implied?.(parameter, position));
    const wide = options.widened?.(parameter);
    const outer = wide ?? types.outer;
    const converts =
      types.converts ||
      wide !== undefined ||
      (defaultValue !== null && rebound.some((name) => mentions(view.written(defaultValue), name)));
    const isRest = kind === "rest";
    const isName = target?.type === "Identifier";
    const name =
      kind === "block"
        ? blockName(view, parameter, owner.node)
        : isName
          ? target.name
          : fresh(`_${position}`);
    const spelled = outer ?? (isRest ? "any[]" : outerTypeOfDefault(view, parameter, hidden));
    const optional = isOptional(parameter);
    result.slots.push({
      name,
      type: textOf(inOrder(spelled)),
      optional: optional || isRest,
      kind: isRest ? "rest" : "positional",
    });

    const shadows = converts && options.canShadow !== false;
    const initial = !shadows && defaultValue;
    let binding: Code = bindingOf(view, parameter) ?? name;
    let type = shadows ? spelled : types.inner;
    if (shadows) {
      binding = isName ? marked(binding, { quiet: true, link: startOf(target) }) : name;
      result.prelude.push(rebinding(view, parameter, types.inner));
      rebound.push(...namesOf(parameter));
    } else if (converts) result.hidesOuterTypes = true;
    const isLast = parameters
      .slice(parameters.indexOf(parameter))
      .every((each) => each.kind !== "positional" || isOptional(each));
    const canOmit = optional && !initial && !needsOptions && isLast;
    if (optional && !initial && !canOmit) type = [operand(type ?? "any"), " | undefined"];
    addItem(
      [
        trivia.get(parameter),
        parameter.decorators.map((decorator) => [view.copy(decorator), " "]),
        parameter.modifiers.map((word) => `${word} `),
      ],
      [
        isRest && "...",
        binding,
        canOmit && "?",
        type && [": ", inOrder(type)],
        initial && [" = ", parenthesised(view, initial)],
      ],
      type !== undefined,
    );
  }

  function addSlot(slot: Slot, type: Code): void {
    result.slots.push(slot);
    const head = slot.kind === "rest" ? `...${slot.name}` : slot.name + (slot.optional ? "?" : "");
    addItem(undefined, [head, ": ", type], true);
  }

  let from = signature ? (signature.invocant ? endOf(signature.invocant) : startOf(signature)) : 0;
  for (const parameter of parameters) {
    trivia.set(parameter, triviaBefore(view, parameter, from));
    from = endOf(parameter);
    if (parameter.kind === "named" || parameter.kind === "namedRest") {
      const others = parameter.kind === "namedRest";
      const { inner } = typesOf(view, parameter, owner, others ? "Record<string, unknown>" : "any");
      result.prelude.push(rebinding(view, parameter, inner));
      if (others && parameter.annotation) result.prelude.push([`${ANYTHING} as `, inner, "; "]);
    } else if (parameter.kind !== "ellipsis") addPositional(parameter, result.slots.length);
    const name = parameter.target?.type === "Identifier" ? parameter.target.name : undefined;
    result.prelude.push(clausesOf(view, parameter, name, owner));
  }
  if (named.length > 0 || open?.kind === "namedRest") {
    const type = optionsType(view, named, owner, { open, trivia, hidden });
    const name = fresh("options");
    addSlot({ name, type: textOf(type), optional: !needsOptions, kind: "options" }, type);
  }
  const takesMore = !signature || options.lax || parameters.at(-1)?.kind === "ellipsis";
  if (takesMore && result.slots.at(-1)?.kind !== "rest") {
    addSlot({ name: fresh("rest"), type: "unknown[]", optional: true, kind: "rest" }, "unknown[]");
  }
  result.list = joined(items, ", ");
  return result;
}

/** A node's range leaves out the parentheses around it. */
function parenthesised(view: Rewriter, node: t.Expression): Code {
  return node.extra?.parenthesized ? ["(", view.copy(node), ")"] : view.copy(node);
}
