/** Prettier's printer for JavaScript, with funq's constructs added. */
import type { Doc, Printer } from "prettier";
import type { Word } from "../../ast.ts";
import type { Node } from "../common/nodes.ts";
import { builders, estree, utils, type Options, type Path, type Print } from "./builtin.ts";
import { handleComments } from "./comments.ts";
import { printArrows } from "./print-arrow.ts";
import { printFunction } from "./print-function.ts";
import { printRole } from "./print-role.ts";
import { printClauses, printDangling, printParameter, printSignature } from "./print-signature.ts";
import { constructOf, keysOf, type Construct } from "./tree.ts";

type PrintNode = (path: Path, options: Options, print: Print, args?: unknown) => Doc;

const printOrdinary = estree.print as PrintNode;

function keywordOf({ node }: Path): string {
  return (node.funq as { word: Word }).word.name;
}

/** Prettier does not export its rule, so it prints the node with nothing inside, and we look. */
function needsParentheses(path: Path, options: Options): boolean {
  if (!path.node.type.endsWith("Expression")) return false;
  const outline = printOrdinary(path, options, () => "");
  const asText = (doc: Doc): string | undefined => (typeof doc === "string" && doc) || undefined;
  return utils.findInDoc(outline, asText, "") === "(";
}

function inParentheses(printNode: PrintNode): PrintNode {
  return (path, options, print, args) => {
    const doc = printNode(path, options, print, args);
    return needsParentheses(path, options) ? ["(", doc, ")"] : doc;
  };
}

const PRINTERS: Record<Construct, PrintNode> = {
  function: inParentheses(printFunction),
  arrow: printArrows,
  signature: printSignature,
  parameter: printParameter,
  trait: (_path, _options, print) => ["is ", print("expression")],
  role: (path, _options, print) => printRole(path, print, keywordOf(path)),
  subset: (path, options, print) => [
    `${keywordOf(path)} `,
    print("id"),
    path.node.annotation ? [" of ", print("annotation")] : "",
    printClauses(path, print),
    options.semi ? ";" : "",
  ],
  verbatim: inParentheses(({ node }) => utils.replaceEndOfLine(node.text as string)),
};

const printCommentedArrayType: PrintNode = (path, options, print) => [
  print("elementType"),
  builders.group(["[", printDangling(path, options), "]"]),
];

/** `quc (text)` calls an operator as a function. Without the gap it would be a quote. */
function gapAfter({ node, key, parent }: Path): string {
  if (!(node.extra as { quoteOperator?: boolean } | undefined)?.quoteOperator) return "";
  const isSubscripted =
    key === "callee" ||
    (key === "object" && parent?.computed === true) ||
    (key === "tag" && !!parent?.typeArguments) ||
    (key === "superClass" && !!parent?.superTypeArguments) ||
    /^TS(NonNull|Instantiation)Expression$/.test(parent?.type ?? "");
  return isSubscripted && !parent?.optional ? " " : "";
}

/** Prettier's own printers would print the comments of a class's name, and of a called function. */
function isPrintedHere({ node, parent, key }: Path): boolean {
  const isCalled = constructOf(node) === "function" && (key === "callee" || key === "tag");
  return isCalled || constructOf(parent ?? undefined) === "role";
}

const print: PrintNode = (path, options, printChild, args) => {
  // A plain arrow may start a chain that holds a `fun` one.
  const construct = path.node.type === "ArrowFunctionExpression" ? "arrow" : constructOf(path.node);
  if (construct) return PRINTERS[construct](path, options, printChild, args);
  const printNode = path.node.holdsComments ? printCommentedArrayType : printOrdinary;
  const doc = printNode(path, options, printChild, args);
  const gap = gapAfter(path);
  return gap ? [doc, gap] : doc;
};

export const printer: Printer<Node> = {
  ...estree,
  print: print as Printer<Node>["print"],
  // Prettier's own function carries a list of children that lacks funq's nodes.
  embed: (path, options) => estree.embed(path, options),
  getVisitorKeys: (node) => keysOf(node) as string[],
  handleComments,
  willPrintOwnComments: (...args) =>
    !isPrintedHere(args[0]) && estree.willPrintOwnComments(...args),
};
