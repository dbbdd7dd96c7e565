/** The expressions inside a head: defaults, `where` clauses and traits. */
import type * as t from "@babel/types";
import { patternOf, type FunctionHead, type Parameter, type Target } from "@funq/parser";
import { allParameters } from "../../analyze/types/heads.ts";
import type { Context } from "../context.ts";
import { array } from "../nodes.ts";

interface ExpressionRef {
  value: t.Expression;
  set(value: t.Expression): void;
}

function ref<Key extends PropertyKey>(holder: Record<Key, unknown>, key: Key): ExpressionRef {
  return { value: holder[key] as t.Expression, set: (value) => void (holder[key] = value) };
}

function patternRefs(node: t.Node | Target | null): ExpressionRef[] {
  switch (node?.type) {
    case "AssignmentPattern":
      return [...patternRefs(node.left), ref(node, "right")];
    case "ArrayPattern":
      return node.elements.flatMap(patternRefs);
    case "ObjectPattern":
      return node.properties.flatMap(patternRefs);
    case "ObjectProperty":
      return [...(node.computed ? [ref(node, "key")] : []), ...patternRefs(node.value)];
    case "RestElement":
      return patternRefs(node.argument);
    default:
      return [];
  }
}

function parameterRefs(parameter: Parameter): ExpressionRef[] {
  return [
    ...parameter.decorators.map((each) => ref(each, "expression")),
    ...patternRefs(patternOf(parameter)),
    ...parameter.traits.map((each) => ref(each, "expression")),
    ...parameter.constraints.map((_, index) => ref(parameter.constraints, index)),
    ...(parameter.defaultValue ? [ref(parameter, "defaultValue")] : []),
  ];
}

function headRefs(head: FunctionHead): ExpressionRef[] {
  return [
    ...allParameters(head).flatMap(parameterRefs),
    ...head.traits.map((each) => ref(each, "expression")),
  ];
}

export function clausesOf(parameter: Parameter): t.Expression[] {
  return parameterRefs(parameter).map((each) => each.value);
}

export function isClausesHolder(
  node: t.Node | undefined,
): node is t.AssignmentPattern & { right: t.ArrayExpression } {
  return !!node?.extra?.funqClauses;
}

/** Lends the clauses to the tree as a last parameter, so that the constructs in them get lowered. */
export function exposeClauses(node: t.Function, head: FunctionHead): void {
  const clauses = headRefs(head).map((each) => each.value);
  if (clauses.length === 0 || isClausesHolder(node.params.at(-1))) return;
  const left: t.ObjectPattern = { type: "ObjectPattern", properties: [] };
  const holder: t.AssignmentPattern = {
    type: "AssignmentPattern",
    left,
    right: array(clauses),
    extra: { funqClauses: true },
  };
  node.params = [...node.params, holder] as t.FunctionExpression["params"];
}

export function reclaimClauses(node: t.Function, head: FunctionHead): void {
  const holder = node.params.at(-1);
  if (!isClausesHolder(holder)) return;
  node.params.pop();
  headRefs(head).forEach((each, index) => each.set(holder.right.elements[index] as t.Expression));
}

/** Every name that may be a reference, with `#` for a private name and `super` for that keyword. */
export function namesIn(nodes: t.Node[], { types }: Context): Set<string> {
  const names = new Set<string>();
  const labels = new Set<t.Node>();
  for (const root of nodes) {
    types.traverseFast(root, (node) => {
      if ("computed" in node && !node.computed && !("shorthand" in node && node.shorthand)) {
        labels.add("property" in node ? node.property : node.key);
      }
      if (node.type === "PrivateName") {
        labels.add(node.id);
        names.add("#");
      } else if (node.type === "Super") names.add("super");
      else if ((node.type === "Identifier" || node.type === "JSXIdentifier") && !labels.has(node))
        names.add(node.name);
    });
  }
  return names;
}
