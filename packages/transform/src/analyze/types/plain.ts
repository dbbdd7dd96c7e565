/** The signature that an ordinary TypeScript function has in a file that is enforced. */
import type * as t from "@babel/types";
import { childrenOf, type FunctionHead, type Parameter, type Target } from "@funq/parser";
import { annotationOf } from "../../support/babel-versions.ts";
import { lineOf } from "../../support/source-text.ts";
import { nameOf, namerOf } from "../modules/naming.ts";
import { childPath, statementOf, type Path } from "../modules/paths.ts";

/** The lines of the code that each `// funq-ignore` is about. */
export function ignoredLines(comments: readonly t.Comment[], source: string): Set<number> {
  const marks = comments.filter(({ value }) => /^[\s*]*funq-ignore\b/.test(value));
  return new Set(
    marks.map(({ type, start = 0, loc }) => {
      const { line = 0, column = 0 } = loc?.start ?? {};
      // After code, a line comment is about its own line.
      if (type === "CommentLine" && source.slice(start - column, start).trim()) return line;
      const beforeCode = /(?:\s+|\/\/.*|\/\*[^]*?\*\/)*/y;
      beforeCode.lastIndex = start;
      return line + (beforeCode.exec(source)?.[0].match(/\r\n|[\n\r\u2028\u2029]/g)?.length ?? 0);
    }),
  );
}

/** The nodes that a comment about a function may stand before: its declaration, and its overloads. */
function anchorsOf(path: Path): t.Node[] {
  const namer = namerOf(path);
  const declaration =
    namer?.node.type === "VariableDeclarator" ? (namer.parent as Path) : (namer ?? path);
  const statement = statementOf(declaration);
  const siblings = childrenOf(statement.parent?.node ?? {});
  const before = siblings.slice(0, siblings.indexOf(statement.node));
  const isOverload = (node: t.Node): boolean => {
    const inner = ("declaration" in node && node.declaration) || node;
    return (
      /^TSDeclare(Function|Method)$/.test(inner.type) &&
      nameOf(childPath(path, inner)) === nameOf(path)
    );
  };
  const { key, decorators } = path.node as Partial<t.ClassMethod>;
  return [
    path.node,
    statement.node,
    ...(key ? [key] : []),
    ...(decorators ?? []),
    ...before.filter(isOverload),
  ];
}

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

export function plainHead(path: Path, ignored: ReadonlySet<number>): FunctionHead | undefined {
  const node = path.node as t.Function;
  const isFunction =
    /^(Function(Declaration|Expression)|ArrowFunctionExpression|(Object|Class|ClassPrivate)Method)$/.test(
      node.type,
    );
  if (!isFunction || ("kind" in node && node.kind === "get")) return undefined;
  const all = node.params.map(parameterOf);
  if (!node.returnType && !all.some(({ annotation }) => annotation)) return undefined;
  if (ignored.size > 0 && anchorsOf(path).some((each) => ignored.has(lineOf(each))))
    return undefined;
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
