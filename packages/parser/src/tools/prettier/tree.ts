/**
 * Reshapes funq's constructs so that each part is a child, in the order of the source. Every node
 * keeps a type that Prettier knows, since Prettier decides parentheses and layout by type.
 */
import {
  isForward,
  isFunqFunction,
  isLiteralPattern,
  isQuote,
  isRole,
  isSubset,
  patternOf,
  subsetDefinition,
  type FunqFunction,
  type Parameter,
  type Signature,
} from "../../ast.ts";
import { asNode, nodesIn, type Node } from "../common/nodes.ts";
import { estree } from "./builtin.ts";

const CHILDREN = {
  function: ["decorators", "names", "typeParameters", "signature", "annotation", "traits", "body"],
  arrow: ["word", "generics", "signature", "returnType", "traits", "body"],
  role: ["id", "typeParameters", "signature", "parents", "body"],
  subset: ["id", "annotation", "constraints"],
  signature: ["parameters"],
  parameter: [
    "decorators",
    "names",
    "pattern",
    "target",
    "annotation",
    "traits",
    "constraints",
    "right",
  ],
  trait: ["expression"],
  verbatim: [],
} as const;

export type Construct = keyof typeof CHILDREN;

export function constructOf(node: Node | undefined): Construct | undefined {
  return node?.construct as Construct | undefined;
}

export function keysOf(node: Node): readonly string[] {
  const construct = constructOf(node);
  return construct ? CHILDREN[construct] : estree.getVisitorKeys(node, new Set());
}

function mark(node: object, construct: Construct, fields: object = {}): Node {
  return Object.assign(asNode(node), { construct }, fields);
}

