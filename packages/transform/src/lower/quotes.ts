/** `qw[a b]`, and the operators that users define. */
import type { Visitor } from "@babel/traverse";
import type * as t from "@babel/types";
import { isQuote, type Quote } from "@funq/parser";
import type { Context } from "./context.ts";
import { array, at, call, constant, replace } from "./nodes.ts";

/** The same text as a template literal spells it. */
function template({ quasi }: Quote): t.TemplateLiteral {
  const quasis = quasi.quasis.map((element) => {
    const cooked = element.value.cooked ?? "";
    const raw = cooked.replace(/\\|`|\$\{|\r/g, (text) => (text === "\r" ? "\\r" : "\\" + text));
    return { ...element, value: { raw, cooked } };
  });
  return { ...quasi, quasis };
}

function lowerQuote(quote: Quote): t.Expression {
  const { funq, tag, quasi } = quote;
  if (funq.kind === "tag")
    return at(quote, { type: "TaggedTemplateExpression", tag, quasi: template(quote) });
  const text = quasi.quasis[0]?.value.cooked ?? "";
  const args =
    funq.kind === "qq"
      ? [template(quote)]
      : (funq.kind === "q" ? [text] : (text.match(/\S+/g) ?? [])).map(constant);
  if (!funq.builtin) return at(quote, call(tag, ...args));
  return at(quote, funq.kind === "qw" ? array(args) : (args[0] as t.Expression));
}

export const quotesVisitor: Visitor<Context> = {
  TaggedTemplateExpression: {
    exit({ node }) {
      if (isQuote(node)) replace(node, lowerQuote);
    },
  },
};
