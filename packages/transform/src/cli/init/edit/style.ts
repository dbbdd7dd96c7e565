/** How a file is written, so that what is added to it looks the same. */
import type * as t from "@babel/types";

export interface Style {
  lineEnd: string;
  indent: string;
  quote: string;
  semicolons: boolean;
}

export function lineEndOf(text: string): string {
  return text.includes("\r\n") ? "\r\n" : "\n";
}

export function styleOf(text: string, program: t.Program, strings: t.StringLiteral[]): Style {
  const ended = program.body.find(({ type }) => /^(Import|Variable)Declaration$/.test(type));
  const sample = ended ?? program.body.at(-1);
  return {
    lineEnd: lineEndOf(text),
    indent: /^[ \t]+(?=[^\s*])/m.exec(text)?.[0] ?? "  ",
    quote: text[strings[0]?.start ?? -1] ?? '"',
    semicolons: text[(sample?.end ?? 0) - 1] === ";",
  };
}

/** `code` has double quotes, semicolons and two spaces a level. Its later lines get `margin`. */
export function restyle(code: string, style: Style, margin = ""): string {
  const quoted = code.replace(/"(?:[^"\\\n]|\\.)*"/g, (literal) =>
    style.quote === "'" && !literal.includes("'") ? `'${literal.slice(1, -1)}'` : literal,
  );
  return (style.semicolons ? quoted : quoted.replace(/;$/gm, "")).replace(
    /\n( *)/g,
    (_, spaces: string) => style.lineEnd + margin + style.indent.repeat(spaces.length / 2),
  );
}

export function indented(code: string): string {
  return code.replace(/^(?=.)/gm, "  ");
}

export function onOneLine(code: string): string {
  return code.replace(/,?\n *(?=\})/g, " ").replace(/\n */g, " ");
}