function withoutComments(text: string): string {
  return text.replace(/\/\/.*|\/\*[^]*?\*\//g, " ");
}

function reshapeFunction(fn: FunqFunction, source: string): Node {
  const node = asNode(fn);
  const { variantName, moreKeys, signature, traits } = fn.funq;
  const keys = [{ key: node.key ?? node.id ?? variantName, computed: node.computed }, ...moreKeys];
  mark(node, "function", {
    names: nodesIn(keys.map(({ key }) => key)),
    computedNames: keys.map(({ computed }) => computed),
    signature,
    annotation: fn.returnType && asNode(fn.returnType).typeAnnotation,
    traits,
  });
  // The modifiers and keywords keep their order and spelling.
  const from = nodesIn(node.decorators).at(-1)?.end ?? node.start;
  const [first] = CHILDREN.function.slice(1).flatMap((key) => nodesIn(node[key]));
  const opening = withoutComments(source.slice(from, first?.start ?? node.end));
  node.words = opening.match(/[^\s*[(;]+/g);
  return node;
}

/** The one parameter that Prettier sees of an arrow. Its type keeps it next to the parentheses. */
function standInFor(signature: Signature): object {
  const { start, end, parameters } = signature;
  const isName = (parameter: Parameter): boolean =>
    parameter.kind === "positional" && !parameter.defaultValue && !patternOf(parameter);
  // A chain of arrows breaks if it has any parameter but a name.
  const type = parameters.every(isName) ? "Identifier" : "ObjectPattern";
  const literal = { type: "TSTypeLiteral", members: [] };
  const typeAnnotation = { type: "TSTypeAnnotation", typeAnnotation: literal };
  const standIn = { type, start, end, signature, standsForSignature: true };
  // A lone name is left to Prettier, which keeps the `(done)` of a test on its line.
  const [only, second] = parameters;
  const isLone = !!only && !second && isName(only) && !only.annotation;
  Object.assign(signature, { isEnclosed: true, isLone });
  return isLone ? standIn : { ...standIn, typeAnnotation };
}

function reshapeArrow(fn: FunqFunction, source: string): Node {
  const { word, traits } = fn.funq;
  const signature = asNode(fn.funq.signature as Signature);
  const isEmpty = /^\(\s*\)$/.test(source.slice(signature.start, signature.end));
  return mark(fn, "arrow", {
    params: isEmpty ? [] : [standInFor(fn.funq.signature as Signature)],
    word: word && mark(word, "verbatim", { text: word.name }),
    generics: fn.typeParameters,
    signature,
    traits,
  });
}

function reshapeSignature(signature: Signature): Node {
  const { invocant, parameters, boundary } = signature;
  return mark(signature, "signature", {
    parameters: invocant ? [invocant, ...parameters] : parameters,
    boundary: boundary === null ? null : boundary + (invocant ? 1 : 0),
  });
}

function reshapeParameter(parameter: Parameter, source: string): Node {
  const { kind, names, pattern, target, defaultValue } = parameter;
  const { start, end } = asNode(parameter);
  const [name] = names;
  const isShorthand =
    !pattern && (target ? target.start === name?.start : asNode(name ?? {}).name === "_");
  return mark(parameter, "parameter", {
    // Below any other type, Prettier breaks each pattern that holds a pattern.
    type: "AssignmentPattern",
    left: target ?? { type: "Identifier", name: "_", start, end },
    right: defaultValue,
    target: isShorthand ? null : target,
    isShorthand,
    isBareBlock:
      kind === "block" && !target && !/^&\s*_/.test(withoutComments(source.slice(start, end))),
  });
}

/** `next(...)` is one word: a broken argument list would gain a comma. */
function reshapeForward(call: Node, source: string): Node {
  const { start, end, extra } = call;
  const written = source.slice(start, end);
  const tag = { ...call, arguments: [] };
  const quasi = { type: "TemplateLiteral", quasis: [], expressions: [], start: end, end };
  const text = /^[^/<]*$/.test(written) ? written.replace(/\s+/g, "") : written;
  return mark({ type: "TaggedTemplateExpression", start, end, extra, tag, quasi }, "verbatim", {
    text,
  });
}

/** Prettier would put parentheses around a comment after a minus sign, and a pattern has none. */
function reshapeLiteral(value: Node, source: string): Node {
  const text = source.slice(value.start, value.end);
  return /^-\s*\//.test(text) ? mark(value, "verbatim", { text }) : value;
}

/** A statement or member to print as it stands, under a type that asks for no punctuation. */
export function asWritten({ start, end }: Node, isMember: boolean, source: string): Node {
  const type = isMember ? "StaticBlock" : "TryStatement";
  return mark({ type, start, end, body: [] }, "verbatim", { text: source.slice(start, end) });
}

export function reshape(node: Node, source: string): Node {
  const plain: object = node;
  if (isFunqFunction(plain)) {
    const isArrow = plain.type === "ArrowFunctionExpression";
    return isArrow ? reshapeArrow(plain, source) : reshapeFunction(plain, source);
  }
  if (isRole(plain)) {
    const { signature, parents } = plain.funq;
    for (const parent of parents) asNode(parent).roleBody = plain.body;
    return mark(node, "role", { signature, parents });
  }
  if (isQuote(plain)) return mark(node, "verbatim", { text: source.slice(node.start, node.end) });
  if (isLiteralPattern(plain)) return reshapeLiteral(asNode(plain.value), source);
  if (isSubset(plain)) {
    const { base, constraints } = subsetDefinition(plain);
    const { id } = Object.assign(asNode(plain.declarations[0] ?? {}), { init: null });
    return mark(node, "subset", { id, annotation: base, constraints });
  }
  switch (node.type) {
    case "FunqSignature":
      return reshapeSignature(plain as Signature);
    case "FunqParameter":
      return reshapeParameter(plain as Parameter, source);
    case "FunqTrait":
      return mark(node, "trait");
    case "TSImportType":
      // The name that Prettier 3.6 knows the field by.
      return Object.assign(node, { argument: node.source });
    case "CallExpression":
      return nodesIn(node.arguments).some(isForward) ? reshapeForward(node, source) : node;
    default:
      return node;
  }
}
