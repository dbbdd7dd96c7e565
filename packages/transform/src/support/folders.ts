/** Looking through a project's folders, which has to stay cheap when every file of a build asks. */
import { readdirSync, statSync, type Stats } from "node:fs";
import { dirname, join } from "node:path";

/** In case a folder is no project at all, as a home folder is not. */
const MOST_ENTRIES = 100_000;

/** Up to so many files, a look takes less time than a compile. */
const FEW = 64;
const MILLISECONDS_A_FILE = 0.2;

export const forward = (path: string): string => path.replaceAll("\\", "/");

export function statsOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    // A bundler's virtual name need not be a valid path.
    return undefined;
  }
}

/** The folder itself, and then each that holds it. */
export function foldersUp(folder: string): string[] {
  return folder === dirname(folder) ? [folder] : [folder, ...foldersUp(dirname(folder))];
}

export function namesIn(folder: string): string[] {
  return entriesOf(folder).map(({ name }) => name);
}

function entriesOf(folder: string): { name: string; isDirectory(): boolean }[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).filter(({ name }) => !name.startsWith("."));
  } catch {
    return [];
  }
}

/** Every file below the folders, but for node_modules and names that start with a dot. */
export function filesBelow(roots: string[]): string[] {
  const folders = new Set(roots);
  const files: string[] = [];
  for (const folder of folders) {
    for (const entry of files.length + folders.size < MOST_ENTRIES ? entriesOf(folder) : []) {
      if (!entry.isDirectory()) files.push(forward(join(folder, entry.name)));
      else if (entry.name !== "node_modules") folders.add(join(folder, entry.name));
    }
  }
  return files.sort();
}

/**
 * What was found by looking at many files. In a large project it is kept for a moment, in proportion
 * to their number, or else a build would take the square of that number.
 */
export class RecentScans<T> {
  readonly #scans = new Map<string, { value: T; until: number }>();

  get(key: string, scan: () => [value: T, files: number]): T {
    const recent = this.#scans.get(key);
    if (recent && performance.now() < recent.until) return recent.value;
    const [value, files] = scan();
    const until = files > FEW ? performance.now() + files * MILLISECONDS_A_FILE : 0;
    this.#scans.set(key, { value, until });
    return value;
  }

  clear(): void {
    this.#scans.clear();
  }
}
