/** A type as a message shows it: on one line, and with the arguments of its generic filled in. */
import type * as t from "@babel/types";
import { childrenOf } from "@funq/parser";
import { operand, written } from "../../support/source-text.ts";
import type { StaticType } from "./model.ts";
import type { Environment } from "./resolver.ts";

/** A longer argument goes by its parameter's name, or texts could double at each level. */
const LONGEST_ARGUMENT = 100;

const STRING_OR_COMMENT =
  /("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|`[^`]*`)|(?:\s|\/\/.*|\/\*[^]*?\*\/)+/g;

function tidy(text: string): string {
  if (!/^[|&]|[\n\r]|\/[/*]|[(<:=]\s*[|&]/.test(text)) return text;
  const BREAK = "\0";
  return text
    .replace(
      STRING_OR_COMMENT,
      (match, string?: string) =>
        string?.replace(/\s*[\n\r]\s*/g, " ") ?? (/[\n\r/]/.test(match) ? BREAK : match),
    )
    .replace(
      /("(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*')|(^|[(<[]|[:=,?][ \0]|=>[ \0])\0?[|&][ \0]*/g,
      (_, string?: string, before?: string) => string ?? before ?? "",
    )
    .replace(/(?<=[<([])\0|,?\0(?=[>)\]])/g, "")
    .replaceAll(BREAK, " ");
}

function parametersIn(
  node: t.Node,
  bound: Environment["bound"],
  parent?: t.Node,
): [t.Node, StaticType, t.Node | undefined][] {
  const argument =
    node.type === "TSTypeReference" &&
    node.typeName.type === "Identifier" &&
    bound.get(node.typeName.name);
  return argument
    ? [[node, argument, parent]]
    : childrenOf(node).flatMap((child) => parametersIn(child, bound, node));
}

export function typeText(node: t.Node, { scope, bound }: Environment): string {
  const start = node.start ?? 0;
  let text = written(scope.module.source, node);
  const uses = bound.size > 0 && text !== "…" ? parametersIn(node, bound) : [];
  for (const [use, argument, parent] of uses.sort(([a], [b]) => (b.start ?? 0) - (a.start ?? 0))) {
    if (argument.text.length > LONGEST_ARGUMENT) continue;
    const binds = /^TS(ArrayType|IndexedAccessType|TypeOperator|OptionalType)$/.test(
      parent?.type ?? "",
    );
    const operators = binds
      ? /[|& ]|=>/
      : parent?.type === "TSIntersectionType"
        ? /\||=>/
        : parent?.type === "TSUnionType"
          ? /=>/
          : undefined;
    const filled = operators ? operand(argument.text, operators) : argument.text;
    text = text.slice(0, (use.start ?? 0) - start) + filled + text.slice((use.end ?? 0) - start);
  }
  return tidy(text);
}
