/** The imports that switch keywords on. They stay, so that an editor that tidies imports keeps them. */
import type * as t from "@babel/types";
import type { KeywordImport } from "@funq/parser";
import { endOf, marked, type Range } from "./code.ts";
import type { Rewriter } from "./rewriter.ts";

function specifierOf(node: KeywordImport["node"]): string | undefined {
  if (node.type === "ImportDeclaration") return node.source.value;
  const call = node.type === "VariableDeclarator" ? node.init : node.expression;
  const [first] = call?.type === "CallExpression" ? call.arguments : [];
  return first?.type === "StringLiteral" ? first.value : undefined;
}

export function viewKeywordImport(view: Rewriter, entry: KeywordImport): void {
  const { node, keywords, attributes, onlyKeywords, operators } = entry;
  const silence = (range: Range): void =>
    view.replace(range, () => marked(view.verbatim(range), { quiet: true }));
  const specifier = specifierOf(node);
  const isRuntime = specifier === view.facts.runtime;
  if (operators.length > 0) {
    const [names, from] = [`{ ${operators.join(", ")} }`, JSON.stringify(specifier)];
    if (node.type === "ImportDeclaration") view.trailer.push(`import ${names} from ${from};`);
    else view.replace(node, () => `const ${names} = require(${from});`);
    return;
  }
  // Any other module need not exist, or export its keywords.
  if (onlyKeywords && view.forDeclarations && node.type === "ImportDeclaration") {
    view.replace(node, () => "export {};");
  } else if (onlyKeywords && !isRuntime) silence(node);
  else if (!isRuntime) keywords.forEach(silence);
  if (node.type === "ImportDeclaration" && attributes.length > 0) {
    const clause = { start: endOf(node.source), end: endOf(node) };
    if (view.forDeclarations && attributes.length === node.attributes?.length) {
      view.replace(clause, () => ";");
    } else silence(clause);
  }
}

/** Makes each use of a keyword a use of its import, which shows its documentation and renames it. */
export function useKeywords(view: Rewriter, words: (Range & { name: string })[]): void {
  const imported = new Set<string>();
  for (const { node, keywords } of view.facts.imports) {
    for (const keyword of keywords) {
      const local: t.Node = keyword.type === "ImportSpecifier" ? keyword.local : keyword.value;
      if (node.type === "ImportDeclaration") imported.add(view.written(local));
      else view.replace(local, () => marked(view.verbatim(local), { quiet: true }));
    }
  }
  const uses = words.filter(({ name, start, end }) => imported.has(name) && start !== end);
  for (const word of uses) {
    view.trailer.push([
      "void ",
      marked(view.verbatim({ start: word.start, end: word.end }), { quiet: true }),
      ";",
    ]);
  }
}
