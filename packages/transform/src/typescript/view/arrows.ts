/** A `fun` arrow as TypeScript's own, which keeps its contextual types and the outer `this`. */
import type * as t from "@babel/types";
import { endOf, joined, standIn, startOf, textOf, type Code } from "./code.ts";
import { blockOf, traitChecks } from "./functions.ts";
import { returnTypeOf, signatureOf, type FunctionPath } from "./heads.ts";
import { triviaBefore } from "./named.ts";
import type { Rewriter } from "./rewriter.ts";

/** An expression stays one if it can, since TypeScript then says more exactly where it is wrong. */
function bodyOf(view: Rewriter, path: FunctionPath, body: t.Node): Code {
  const { prelude } = signatureOf(view, path);
  const start = traitChecks(view, path.node);
  const trivia = triviaBefore(view, body, endOf(path.node.funq));
  if (body.type === "BlockStatement") return [trivia, blockOf(view, body, start, prelude)];
  const enclosed = [standIn("(", body), trivia, view.copy(body), ")"];
  if (textOf([start, prelude]))
    return ["{ ", start, prelude, standIn("return", body), enclosed, "; }"];
  const isBare = !body.extra?.parenthesized && startOf(path.node) < endOf(path.node);
  return isBare ? [trivia, view.copy(body)] : enclosed;
}

export function viewArrow(view: Rewriter, path: FunctionPath, body: t.Node): void {
  const { node } = path;
  view.replace(node, () => {
    const { typeParameters, funq: head } = node;
    const generics = typeParameters && "params" in typeParameters ? typeParameters.params : [];
    const returns = returnTypeOf(view, node);
    // What is said of the whole arrow is said at its first token.
    const opening = (node.async ? "async " : "") + (generics.length > 0 ? "<" : "(");
    return [
      view.statementStarts.has(startOf(node)) && ";",
      standIn(opening, head.word ?? node),
      // Without the comma, `<T>` would open a JSX element.
      generics.length > 0 && [joined(generics.map(view.copy), ", "), ",>("],
      signatureOf(view, path).list,
      ")",
      returns && [": ", returns],
      " => ",
      bodyOf(view, path, body),
    ];
  });
}
