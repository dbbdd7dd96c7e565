// Prints a summary of a JSON file: what it holds, how deep it goes, and its commonest keys.
import { readFileSync } from "node:fs";
import { fun, method, multi, quote, qw, Int } from "funq";

class Tally {
  #counts = new Map();

  method add(key: string) {
    self.#counts.set(key, (self.#counts.get(key) ?? 0) + 1);
  }

  method top(limit: Int where limit > 0 = 10) {
    return [...self.#counts].sort(([, a], [, b]) => b - a).slice(0, limit);
  }
}

const kinds = new Tally();
const keys = new Tally();

// Each variant counts one kind of value, and gives the values inside it.
multi fun visit(list: unknown[]) {
  kinds.add("array");
  return list;
}

multi fun visit(record: object) {
  kinds.add("object");
  for (const key of Object.keys(record)) keys.add(key);
  return Object.values(record);
}

multi fun visit(/^https?:\/\//) {
  return leaf("URL");
}

multi fun visit(_: string) {
  return leaf("string");
}

multi fun visit(_: Int) {
  return leaf("integer");
}

multi fun visit(_: number) {
  return leaf("fraction");
}

multi fun visit(_: boolean) {
  return leaf("boolean");
}

multi fun visit(null) {
  return leaf("null");
}

fun leaf(kind: string) {
  kinds.add(kind);
  return [];
}

/** Visits level by level, and gives the number of levels. */
fun walk(root): Int {
  let depth = 0;
  for (let level = [root]; level.length > 0; depth++)
    level = level.flatMap((value) => visit(value));
  return depth;
}

quote qtitle(text: string) {
  return `\n${text}\n${"-".repeat(text.length)}`;
}

fun table(headings: string[], rows: [string, Int][]): string {
  const all = [headings, ...rows];
  const width = Math.max(...all.map(([label]) => label.length));
  return all
    .map(([label, count]) => `${label.padEnd(width)}  ${String(count).padStart(7)}`)
    .join("\n");
}

fun read(path: string) {
  try {
    const bytes = readFileSync(path);
    const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
    return JSON.parse(new TextDecoder(encoding, { fatal: true }).decode(bytes));
  } catch (error) {
    console.error(`Cannot read ${path} as JSON: ${error instanceof Error ? error.message : error}`);
    process.exit(1);
  }
}

const [path = "package-lock.json"] = process.argv.slice(2);
const depth = walk(read(path));

console.log(qtitle{${path}: depth ${depth}});
console.log(table(qw[kind count], kinds.top()));
console.log(qtitle{Commonest keys});
console.log(table(qw[key count], keys.top(5)));
