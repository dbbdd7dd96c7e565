import { mkdirSync, readFileSync, renameSync, rmSync, statSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import type { OutputFile } from "./outputs.ts";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;

/** Short, since the output's own name may be as long as a name can be. */
function temporaryPath(path: string, index: number): string {
  return join(dirname(path), `.funq-${process.pid}-${index}.tmp`);
}

/** Throws what the rename would, too late: that the name is too long, or is a folder's. */
function isCurrent({ path, content }: OutputFile): boolean {
  return (
    !!statSync(path, { throwIfNoEntry: false }) && readFileSync(path).equals(Buffer.from(content))
  );
}

/** Lets `action` run to its end before a signal ends the process. */
function uninterrupted(action: () => void): void {
  function release(signal?: NodeJS.Signals): void {
    for (const each of SIGNALS) process.off(each, release);
    if (signal) process.kill(process.pid, signal);
  }
  for (const each of SIGNALS) process.on(each, release);
  try {
    action();
  } finally {
    // Signals are delivered between two turns of the event loop.
    setImmediate(() => setImmediate(() => release()));
  }
}

/**
 * Writes every file beside its place, and only then renames them all. So a reader never sees half
 * a file, and a full disk leaves the earlier output whole. An unchanged file is not touched.
 */
export function writeAll(files: OutputFile[]): void {
  const made: string[] = [];
  uninterrupted(() => {
    try {
      for (const folder of new Set(files.map(({ path }) => dirname(path)))) {
        const first = mkdirSync(folder, { recursive: true });
        if (first) made.push(first);
      }
      const changed = files.filter((file) => !isCurrent(file));
      for (const [index, { path, content, mode }] of changed.entries()) {
        made.push(temporaryPath(path, index));
        writeFileSync(temporaryPath(path, index), content, { mode });
      }
      for (const [index, { path }] of changed.entries())
        renameSync(temporaryPath(path, index), path);
    } catch (error) {
      for (const path of made.reverse()) rmSync(path, { force: true, recursive: true });
      throw error;
    }
  });
}
