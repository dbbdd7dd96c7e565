/** What a method's body can use without declaring it: `self`, `orig`, `inner`, `next`, `super(…)`. */
import type * as t from "@babel/types";
import { boundBy, isForward, isFunqFunction, isRole, isSpecialCall } from "@funq/parser";
import type { FunqFunction, Parameter } from "@funq/parser";
import { isClass } from "../../analyze/modules/meaning.ts";
import { childPath, closest, type Path } from "../../analyze/modules/paths.ts";
import { declaredBy, lookup } from "../../analyze/modules/scopes.ts";
import { invocantNameOf, isConstructor } from "../../analyze/types/heads.ts";
import { hasOwnReceiver } from "../../support/receiver.ts";
import { alias, ANYTHING, HIDDEN, marked, standIn, startOf, textOf, type Code } from "./code.ts";
import {
  accessOf,
  inRole,
  isMember,
  modifiedMembers,
  returnTypeOf,
  signatureOf,
  type FunctionPath,
} from "./heads.ts";
import { mentions, textAround, type Rewriter } from "./rewriter.ts";
import { blockName, listOfSlots } from "./signatures.ts";

/** The nearest function, field or block that has a `this` of its own. */
function receiverScope(path: Path): Path | undefined {
  return closest(path.parent, hasOwnReceiver);
}

/** The function that `next` and `(...)` speak of. An arrow has those of the code around it. */
function redispatcher(path: Path): FunqFunction | undefined {
  const found = closest(path, (node) => isFunqFunction(node) && hasOwnReceiver(node));
  return found?.node as FunqFunction | undefined;
}

/** `result` is an expression for what `next` gives in a variant. */
function nextIn(view: Rewriter, path: FunctionPath, result: string | undefined): string {
  const { node } = path;
  const own = `(${listOfSlots(view, signatureOf(view, path).slots)})`;
  const returns = textOf(returnTypeOf(view, node)) || "any";
  const holder = path.parent?.parent?.node;
  const hasParent = isMember(node) && holder && isClass(holder) && holder.superClass;
  const parent = hasParent ? `super${textOf(accessOf(view, node))}` : ANYTHING;
  const [next, model] = [`next${HIDDEN}`, `model${HIDDEN}`];
  const type = result
    ? `${own} => typeof ${model}`
    : `${view.helper("Next")}<[typeof ${model}], ${own} => (${returns}) | undefined>`;
  const forms = ["Actual", "Unseen"].map(
    (form) => `${next}${form} = ${ANYTHING} as ${view.helper(form)}<typeof ${next}>`,
  );
  return `const ${model} = ${result ?? parent}, ${next} = ${ANYTHING} as ${type}, ${forms.join(", ")}; `;
}

function receiverOf(view: Rewriter, path: FunctionPath): string {
  // `this` may not come before `super()`.
  if (isConstructor(path.node)) return `${ANYTHING} as this`;
  // JavaScript cannot declare the fields that a role expects, nor TypeScript those that it computes.
  const siblings = inRole(path) ? (path.parent?.node as t.ClassBody).body : [];
  const isOpen = siblings.some(
    (each) => !view.facts.typescript || ("computed" in each && each.computed),
  );
  return isOpen ? "this as typeof this & Record<string, any>" : "this";
}

export function implicitBindings(view: Rewriter, path: FunctionPath, nextResult?: string): Code {
  const { node } = path;
  if (!("body" in node) || !node.body) return undefined;
  const body = childPath(path, node.body);
  const text = textAround(view, node);
  const isFree = (name: string): boolean => mentions(text, name) && !lookup(body, name).length;
  const invocant = invocantNameOf(node.funq);
  const renamed = node.funq.signature?.invocant?.target;
  const isOwn = invocant && !declaredBy(path).has(invocant) && !declaredBy(body).has(invocant);
  const members = modifiedMembers(view, path);
  return [
    isOwn && [
      "const ",
      renamed ? view.verbatim(renamed) : invocant,
      ` = ${receiverOf(view, path)}; `,
    ],
    // A role may wrap a method of the class that it is mixed into.
    members.map((member) => [
      "void ",
      inRole(path) ? marked(member, { quiet: true }) : member,
      "; ",
    ]),
    node.funq.keyword === "around" &&
      isFree("orig") &&
      `const orig = ${members.map(textOf).join(" || ")}; `,
    invocant && isFree("inner") && `const inner = ${ANYTHING} as (...args: unknown[]) => any; `,
    view.callsNext.has(node) && nextIn(view, path, nextResult),
  ];
}

