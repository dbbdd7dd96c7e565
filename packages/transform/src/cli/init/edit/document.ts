/** A config file, in JavaScript, TypeScript or JSON. Edits go by position, so the rest stays as it is. */
import { parse, parseExpression } from "@babel/parser";
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import MagicString from "magic-string";
import { babelTools } from "../../../pipeline/babel-tools.ts";
import { indented, onOneLine, restyle, styleOf, type Style } from "./style.ts";
import { UnsafeEdit } from "./unsafe.ts";

export type ObjectPath = NodePath<t.ObjectExpression>;
export type End = "first" | "last";

export const startOf = (node: t.Node | t.Comment): number => node.start as number;
export const endOf = (node: t.Node | t.Comment): number => node.end as number;

export const isScript = (name: string): boolean => /\.[cm]?[jt]s$/.test(name);

function parseConfig(name: string, text: string): t.File {
  const { types } = babelTools();
  try {
    if (isScript(name)) {
      const plugins = name.endsWith("ts") ? ["typescript" as const] : [];
      return parse(text, {
        sourceType: "unambiguous",
        plugins,
        createParenthesizedExpressions: true,
      });
    }
    // JSON, with comments or as JSON5, is an expression.
    const value = parseExpression(text);
    const { comments } = value as { comments?: t.CommentBlock[] };
    return types.file(types.program([types.exportDefaultDeclaration(value)]), comments);
  } catch (error) {
    throw new UnsafeEdit(`It does not parse: ${(error as Error).message}.`);
  }
}

export class Document {
  readonly name: string;
  readonly text: string;
  readonly program: NodePath<t.Program>;
  readonly strings: NodePath<t.StringLiteral>[] = [];
  readonly assignments: NodePath<t.AssignmentExpression>[] = [];
  readonly calls: NodePath<t.CallExpression>[] = [];
  readonly style: Style;
  readonly #comments: t.Comment[];
  readonly #output: MagicString;

  constructor(name: string, text: string) {
    const file = parseConfig(name, text);
    let program: NodePath<t.Program> | undefined;
    babelTools().traverse.default(file, {
      Program: (path) => void (program = path),
      StringLiteral: (path) => void this.strings.push(path),
      AssignmentExpression: (path) => void this.assignments.push(path),
      CallExpression: (path) => void this.calls.push(path),
    });
    this.name = name;
    this.text = text;
    this.program = program as NodePath<t.Program>;
    this.style = styleOf(
      text,
      file.program,
      this.strings.map(({ node }) => node),
    );
    this.#comments = file.comments ?? [];
    this.#output = new MagicString(text);
  }

  toString(): string {
    return this.#output.toString();
  }

  source(node: t.Node): string {
    return this.text.slice(startOf(node), endOf(node));
  }

  /** Whether a string matches. Comments do not count. */
  mentions(pattern: RegExp): boolean {
    return this.strings.some(({ node }) => pattern.test(node.value));
  }

  /** The end of the line at `offset`, past any comment that starts on it. */
  endOfLine(offset: number): number {
    const end = offset + this.text.slice(offset).search(/\r?\n|$/);
    const comment = this.#comments.find((each) => startOf(each) < end && end < endOf(each));
    return comment ? this.endOfLine(endOf(comment)) : end;
  }

  write(offset: number, code: string, margin = this.#marginAt(offset)): void {
    this.#output.appendLeft(offset, restyle(code, this.style, margin));
  }

  /** Puts a statement ahead of another, and of the comments that lead it. */
  writeAbove(statement: t.Statement, code: string): void {
    this.write(startOf(statement.leadingComments?.[0] ?? statement), `${code}\n`);
  }

  replace(node: t.Node, code: string): void {
    this.#output.update(startOf(node), endOf(node), restyle(code, this.style));
  }

  wrap(node: t.Node, before: string, after: string): void {
    this.#output.prependRight(startOf(node), restyle(before, this.style));
    this.write(endOf(node), after);
  }

  /** A property's text. `key` is quoted if it has to be. */
  property(key: string, value: string): string {
    const isBare = isScript(this.name) && /^[a-z]\w*$/i.test(key);
    return `${isBare ? key : JSON.stringify(key)}: ${value}`;
  }

  object(properties: string[]): string {
    return `{\n${indented(properties.join(",\n"))}${isScript(this.name) ? "," : ""}\n}`;
  }

  /** Adds to an array, an object or the arguments of a call. */
  insert(
    list: t.ArrayExpression | t.ObjectExpression | t.CallExpression,
    code: string,
    end: End,
  ): void {
    const all: (t.Node | null)[] =
      "elements" in list ? list.elements : "properties" in list ? list.properties : list.arguments;
    const items = all.filter((item) => item !== null);
    const neighbour = end === "first" ? items[0] : items.at(-1);
    if (!neighbour) return this.#fill(list, code);

    const margin = this.#marginAt(startOf(neighbour));
    const hasOwnLine = this.text.endsWith(`\n${margin}`, startOf(neighbour));
    if (end === "first") {
      const lineEnd = this.endOfLine(startOf(list));
      if (hasOwnLine) this.write(lineEnd, `\n${code},`, margin);
      else this.write(startOf(neighbour), `${onOneLine(code)}, `);
    } else if (hasOwnLine) {
      const hasComma = this.#codeBetween(endOf(neighbour), endOf(list)).includes(",");
      if (!hasComma) this.write(endOf(neighbour), ",");
      this.write(this.#endOfContents(list), `\n${code}${hasComma ? "," : ""}`, margin);
    } else {
      this.write(endOf(neighbour), `, ${onOneLine(code)}`);
    }
  }

  #fill(list: t.Node, code: string): void {
    const at = this.#endOfContents(list);
    const isOpen = this.source(list).includes("\n");
    if (!isOpen && list.type !== "ObjectExpression") return this.write(at, onOneLine(code));
    const comma = isScript(this.name) ? "," : "";
    const margin = this.#marginAt(startOf(list));
    this.write(at, `\n${indented(code)}${comma}${isOpen ? "" : "\n"}`, margin);
  }

  #endOfContents(list: t.Node): number {
    return this.text.slice(0, endOf(list) - 1).trimEnd().length;
  }

  #codeBetween(start: number, end: number): string {
    return this.text.slice(start, end).replace(/\/\*[^]*?\*\/|\/\/.*/g, "");
  }

  #marginAt(offset: number): string {
    const line = this.text.slice(this.text.lastIndexOf("\n", offset - 1) + 1);
    return line.slice(0, line.search(/[^ \t]|$/));
  }
}
