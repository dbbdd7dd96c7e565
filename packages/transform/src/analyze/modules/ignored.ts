/** The comment `// funq-ignore`, which keeps a function from being enforced or warned of. */
import type * as t from "@babel/types";
import { childrenOf } from "@funq/parser";
import { lineOf } from "../../support/source-text.ts";
import { nameOf, namerOf } from "./naming.ts";
import { childPath, statementOf, type Path } from "./paths.ts";

/** The lines of the code that each `// funq-ignore` is about. */
function ignoredLines(comments: readonly t.Comment[], source: string): Set<number> {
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

export function ignoredFunctions(
  comments: readonly t.Comment[],
  source: string,
): (fn: Path) => boolean {
  const lines = ignoredLines(comments, source);
  return (fn) => lines.size > 0 && anchorsOf(fn).some((each) => lines.has(lineOf(each)));
}
