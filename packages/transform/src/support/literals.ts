import type * as t from "@babel/types";

export type Constant = string | number | boolean | bigint;

/** The value of a literal, of a negated one, or of a template with no `${…}`. */
export function constantOf(node: t.Node): Constant | undefined {
  switch (node.type) {
    case "StringLiteral":
    case "NumericLiteral":
    case "BooleanLiteral":
      return node.value;
    case "BigIntLiteral":
      return BigInt(node.value);
    case "TemplateLiteral":
      return node.expressions.length === 0 ? node.quasis[0]?.value.cooked : undefined;
    case "UnaryExpression": {
      const value = constantOf(node.argument);
      if (typeof value !== "number" && typeof value !== "bigint") return undefined;
      return node.operator === "-" ? -value : node.operator === "+" ? value : undefined;
    }
    default:
      return undefined;
  }
}

/** The name of a property, if the text alone tells it. */
export function keyOf({
  key,
  computed,
}: {
  key: t.Node;
  computed?: boolean | null;
}): string | undefined {
  if (key.type === "Identifier" && !computed) return key.name;
  if (key.type === "PrivateName") return "#" + key.id.name;
  return constantOf(key)?.toString();
}