/**
 * A default comes before the body's constants, and TypeScript tracks what is assigned to fields
 * only through `this`. In those places the invocant is spelled `this`.
 */
export function viewInvocant(view: Rewriter, path: Path<t.Identifier>): void {
  const { node, parent } = path;
  const holder = parent?.node;
  if (!holder) return;
  const isName =
    "key" in holder ? holder.key === node && !("computed" in holder && holder.computed) : false;
  const isProperty =
    "property" in holder && holder.property === node && !("computed" in holder && holder.computed);
  const owner = receiverScope(path);
  if (isName || isProperty || !owner || !isFunqFunction(owner.node)) return;
  if (invocantNameOf(owner.node.funq) !== node.name) return;
  if (lookup(path, node.name).some((each) => startOf(each.node) >= startOf(owner.node))) return;

  const inDefault = owner.node.funq.signature?.parameters.some(
    ({ defaultValue }) => defaultValue && closest(path, (each) => each === defaultValue),
  );
  const outer = parent.parent?.node;
  const isAssigned = outer?.type === "AssignmentExpression" && outer.left === holder;
  const isField =
    holder.type === "MemberExpression" &&
    (isConstructor(owner.node) || (isAssigned && !view.facts.typescript && !inRole(owner)));
  if (!inDefault && !isField) return;
  const isShorthand = holder.type === "ObjectProperty" && holder.shorthand;
  view.replace(node, () => [isShorthand && `${node.name}: `, alias("this", node)]);
}

/** In a role, the parent is whatever the role is mixed into. */
export function viewSuper(view: Rewriter, path: Path): void {
  const { node, parent } = path;
  const owner = receiverScope(path);
  const role = owner?.parent?.parent?.node;
  if (role && isRole(role)) {
    // To the checker, a role that extends roles is a derived class.
    const isCall = parent?.node.type === "CallExpression" && !isSpecialCall(parent.node);
    const isDue = isCall && role.funq.parents.length > 0;
    const joint = parent?.parent?.parent?.node.type === "BlockStatement" ? "; " : ", ";
    view.replace(node, () => [isDue && `super()${joint}`, standIn(`Object(0)`, node)]);
  } else if (parent && isSpecialCall(parent.node) && owner && isMember(owner.node)) {
    const member = owner.node;
    view.replace(node, () => [view.verbatim(node), standIn(textOf(accessOf(view, member)), node)]);
  }
}

/** `words` takes the `next` of a call, which is a use of that keyword. */
export function viewCall(
  view: Rewriter,
  path: Path<t.CallExpression>,
  words: { push(word: t.Identifier): unknown },
): void {
  const { node } = path;
  const [first] = node.arguments;
  if (first && isForward(first)) {
    const owner = redispatcher(path);
    // The arguments fitted once already. The names keep the parameters from counting as unused.
    const names = owner?.params.flatMap(boundBy).map(({ name }) => name) ?? [];
    view.replace(first, () => `...([${names.join(", ")}] as any[])`);
  }
  if (!isSpecialCall(node)) return;
  const { form, actual, unseen } = node.funq;
  if (form === "yield") {
    const blockOf = (each: t.Node): Parameter | undefined =>
      isFunqFunction(each)
        ? each.funq.signature?.parameters.find(({ kind }) => kind === "block")
        : undefined;
    const holder = closest(path, (each) => !!blockOf(each))?.node;
    const block = holder && blockOf(holder);
    if (block)
      view.replace(node.callee, () => standIn(blockName(view, block, holder), node.callee));
  } else if (form === "next") {
    view.callsNext.add(redispatcher(path) ?? node);
    let word: t.Node = node.callee;
    while (word.type === "MemberExpression") word = word.object;
    words.push(word as t.Identifier);
    const ending = actual ? "Actual" : unseen ? "Unseen" : "";
    view.replace(node.callee, () => alias(`next${HIDDEN}${ending}`, node.callee));
  }
}
