/**
 * A multi as an overload set. TypeScript takes each of several declarations of a name as a signature,
 * body or not, unless it directly follows another. So the variants keep their name, their bodies and
 * their inferred results, and only change places, with a `;` after each.
 */
import type * as t from "@babel/types";
import { isFunqFunction, patternOf } from "@funq/parser";
import { orderOverloads } from "../../analyze/dispatch/overloads.ts";
import { statementOf, type Path } from "../../analyze/modules/paths.ts";
import { isConstructor } from "../../analyze/types/heads.ts";
import { keyOf } from "../../support/literals.ts";
import { ANYTHING, HIDDEN, marked, startOf, textOf, type Code } from "./code.ts";
import { foreignSignatures } from "./foreign.ts";
import { modifiersOf } from "./functions.ts";
import { accessOf, isMember, type FunctionPath } from "./heads.ts";
import { hasArrayPattern } from "./patterns.ts";
import { commentsBefore, type Rewriter } from "./rewriter.ts";
import { furtherOverloads } from "./unions.ts";
import { bodilessOf, candidateOf, declaredResult, nameOf, outsideResult } from "./variants.ts";
import { variantOf, type Group, type Variant } from "./variants.ts";

/**
 * A declaration file leaves out overloads that have bodies. So a view for one has each again under
 * a name with this ending, which is then cut from the output, as is the alias that keeps them.
 */
const COPY = `${HIDDEN}Copy`;

export function withoutCopyMarks(declarations: string): string {
  return declarations
    .replace(new RegExp(`^.*\\btype ${COPY}Keep[^]*?\\];\\r?\\n`, "gm"), "")
    .replace(new RegExp(`${COPY}\\d+`, "g"), "");
}

/** A variant, or the text after the name in an overload that stands for several. */
type Overload = Variant | string;

const firstOf = (group: Group): FunctionPath => (group.sorted[0] as Variant).path;

/** A variant that takes anything would take every union too, so those overloads go before it. */
function overloadsOf(
  view: Rewriter,
  group: Group,
  returns?: (each: Variant) => string,
): Overload[] {
  const { sorted, foreign } = group;
  const { node } = firstOf(group);
  const specific = sorted.slice(0, sorted.findLastIndex((each) => !each.catchesAll) + 1);
  const callee = isMember(node) ? `this${textOf(accessOf(view, node))}` : group.name;
  const further = furtherOverloads(view, {
    candidates: specific.map((each) => ({
      ...candidateOf(view, each, group),
      ...(returns && { returns: returns(each) }),
    })),
    foreign,
    callee: isConstructor(node) ? undefined : callee,
  });
  return [...specific, ...further, ...sorted.slice(specific.length)];
}

function copiesOf(view: Rewriter, group: Group, overloads: Overload[], scope: Path): string {
  const path = firstOf(group);
  const { node } = path;
  const canRename =
    !isMember(node) || (!isConstructor(node) && node.key.type === "Identifier" && !node.computed);
  const names = overloads.map((_, at) => textOf(nameOf(view, path)) + (canRename ? COPY + at : ""));
  const copies = overloads.map((overload, at) => {
    const head = group.prefix + modifiersOf(path) + names[at];
    if (typeof overload === "string")
      return canRename || overload.endsWith(";") ? head + overload : "";
    const declared = declaredResult(view, overload, group);
    if (canRename && !declared)
      return textOf(variantOf(view, overload, group, { name: names[at] }));
    return view.written(overload.comments) + head + bodilessOf(view, overload, declared ?? "any");
  });
  const uses = names.map((name) => `typeof ${name}`).join(", ");
  const isKept = scope.node.type === "Program" && !group.prefix;
  return `\n${copies.join(";\n")};${isKept ? `\nexport type ${COPY}Keep${group.link} = [${uses}];` : ""}`;
}

