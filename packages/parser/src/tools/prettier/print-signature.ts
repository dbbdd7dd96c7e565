/** Prints signatures by the rules that Prettier has for parameter lists. */
import type { Doc } from "prettier";
import type { Parameter } from "../../ast.ts";
import { nodesIn, type Node } from "../common/nodes.ts";
import { builders, estree, type Options, type Path, type Print } from "./builtin.ts";

const { breakParent, group, hardline, ifBreak, indent, join, line, softline } = builders;

const SIGILS: Record<Parameter["kind"], string> = {
  positional: "",
  rest: "...",
  named: ":",
  namedRest: "...:",
  block: "&",
  ellipsis: "...",
  invocant: "this",
};

export function printEach(path: Path, print: Print, key: string): Doc[] {
  return nodesIn(path.node[key]).map((_, index) => print([key, index]));
}

export function isObjectType(type: unknown): boolean {
  return /^TS(TypeLiteral|MappedType)$/.test((type as Node | null | undefined)?.type ?? "");
}

export function printDecorators(path: Path, options: Options, print: Print): Doc {
  const decorators = nodesIn(path.node.decorators);
  if (decorators.length === 0) return "";
  const endsLine = ({ end }: Node): boolean => /^[ \t]*\n/.test(options.originalText.slice(end));
  const last = decorators.some(endsLine) ? hardline : line;
  return group([join(line, printEach(path, print, "decorators")), last]);
}

/** A condition is a conditional expression. Prettier itself encloses assignments and sequences. */
function isLooserThanCondition({ type, alternate }: Node): boolean {
  if (type === "ConditionalExpression") return isLooserThanCondition(alternate as Node);
  return type === "ArrowFunctionExpression";
}

/** `is trait` and `where condition`: on the line if all fit, or else one to a line. */
export function printClauses(path: Path, print: Print): Doc {
  const { node } = path;
  const conditions = nodesIn(node.constraints).map((condition, index) => {
    const printed = print(["constraints", index]);
    return ["where ", isLooserThanCondition(condition) ? ["(", printed, ")"] : printed];
  });
  const clauses = [...printEach(path, print, "traits"), ...conditions];
  const shouldBreak = node.breaksClauses === true;
  return group(indent(clauses.map((clause) => [line, clause])), { shouldBreak });
}

/** The pattern before `as`, or else the name or pattern that stands alone. */
function firstTarget({ pattern, target }: Node): Node | null {
  return (pattern ?? target) as Node | null;
}

/** Whether the parameter is the only one, and its braces stay next to the parentheses. */
export function isHugged(signature: Node): boolean {
  const [only, second] = nodesIn(signature.parameters);
  if (!only || second || only.kind !== "positional" || signature.boundary !== null) return false;
  if ([only.comments, only.decorators, only.constraints].some((list) => nodesIn(list).length > 0)) {
    return false;
  }
  const { annotation, right } = only as Node & { right: Node | null };
  if (!firstTarget(only)?.type.endsWith("Pattern")) return !right && isObjectType(annotation);
  const contents = right?.properties ?? right?.elements;
  return !right || right.type === "Identifier" || (Array.isArray(contents) && !contents.length);
}

/** Lets braces break with the list around them. */
function ungroup(doc: Doc): Doc {
  if (typeof doc === "string" || Array.isArray(doc) || doc.type !== "group") return doc;
  return [doc.contents, doc.break ? breakParent : ""];
}

function printSubject(path: Path, print: Print, inPlace: (doc: Doc) => Doc): Doc {
  const { kind, pattern, target, isShorthand, isBareBlock } = path.node;
  const sigil = SIGILS[kind as Parameter["kind"]];
  const last = target ? print("target") : "_";
  const name = pattern ? [inPlace(print("pattern")), " as ", last] : inPlace(last);
  if (kind === "ellipsis" || isBareBlock) return sigil;
  if (kind === "invocant") return [sigil, target ? [" as ", name] : ""];
  if (kind !== "named") return [sigil, name];
  return [sigil, join("|", printEach(path, print, "names")), isShorthand ? "" : [" as ", name]];
}

export function printParameter(path: Path, options: Options, print: Print): Doc {
  const { modifiers, optional, annotation, right, defaultOperator } = path.node;
  const isAlone = isHugged(path.parent as Node) && !right;
  const hasObjectPattern = firstTarget(path.node)?.type === "ObjectPattern";
  const hasObjectType = isObjectType(annotation) && (hasObjectPattern || isAlone);
  const type = annotation
    ? [": ", hasObjectType && isAlone ? ungroup(print("annotation")) : print("annotation")]
    : "";
  const subject = printSubject(path, print, hasObjectPattern ? ungroup : (doc) => doc);
  const typed = [subject, optional ? "?" : "", type];
  return [
    printDecorators(path, options, print),
    (modifiers as string[]).map((word) => `${word} `),
    hasObjectPattern && !isAlone ? group(typed) : typed,
    printClauses(path, print),
    right ? [` ${defaultOperator as string} `, print("right")] : "",
  ];
}

/** The comments in brackets that hold nothing else, after any words that are `first`. */
export function printDangling(path: Path, options: Options, ...first: string[]): Doc {
  const dangling = (comment: Node): boolean => !comment.leading && !comment.trailing;
  const comments = nodesIn(path.node.comments).flatMap((comment, index) => {
    if (!dangling(comment)) return [];
    comment.printed = true;
    const at = path as unknown as { call(read: () => Doc, ...keys: unknown[]): Doc };
    const printed = at.call(() => estree.printComment(path, options), "comments", index);
    return [[printed, comment.type === "CommentLine" ? breakParent : ""]];
  });
  const inside = [...first, ...comments];
  return comments.length === 0 ? inside : [indent([softline, join(line, inside)]), softline];
}

function hasBlankLineAfter({ end }: Node, { originalText }: Options): boolean {
  const blankLine = /(?:[,; \t]|\/\*.*?\*\/)*(?:\/\/.*)?\n[ \t]*\n/y;
  blankLine.lastIndex = end;
  return blankLine.test(originalText);
}

function printParameters(path: Path, options: Options, print: Print): Doc {
  const { node } = path;
  const parameters = nodesIn(node.parameters);
  const last = parameters.at(-1);
  if (!last) return printDangling(path, options, ...(node.boundary === null ? [] : [";"]));
  if (node.isLone || isHugged(node)) return print(["parameters", 0]);

  const takesComma = options.trailingComma === "all" && !/rest|ellipsis/i.test(last.kind as string);
  const list = parameters.map((parameter, index) => {
    const isBoundary = node.boundary === index + 1;
    const printed = print(["parameters", index]);
    if (parameter === last) return [printed, isBoundary ? ";" : takesComma ? ifBreak(",") : ""];
    const gap = hasBlankLineAfter(parameter, options) ? [hardline, hardline] : line;
    return [printed, isBoundary ? ";" : ",", gap];
  });
  const hasProperty = parameters.some(({ modifiers }) => (modifiers as string[]).length > 0);
  return [
    indent([softline, node.boundary === 0 ? [";", line] : "", list]),
    hasProperty && parameters.length > 1 ? breakParent : "",
    softline,
  ];
}

/** The caller puts the result in a group, with the return type. */
export function printSignature(path: Path, options: Options, print: Print): Doc {
  const parameters = printParameters(path, options, print);
  // Prettier itself prints the parentheses of an arrow.
  return path.node.isEnclosed ? parameters : ["(", parameters, ")"];
}
