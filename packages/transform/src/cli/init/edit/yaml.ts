/** The one edit that a YAML config needs. */
import { lineEndOf } from "./style.ts";
import { UnsafeEdit } from "./unsafe.ts";

/** Puts `item` first in the list under a key of the top level. */
export function addToYamlList(text: string, key: string, item: string): string {
  const lineEnd = lineEndOf(text);
  const entry = new RegExp(`^\uFEFF?["']?${key}["']?[ \\t]*:[ \\t]*`, "m").exec(text);
  if (!entry) {
    if (/^(?!\uFEFF?(?:["']?[\w$-]+["']? *:|[ \t#]|- |\r?$))./m.test(text.replace(/^---/, ""))) {
      throw new UnsafeEdit("It is not a plain list of keys.");
    }
    const ended = /(^|\n)$/.test(text) ? text : text + lineEnd;
    return `${ended}${key}:${lineEnd}  - ${item}${lineEnd}`;
  }
  const at = entry.index + entry[0].length;
  const [before, rest] = [text.slice(0, at), text.slice(at)];
  if (rest.startsWith("[")) {
    return `${before}[${item}${/^\[\s*\]/.test(rest) ? "" : ", "}${rest.slice(1)}`;
  }
  const [, comments, margin] = /^((?:[ \t]*(?:#.*)?\r?\n)+)([ \t]*)- /.exec(rest) ?? [];
  if (comments) {
    return `${before}${comments}${margin}- ${item}${lineEnd}${rest.slice(comments.length)}`;
  }
  const single = /^(["']?)[\w@./-]+\1(?=[ \t]*(#.*)?\r?$)/m.exec(rest);
  if (single?.index === 0) return `${before}[${item}, ${single[0]}]${rest.slice(single[0].length)}`;
  throw new UnsafeEdit(`Its "${key}" is not a plain list.`);
}
