/** The lines that `funq check` prints around its findings. */
import { relative } from "node:path";
import { forward } from "../../support/folders.ts";
import { readText } from "../../support/read-source.ts";
import type { Finding } from "../../typescript/check/compiler.ts";

export const shown = (path: string): string => forward(relative(".", path));

/** `configured` is what the tsconfig says. */
export function isPretty({ pretty }: { pretty?: boolean }, configured?: unknown): boolean {
  return (pretty ?? configured ?? (process.stdout.isTTY && !process.env.NO_COLOR)) === true;
}

const grey = (text: string): string => `\x1b[90m${text}\x1b[0m`;

export const foundErrors = (count: number): string =>
  `Found ${count} error${count === 1 ? "" : "s"}`;

/** A line of `--watch` or `--verbose`. */
export function printStatus(message: string, pretty: boolean): void {
  const time = new Date().toLocaleTimeString("en-US").replace("\u202f", " ");
  process.stdout.write(`${pretty ? `[${grey(time)}]` : `${time} -`} ${message}\n\n`);
}

/** The last lines of tsc's pretty output. */
export function summaryOf(errors: Finding[], isNative: boolean, isBuild: boolean): string {
  const namesFiles = isNative || !isBuild;
  const files = namesFiles ? [...new Set(errors.flatMap(({ file }) => file ?? []))].sort() : [];
  const rows = files.map((name) => {
    const own = errors.filter(({ file }) => file === name);
    const line = readText(name)?.slice(0, own[0]?.start).split("\n").length;
    return { count: own.length, place: shown(name) + grey(`:${line}`) };
  });
  const found = `\n${foundErrors(errors.length)}`;
  if (rows.length === 0) return `${found}.\n\n`;
  if (errors.length === 1) return `${found} in ${rows[0]?.place}\n\n`;
  if (rows.length === 1) return `${found} in the same file, starting at: ${rows[0]?.place}\n\n`;
  const table = rows.map(({ count, place }) => `${String(count).padStart(6)}  ${place}\n`);
  return `${found} in ${rows.length} files.\n\nErrors  Files\n${table.join("")}${isNative ? "\n" : ""}`;
}

export function warnOfComponents([first, ...others]: string[]): void {
  if (!first) return;
  const names = shown(first) + (others.length > 0 ? ` and ${others.length} more` : "");
  console.error(
    `warning: funq check does not read .vue or .svelte files, so it has not checked ${names}, and takes what is imported from one for \`any\`. ` +
      "vue-tsc and svelte-check read them, where a project has none of funq's syntax.",
  );
}
