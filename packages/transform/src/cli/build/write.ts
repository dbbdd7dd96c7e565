import { existsSync, mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { basename, dirname, join } from "node:path";
import type { OutputFile } from "./outputs.ts";

function temporaryPath(path: string): string {
  return join(dirname(path), `.${basename(path)}.${process.pid}.tmp`);
}

function isCurrent({ path, content }: OutputFile): boolean {
  return existsSync(path) && readFileSync(path).equals(Buffer.from(content));
}

/**
 * Writes every file beside its place, and only then renames them all. So a reader never sees half
 * a file, and a full disk leaves the earlier output whole. An unchanged file is not touched.
 */
export function writeAll(files: OutputFile[]): void {
  const changed = files.filter((file) => !isCurrent(file));
  const started: string[] = [];
  try {
    for (const { path, content, mode } of changed) {
      mkdirSync(dirname(path), { recursive: true });
      started.push(path);
      writeFileSync(temporaryPath(path), content, { mode });
    }
    for (const path of started) renameSync(temporaryPath(path), path);
  } catch (error) {
    for (const path of started) rmSync(temporaryPath(path), { force: true });
    throw error;
  }
}
