/** Finds the constructs of a file, and hands each to the module that knows its view. */
import type * as t from "@babel/types";
import { isFunqFunction, isQuote, isRole, isSubset, patternOf } from "@funq/parser";
import type { Parameter, Role, Subset, SubsetDefinition, Word } from "@funq/parser";
import { childPath, walk, type Path } from "../../analyze/modules/paths.ts";
import { invocantNameOf } from "../../analyze/types/heads.ts";
import { viewAnnotation } from "./annotations.ts";
import { viewArrow } from "./arrows.ts";
import { standIn, startOf, type Code } from "./code.ts";
import { viewFunction } from "./functions.ts";
import type { FunctionPath } from "./heads.ts";
import { viewCall, viewInvocant, viewSuper } from "./implicit.ts";
import { useKeywords, viewKeywordImport } from "./imports.ts";
import { isOverload, viewMultis } from "./multis.ts";
import { viewPattern } from "./patterns.ts";
import { viewQuote } from "./quotes.ts";
import { createRewriter, type RewriterInput } from "./rewriter.ts";
import { viewRole } from "./roles.ts";
import { viewSubset } from "./subsets.ts";

const STATEMENT_LISTS = /^(Program|BlockStatement|StaticBlock|SwitchCase|TSModuleBlock)$/;

export function rewrite(program: Path<t.Program>, input: RewriterInput): Code {
  const view = createRewriter(input);
  const words: (Word | t.Identifier)[] = [];

  const invocants = new Set<string | undefined>();
  const annotated = new Set<t.Node>();
  const annotate = (owner: Path, type: t.Node | null | undefined): void => {
    if (type) viewAnnotation(view, childPath(owner, type), annotated);
  };

  function visitConstruct(path: Path): void {
    const { node } = path;
    if (isFunqFunction(node)) {
      invocants.add(invocantNameOf(node.funq));
      annotate(path, node.returnType);
      annotate(path, node.typeParameters);
      if (node.type === "ArrowFunctionExpression") viewArrow(view, path as FunctionPath, node.body);
      else if (!isOverload(node)) viewFunction(view, path as FunctionPath);
    } else if (isQuote(node)) {
      if (node.funq.builtin) words.push(node.tag);
      viewQuote(view, node);
    } else if (isRole(node)) viewRole(view, path as Path<Role>);
    else if (isSubset(node)) viewSubset(view, path as Path<Subset>);
  }

  walk(program, (path) => {
    const node = path.node as t.Node | Word | Parameter | SubsetDefinition;
    if ("funq" in node) visitConstruct(path);
    switch (node.type) {
      case "Identifier":
        if (invocants.has(node.name)) viewInvocant(view, path as Path<t.Identifier>);
        break;
      case "Super":
        viewSuper(view, path);
        break;
      case "CallExpression":
        viewCall(view, path as Path<t.CallExpression>, words);
        break;
      case "ExpressionStatement":
        if (STATEMENT_LISTS.test(path.parent?.node.type ?? ""))
          view.statementStarts.add(startOf(node));
        break;
      case "FunqWord":
        words.push(node);
        break;
      case "FunqSubsetDefinition":
        annotate(path, node.base);
        break;
      case "FunqParameter":
        annotate(path, node.annotation);
        if (patternOf(node)) viewPattern(view, childPath(path, patternOf(node) as t.Node));
    }
  });
  viewMultis(view);
  for (const { start, end, place, before, nodes, word } of view.facts.expansions) {
    words.push(word);
    const all = place === "statement" ? [...before, ...nodes] : nodes;
    const code = (): Code => all.map((each) => [view.anyNode(each), place !== "expression" && " "]);
    view.replace({ start, end }, () =>
      place === "expression"
        ? [view.statementStarts.has(start ?? 0) && ";", standIn("(", { start, end }), code(), ")"]
        : code(),
    );
  }
  for (const { local, imported, source } of view.facts.valueImports) {
    view.trailer.push(
      `import { ${JSON.stringify(imported)} as ${local} } from ${JSON.stringify(source)};`,
    );
  }
  for (const entry of view.facts.imports) viewKeywordImport(view, entry);
  useKeywords(view, words);
  const { interpreter } = program.node;
  // An editor puts blank text before the view, and `#!` can only come first.
  if (interpreter) view.replace(interpreter, () => "//");
  return [view.copy({ start: 0, end: view.source.length }), "\n;", view.trailer, "\n"];
}
