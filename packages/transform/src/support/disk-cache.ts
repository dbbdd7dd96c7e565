/** Results kept from one run to the next. Whatever goes wrong with them only costs time. */
import { createHash } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join, resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { threadId } from "node:worker_threads";
import { foldersUp, statsOf } from "./folders.ts";

export const sha = (text: string): string => createHash("sha256").update(text).digest("hex");

/** Differs for each build and each install of funq, which its version does not. */
function installStamp(): string {
  const stats = statsOf(fileURLToPath(import.meta.url));
  return [stats?.ino, stats?.size, stats?.ctimeMs].join();
}

/** `FUNQ_CACHE` is "off", or a folder. By default it is in the nearest node_modules. */
function folderFor(root: string): string | undefined {
  const chosen = process.env.FUNQ_CACHE;
  if (chosen) return /^(off|0|false)$/.test(chosen) ? undefined : resolve(chosen);
  const packages = foldersUp(resolve(root))
    .map((folder) => join(folder, "node_modules"))
    .find(statsOf);
  return packages && join(packages, ".cache", "funq");
}

/**
 * The place of one JSON value. `name` says what the value is of, such as a kind of result and a
 * file, and `key` stands for all that it was made from. A new key replaces the old one's value, so
 * the cache does not grow with edits.
 */
export class CacheSlot<Value> {
  readonly #path: string | undefined;
  readonly #key: string;

  constructor(root: string, name: string, key: string) {
    const folder = folderFor(root);
    this.#path = folder && join(folder, sha(name).slice(0, 32));
    this.#key = folder ? `${installStamp()}\n${name}\n${key}\n` : "";
  }

  get isOn(): boolean {
    return this.#path !== undefined;
  }

  /** The first line is a hash of the key and the value, so one test finds a stale or a damaged file. */
  read(): Value | undefined {
    if (!this.#path) return undefined;
    try {
      const text = readFileSync(this.#path, "utf8");
      const json = text.slice(text.indexOf("\n") + 1);
      return text.startsWith(sha(this.#key + json)) ? (JSON.parse(json) as Value) : undefined;
    } catch {
      return undefined;
    }
  }

  write(value: Value): void {
    if (!this.#path) return;
    const json = JSON.stringify(value);
    const temporary = `${this.#path}.${process.pid}-${threadId}.tmp`;
    try {
      mkdirSync(dirname(temporary), { recursive: true });
      try {
        writeFileSync(temporary, `${sha(this.#key + json)}\n${json}`);
        renameSync(temporary, this.#path);
      } finally {
        rmSync(temporary, { force: true });
      }
    } catch {
      // The disk is full or read-only.
    }
  }
}
