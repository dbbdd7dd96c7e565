/** The signature that an ordinary TypeScript function has in a file that is enforced. */
import type * as t from "@babel/types";
import type { FunctionHead, Parameter, Target } from "@funq/parser";
import { annotationOf } from "../../support/babel-versions.ts";
import type { Path } from "../modules/paths.ts";

function parameterOf(written: t.Node): Parameter {
  const property = written.type === "TSParameterProperty" ? written : undefined;
  const node = property?.parameter ?? written;
  const typed = node.type === "AssignmentPattern" ? node.left : node;
  const target = (node.type === "RestElement" ? node.argument : typed) as Target;
  const isThis = target.type === "Identifier" && target.name === "this";
  const words = [
    property?.accessibility,
    property?.override && "override",
    property?.readonly && "readonly",
  ] as const;
  return {
    type: "FunqParameter",
    start: written.start,
    end: written.end,
    loc: written.loc,
    kind: isThis ? "invocant" : node.type === "RestElement" ? "rest" : "positional",
    pattern: null,
    target: isThis ? null : target,
    names: [],
    optional: "optional" in typed && !!typed.optional,
    annotation: annotationOf(typed) ?? null,
    traits: [],
    constraints: [],
    defaultOperator: node.type === "AssignmentPattern" ? "=" : null,
    defaultValue: node.type === "AssignmentPattern" ? node.right : null,
    decorators: [
      ...new Set([written, node, typed].flatMap((each) => (each as t.Identifier).decorators ?? [])),
    ],
    modifiers: words.filter((word) => !!word),
  };
}

export function plainHead(path: Path, isIgnored: (fn: Path) => boolean): FunctionHead | undefined {
  const node = path.node as t.Function;
  const isFunction =
    /^(Function(Declaration|Expression)|ArrowFunctionExpression|(Object|Class|ClassPrivate)Method)$/.test(
      node.type,
    );
  if (!isFunction || ("kind" in node && node.kind === "get")) return undefined;
  const all = node.params.map(parameterOf);
  if (!node.returnType && !all.some(({ annotation }) => annotation)) return undefined;
  if (isIgnored(path)) return undefined;
  const place = { start: node.start, end: node.end, loc: node.loc };
  const invocant = all.find(({ kind }) => kind === "invocant") ?? null;
  const parameters = all.filter((each) => each !== invocant);
  return {
    ...place,
    type: "FunqFunctionHead",
    keyword: "fun",
    word: null,
    multi: null,
    variantName: null,
    moreKeys: [],
    options: {},
    signature: { ...place, type: "FunqSignature", invocant, parameters, boundary: null },
    traits: [],
    quoteKind: null,
  };
}
