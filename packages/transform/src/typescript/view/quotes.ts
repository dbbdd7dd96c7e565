/** A quote as the literal or the call that it becomes. */
import type { Quote } from "@funq/parser";
import { endOf, joined, standIn, startOf, type Code } from "./code.ts";
import type { Rewriter } from "./rewriter.ts";

function template(view: Rewriter, { quasi }: Quote, whole: { start: number; end: number }): Code {
  const parts = quasi.quasis.map((element, index) => {
    const expression = quasi.expressions[index];
    const text = JSON.stringify(element.value.cooked ?? "")
      .slice(1, -1)
      .replace(/[`$]/g, "\\$&");
    // A comment such as `@ts-expect-error` holds for one line, in the view as in the source.
    const breaks = view.written(element).replace(/[^\n]/g, "").replaceAll("\n", "\\\n");
    return [text, breaks, expression && ["${", view.copy(expression), "}"]];
  });
  return [standIn("`", whole), parts, standIn("`", whole)];
}

function quoteOf(view: Rewriter, node: Quote): Code {
  const { kind, builtin } = node.funq;
  const whole = { start: builtin ? startOf(node) : endOf(node.tag), end: endOf(node) };
  const at = (text: string): Code => standIn(text, whole);
  const text = node.quasi.quasis[0]?.value.cooked ?? "";
  const strings = kind === "qw" ? text.split(/\s+/).filter(Boolean) : [text];
  const values =
    kind === "q" || kind === "qw"
      ? joined(
          strings.map((each) => at(JSON.stringify(each))),
          ", ",
        )
      : template(view, node, whole);
  if (builtin === "qr") return [at("new RegExp("), values, at(")")];
  if (builtin) {
    const guard = view.statementStarts.has(startOf(node)) && ";";
    return [guard, builtin === "qw" ? [at("["), values, at("]")] : values];
  }
  return [view.verbatim(node.tag), kind === "tag" ? values : [at("("), values, at(")")]];
}

export function viewQuote(view: Rewriter, node: Quote): void {
  view.replace(node, () => quoteOf(view, node));
}
