/** A finding as TypeScript 7's tsc prints it. 7.0 has no API for that. */
import { relative } from "node:path";
import { forward } from "../../support/folders.ts";
import type { Finding } from "./compiler.ts";

const STYLE = { gutter: 7, grey: 90, red: 91, yellow: 93, blue: 94, cyan: 96 };
const CATEGORIES = [
  { name: "warning", style: STYLE.yellow },
  { name: "error", style: STYLE.red },
  { name: "suggestion", style: STYLE.grey },
  { name: "message", style: STYLE.blue },
] as const;

const styled = (style: number, text: string | number): string => `\x1b[${style}m${text}\x1b[0m`;

const linesOf = (text: string): string[] => text.split(/\r\n|[\n\r\u2028\u2029]/);

/** Both from 0. */
function positionOf(source: string, index: number): { line: number; column: number } {
  const lines = linesOf(source.slice(0, index));
  return { line: lines.length - 1, column: lines.at(-1)?.length ?? 0 };
}

/** The lines of a finding, each underlined. Of five or more, two at each end. */
function excerpt({ start, end }: Finding, source: string, indent: string, style: number): string {
  const [from, to] = [positionOf(source, start), positionOf(source, end)];
  const isLong = to.line - from.line >= 4;
  const width = Math.max(isLong ? 3 : 0, String(to.line + 1).length);
  const row = (label: string | number, text: string): string =>
    `\n${indent}${styled(STYLE.gutter, String(label).padStart(width))} ${text}`;
  const rows = linesOf(source).map((whole, line) => {
    if (line < from.line || line > to.line) return "";
    if (isLong && line > from.line + 1 && line < to.line - 1) {
      return line === from.line + 2 ? row("...", "") : "";
    }
    const text = whole.trimEnd().replaceAll("\t", " ");
    const left = line === from.line ? from.column : 0;
    const right = line === to.line ? to.column + Number(start === end) : text.length;
    return row(line + 1, text) + row("", styled(style, " ".repeat(left).padEnd(right, "~")));
  });
  return rows.join("");
}

export function formatFinding(
  finding: Finding,
  sourceOf: (file: string) => string,
  pretty: boolean,
): string {
  const { file, code, message } = finding;
  const { name, style } = CATEGORIES[finding.category] ?? CATEGORIES[1];
  function placeOf(path: string, start: number): string {
    const { line, column } = positionOf(sourceOf(path), start);
    const shown = forward(relative(".", path));
    if (!pretty) return `${shown}(${line + 1},${column + 1}): `;
    const numbers = [line, column].map((number) => styled(STYLE.yellow, number + 1));
    return `${[styled(STYLE.cyan, shown), ...numbers].join(":")} - `;
  }

  const place = file ? placeOf(file, finding.start) : "";
  if (!pretty) return `${place}${name} TS${code}: ${message}\n`;
  const head = place + styled(style, name) + styled(STYLE.grey, ` TS${code}: `) + message;
  const body = file ? `\n${excerpt(finding, sourceOf(file), "", style)}\n` : "";
  const related = finding.related.map((each) => {
    if (!each.file) return "\n";
    const lines = excerpt(each, sourceOf(each.file), "    ", STYLE.cyan);
    return `\n  ${placeOf(each.file, each.start)}${each.message}${lines}\n`;
  });
  return `${head}${body}${related.join("")}\n`;
}
