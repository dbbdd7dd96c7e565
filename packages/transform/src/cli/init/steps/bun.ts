/** Bun preloads `funq/bun`, for programs and for tests. */
import { lineEndOf } from "../edit/style.ts";
import { UnsafeEdit } from "../edit/unsafe.ts";
import type { Project } from "../project.ts";

const CONFIG = "bunfig.toml";
const ENTRY = '"funq/bun"';
const LINE = `preload = [${ENTRY}]`;

/** `table` is a header with the lines under it, or those before the first header. */
function withPreload(table: string, lineEnd: string): string {
  const found = /^([ \t]*preload[ \t]*=[ \t]*)(\[[^\]]*\]|"[^"\n]*"|'[^'\n]*')/m.exec(table);
  if (!found) {
    if (/^[^#\n]*preload/m.test(table)) throw new UnsafeEdit("Its preload is not a plain list.");
    const lines = table.trimEnd();
    return `${lines}${lines && lineEnd}${LINE}${table.slice(lines.length) || lineEnd}`;
  }
  const [whole, key, value] = found as unknown as [string, string, string];
  if (value.includes("funq/bun")) return table;
  const others = value.startsWith("[") ? value.slice(1) : `${value}]`;
  const list = `[${ENTRY}${others === "]" ? "" : /^\s/.test(others) ? "," : ", "}${others}`;
  return table.replace(whole, () => key + list);
}

function setUpConfig(project: Project): void {
  const [, mark = "", text = ""] = /^(\uFEFF?)([^]*)/.exec(project.read(CONFIG) ?? "") ?? [];
  const lineEnd = lineEndOf(text);
  if (/^\s*test\s*[.=]/m.test(text)) throw new UnsafeEdit("Its test settings are not in a table.");
  const [top = "", ...tables] = `\n${text}`.split(/^(?=[ \t]*\[+[\w."-]+\]+[ \t]*(?:#.*)?\r?$)/m);
  const isTest = (table: string): boolean => table.trimStart().startsWith("[test]");
  const edited = [top.slice(1), ...tables].map((table, at) =>
    at === 0 || isTest(table) ? withPreload(table, lineEnd) : table,
  );
  const joined = edited.join("");
  const added = `${joined.endsWith("\n") ? "" : lineEnd}${lineEnd}[test]${lineEnd}${LINE}${lineEnd}`;
  project.write(CONFIG, mark + joined + (tables.some(isTest) ? "" : added));
}

export function setUpBun(project: Project): void {
  // A lock file, or `bun run build`, shows only that Bun is the package manager.
  const runsCode = project
    .commands("bun")
    .some(
      ({ args }) =>
        args[0]?.value === "test" || args.some(({ value }) => /\.[cm]?[jt]sx?$/.test(value)),
    );
  if (
    !runsCode &&
    !project.has(CONFIG) &&
    !project.dependsOn("@types/bun") &&
    !project.dependsOn("bun-types")
  )
    return;
  project.attempt(CONFIG, `${LINE}\n\n[test]\n${LINE}`, () => setUpConfig(project));
}
