/** One text of a file, with what can be told of it without parsing. */

const DECLARED =
  /\b(?:interface|type|class|enum|namespace|module|const|var|let|function)\s+(?=["']?([\p{ID_Continue}$]+(?:[:/@.-][\w$/@.-]+(?=["']))?|@[\w/.-]+))/gu;
const EXPORTED = /\bexport\b\s*(?:type\s*)?(\{[^}]*\}|[^=(<{:;]*)/g;
const STAR_EXPORT = /\bexport\s*(?:type\s*)?\*\s*from\s*["']([^"']+)/g;

export class SourceFile {
  readonly filename: string;
  readonly source: string;
  /** Which `export *` led to each name when it was last looked for. Only a hint. */
  starIndex: Map<string, string[]> | undefined;
  #declared: Set<string | undefined> | undefined;
  #exported: string[] | undefined;
  #stars: string[] | false | undefined;
  #ambient: boolean | undefined;

  constructor(filename: string, source: string) {
    this.filename = filename;
    this.source = source;
  }

  /** Of a type, a variable or an ambient module. It may be wrong only by saying yes. */
  mayDeclare(name: string): boolean {
    this.#declared ??= new Set(Array.from(this.source.matchAll(DECLARED), (match) => match[1]));
    return this.#declared.has(name);
  }

  /** The names that it exports by name, and some other words. */
  get exportedWords(): string[] {
    const wordsOf = ([, text = ""]: string[]): string[] =>
      text.match(/[\p{ID_Continue}$]+/gu) ?? [];
    return (this.#exported ??= [...new Set([...this.source.matchAll(EXPORTED)].flatMap(wordsOf))]);
  }

  /** The specifiers after `export * from`. Undefined if one may be inside a comment, a string or a block. */
  get stars(): string[] | undefined {
    if (this.#stars === undefined) {
      const matches = [...this.source.matchAll(STAR_EXPORT)];
      const isSure = matches.every(({ index }) => this.#startsStatement(index));
      this.#stars = isSure && matches.map((match) => match[1] as string);
    }
    return this.#stars || undefined;
  }

  #startsStatement(index: number): boolean {
    const { source } = this;
    const isInComment = source.lastIndexOf("/*", index) > source.lastIndexOf("*/", index);
    const isInTemplate = source.slice(0, index).split("`").length % 2 === 0;
    return !isInComment && !isInTemplate && (index === 0 || source[index - 1] === "\n");
  }

  /** Whether it may declare something for files that do not import it. */
  get mayBeAmbient(): boolean {
    const { source } = this;
    return (this.#ambient ??=
      /\bdeclare\s+(global|module)\b|^\/\/\/\s*<ref/m.test(source) ||
      !/^(import|export)\b/m.test(source));
  }
}
