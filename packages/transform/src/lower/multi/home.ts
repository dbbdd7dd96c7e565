/** A variant of a method is a function of its own, but `super` must still mean its class's parent. */
import type * as t from "@babel/types";
import type { Context } from "../context.ts";
import { namesIn } from "../functions/clauses.ts";
import { id, member } from "../nodes.ts";

/** Holds what `super` means, in the block that has a method's variants. */
export function parentVariable(context: Context): t.Identifier {
  return context.names.local("parent");
}

/** The function, as a method of an object with that parent if it has any use for one. */
export function withSuper(fn: t.FunctionExpression, context: Context): t.Expression {
  if (!namesIn([fn], context).has("super")) return fn;
  const key = (): t.Identifier => id(fn.id?.name ?? "variant");
  const { params, body, async, generator, returnType, typeParameters, loc } = fn;
  const method = { params, body, async, generator, returnType, typeParameters, loc };
  const properties: t.ObjectExpression["properties"] = [
    {
      type: "ObjectProperty",
      key: id("__proto__"),
      value: parentVariable(context),
      computed: false,
      shorthand: false,
    },
    {
      ...method,
      type: "ObjectMethod",
      kind: "method",
      key: key(),
      computed: false,
    } as t.ObjectMethod,
  ];
  return member({ type: "ObjectExpression", properties }, key().name);
}
