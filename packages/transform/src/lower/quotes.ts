/** `qw[a b]`, and the operators that users define. */
import type { NodePath, Visitor } from "@babel/traverse";
import type * as t from "@babel/types";
import { isFunqFunction, isQuote, type Quote } from "@funq/parser";
import type { Context } from "./context.ts";
import { array, assign, at, call, constant, id, replace, statement } from "./nodes.ts";

/** The same text as a template literal spells it. */
function template({ quasi }: Quote): t.TemplateLiteral {
  const quasis = quasi.quasis.map((element) => {
    const cooked = element.value.cooked ?? "";
    // A lone surrogate would not survive being written to a file.
    const raw = cooked.replace(/[\\`]|\$\{|[^\P{Cc}\n\t]|\p{Surrogate}/gu, (text) =>
      /[\\`$]/.test(text) ? `\\${text}` : `\\u${text.charCodeAt(0).toString(16).padStart(4, "0")}`,
    );
    return { ...element, value: { raw, cooked } };
  });
  return { ...quasi, quasis };
}

function rawTexts({ quasi }: Quote): t.Expression {
  return array(quasi.quasis.map(({ value }) => constant(value.raw)));
}

function lowerTag(quote: Quote, tag: t.Expression, context: Context): t.Expression {
  const { quasi } = quote;
  const hasBacktick = quasi.quasis.some(({ value }) =>
    value.raw.replace(/\\[^]/g, "").includes("`"),
  );
  if (!hasBacktick) return { type: "TaggedTemplateExpression", tag, quasi };

  // A template literal would have to escape the backtick, and `raw` would show that.
  const cooked = quasi.quasis.map(({ value }) =>
    typeof value.cooked === "string" ? constant(value.cooked) : context.names.global("undefined"),
  );
  const made = context.callHelper("templateStrings", array(cooked), rawTexts(quote));
  const strings = assign(id(context.pending.top.variable("strings")), made, "??=");
  return call(tag, strings, ...(quasi.expressions as t.Expression[]));
}

function lowerRegExp(quote: Quote, context: Context): t.Expression {
  const { quasi, funq } = quote;
  const values = quasi.expressions as t.Expression[];
  if (values.length > 0) {
    return context.callHelper("regExp", rawTexts(quote), constant(funq.flags), ...values);
  }
  // `source` escapes the slashes and line breaks that a literal cannot hold.
  const { source } = new RegExp(quasi.quasis[0]?.value.raw ?? "", funq.flags);
  return { type: "RegExpLiteral", pattern: source, flags: funq.flags };
}

function isImported({ node, scope }: NodePath<Quote>, { facts }: Context): boolean {
  const { name } = node.tag;
  const binding = scope.getBinding(name);
  if (!binding) return facts.imports.some(({ operators }) => operators.includes(name));
  return binding.kind === "module" || facts.imports.some((each) => each.node === binding.path.node);
}

function lowerQuote(quote: Quote, operator: t.Expression, context: Context): t.Expression {
  const { funq, quasi } = quote;
  if (funq.builtin === "qr") return lowerRegExp(quote, context);
  if (funq.kind === "tag") return lowerTag(quote, operator, context);
  const text = quasi.quasis[0]?.value.cooked ?? "";
  const args =
    funq.kind === "qq"
      ? [template(quote)]
      : (funq.kind === "q" ? [text] : (text.match(/\S+/g) ?? [])).map(constant);
  if (!funq.builtin) return call(operator, ...args);
  return funq.kind === "qw" ? array(args) : (args[0] as t.Expression);
}

/** A string that starts a body would be taken for a directive: `q/use strict/;`. */
function keepFromDirective({ node, parent }: NodePath): void {
  if (node.type === "StringLiteral" && parent.type === "ExpressionStatement") {
    parent.expression = { type: "ParenthesizedExpression", expression: node };
  }
}

function mayBeImported(
  path: NodePath<t.FunctionDeclaration>,
  name: string,
  context: Context,
): boolean {
  if (path.parentPath.isExportDeclaration()) return true;
  const uses = path.parentPath.scope.getBinding(name)?.referencePaths ?? [];
  const isExported = uses.some(({ parent }) => parent.type.startsWith("Export"));
  return path.parent.type === "Program" && (context.commonjs || isExported);
}

export const quotesVisitor: Visitor<Context> = {
  TaggedTemplateExpression: {
    exit(path, context) {
      const { node } = path;
      if (!isQuote(node)) return;
      const { tag, funq } = node;
      // Only at run time can it be known how another file declared the operator.
      const isChecked =
        context.project.checks && !funq.builtin && isImported(path as NodePath<Quote>, context);
      const operator = isChecked
        ? at(node, context.callHelper("operator", tag, constant(funq.kind)))
        : tag;
      replace(node, (quote) => at(quote, lowerQuote(quote, operator, context)));
      keepFromDirective(path);
    },
  },
  FunctionDeclaration(path, context) {
    const { node } = path;
    if (!isFunqFunction(node) || !node.funq.quoteKind || !node.id || !context.project.checks)
      return;
    if (!mayBeImported(path, node.id.name, context)) return;
    if (path.parentPath.scope.block.type !== "Program") return;
    const kind = constant(node.funq.quoteKind);
    // At the end of the module, when any traits have replaced the function.
    const mark = statement(context.callHelper("declareOperator", id(node.id.name), kind));
    context.pending.top.functions.push(mark);
  },
};