function viewOverloads(view: Rewriter, variants: Variant[], group: Group, scope: Path): void {
  let overloads: Overload[] | undefined;
  const path = firstOf(group);
  variants.forEach(({ statement, comments }, index) => {
    view.replace({ start: comments.start, end: statement.end }, () => {
      overloads ??= overloadsOf(view, group);
      const isLast = index === variants.length - 1;
      const isCopied = view.needsCopies && overloads.length > 1 && !group.name.startsWith("#");
      // The last place takes all that are left over.
      const here = overloads.slice(index, isLast ? undefined : index + 1).map((overload) => {
        if (typeof overload !== "string") {
          return ["\n", variantOf(view, overload, group, { canWiden: !isCopied }), ";"];
        }
        const tail = isCopied && overload.endsWith(";") ? `${overload.slice(0, -1)} {}` : overload;
        const name = marked(nameOf(view, path), { quiet: true });
        return ["\n", group.prefix + modifiersOf(path), name, tail, ";"];
      });
      return [";", here, isLast && isCopied && copiesOf(view, group, overloads, scope)];
    });
  });
}

/** An object literal has no overloads. There the last member of a name gives the type. */
function viewInObject(view: Rewriter, variants: Variant[], group: Group): void {
  const resultName = (variant: Variant): string => `_v${variants.indexOf(variant)}`;
  const returns = (variant: Variant): string =>
    declaredResult(view, variant, group) ?? `typeof ${resultName(variant)}`;
  function property(): Code {
    const results = variants.map(
      (each) => `const ${resultName(each)} = ${outsideResult(view, each, group)}; `,
    );
    const signatures = overloadsOf(view, group, returns).map((overload) =>
      typeof overload === "string" ? overload : bodilessOf(view, overload, returns(overload)),
    );
    const name = marked(nameOf(view, firstOf(group)), { quiet: true, link: group.link });
    return [", ", name, ": (() => { ", results, `return ${ANYTHING} as { `, signatures, " }; })()"];
  }
  for (const variant of variants) {
    view.replace({ start: variant.comments.start, end: variant.statement.end }, () => [
      variantOf(view, variant, group, { canWiden: false }),
      variants.length > 1 && variant === variants.at(-1) && property(),
    ]);
  }
}

function viewMulti(view: Rewriter, sorted: Variant[]): void {
  const variants = sorted.toSorted((a, b) => startOf(a.statement) - startOf(b.statement));
  const { path } = variants[0] as Variant;
  const scope = statementOf(path).parent as Path;
  const kinds = variants.map(({ statement }) => statement.type);
  const link = startOf(path.node);
  const group: Group = {
    sorted,
    prefix: kinds.includes("ExportNamedDeclaration") ? "export " : "",
    name: (isMember(path.node) ? keyOf(path.node) : path.node.funq.variantName?.name) ?? "this",
    link,
    foreign: foreignSignatures(view, path, scope, link),
  };
  if (kinds.includes("ExportDefaultDeclaration"))
    view.trailer.push(`export default ${group.name};`);
  if (scope.node.type === "ObjectExpression") viewInObject(view, variants, group);
  else viewOverloads(view, variants, group, scope);
}

/** A variant that a plugin made has no text to move. */
export const isOverload = (node: t.Node): boolean =>
  isFunqFunction(node) && !!node.funq.multi && node.start !== node.end;

export function viewMultis(view: Rewriter): void {
  for (const multi of [...view.analysis.multis.values()].flat()) {
    const written = multi.variants.filter(({ signature }) => isOverload(signature.scope.node));
    const sorted = orderOverloads(written, view.analysis.declaredTypes).map((overload): Variant => {
      const { scope, parameters } = overload.variant.signature;
      const statement = statementOf(scope).node;
      // Callers may pass an array of any length to such a pattern.
      const guarded =
        overload.guarded || parameters.some(({ node }) => hasArrayPattern(patternOf(node)));
      return {
        ...overload,
        guarded,
        path: scope as FunctionPath,
        statement,
        comments: commentsBefore(view, statement),
      };
    });
    sorted.forEach(({ path, rivals }, at) => {
      if (sorted.slice(0, at).some((each) => rivals.has(each.variant)))
        view.outranked.add(path.node);
    });
    if (sorted.length > 0) viewMulti(view, sorted);
  }
}
