/** Every later tool pays for each node, so what is only read after a failure is spelled as one string. */
import type * as t from "@babel/types";
import { keyOf } from "../../support/literals.ts";
import type { Context } from "../context.ts";

/** An expression as a call of the runtime's `unpack` that gives the same value. */
export function packed(expression: t.Expression, context: Context): t.Expression {
  const helpers = new Set(context.helpers.values());
  const values: t.Expression[] = [];
  const indexOf = (node: t.Expression): number => {
    const isSame = (each: t.Expression): boolean =>
      each.type === "Identifier" && each.name === (node as t.Identifier).name;
    const known = node.type === "Identifier" ? values.findIndex(isSame) : -1;
    return known < 0 ? values.push(node) - 1 : known;
  };

  function dataOf(node: t.Expression): unknown {
    switch (node.type) {
      case "StringLiteral":
      case "BooleanLiteral":
        return node.value;
      case "NumericLiteral":
        if (Number.isFinite(node.value)) return node.value;
        break;
      case "ArrayExpression": {
        const elements = node.elements as t.Expression[];
        if (elements[0]?.type !== "NumericLiteral") return elements.map(dataOf);
        break;
      }
      case "ObjectExpression":
        return Object.fromEntries(
          (node.properties as t.ObjectProperty[]).map((each) => [
            keyOf(each),
            dataOf(each.value as t.Expression),
          ]),
        );
      case "CallExpression": {
        // A call that has a place in the source may throw, and the stack should lead there.
        const isHelper =
          node.callee.type === "Identifier" && helpers.has(node.callee.name) && !node.loc;
        if (isHelper && node.arguments.length > 0)
          return [
            indexOf(node.callee as t.Identifier),
            ...(node.arguments as t.Expression[]).map(dataOf),
          ];
      }
    }
    return [indexOf(node)];
  }

  const value = JSON.stringify(dataOf(expression));
  const raw = `'${value.replace(/['\\]/g, "\\$&").replace(/[\u2028\u2029]/g, (each) => "\\u" + each.charCodeAt(0).toString(16))}'`;
  const text: t.StringLiteral = { type: "StringLiteral", value, extra: { raw, rawValue: value } };
  return context.callHelper("unpack", text, ...values);
}
