/** Finds the settings of a file. Nothing is cached, so a watcher never sees stale ones. */
import picomatch from "picomatch";
import { addFrame, compileError, type CompileError } from "../errors/compile-error.ts";
import { positionAt } from "../positions.ts";
import { checkSettings, type Checked } from "./check.ts";
import { findFile, folderOf, readText, relativePath, resolvePath } from "./machine.ts";
import type { Project, Settings } from "./types.ts";

export const DEFAULTS: Required<Omit<Checked, "types">> = {
  checks: true,
  info: true,
  unchecked: "allow",
  arity: "strict",

  scan: "all",
  enforce: [],
  modules: new Map(),
  ambient: new Map(),
};

interface Manifest {
  path: string;
  text: string;
  settings: unknown;
}

function settingsIn(path: string, text: string): unknown {
  if (!text.includes('"funq"')) return undefined;
  try {
    return (JSON.parse(text) as { funq?: unknown } | null)?.funq;
  } catch (error) {
    const { message } = error as Error;
    const place = positionAt(text, Number(/position (\d+)/.exec(message)?.[1] ?? 0));
    throw addFrame(compileError("settings_unreadable", place, message), text, path);
  }
}

/** The nearest package.json that has settings, or else the nearest of all. */
function findManifest(start: string): Manifest | undefined {
  let nearest: Manifest | undefined;
  for (let folder = start, last = ""; folder !== last; last = folder, folder = folderOf(folder)) {
    const path = resolvePath(folder, "package.json");
    const text = readText(path);
    if (text === undefined) continue;
    const manifest = { path, text, settings: settingsIn(path, text) };
    if (manifest.settings !== undefined) return manifest;
    nearest ??= manifest;
  }
  return nearest;
}

function settingError(path: string[], problem: string, manifest?: Manifest): CompileError {
  const steps = path.map((key) => (/^\w+$/.test(key) ? `.${key}` : `[${JSON.stringify(key)}]`));
  const name = `\`${steps.join("").slice(1) || "funq"}\``;
  if (!manifest) {
    const error = compileError("setting_invalid", { line: 1, column: 0 }, name, problem);
    // An option has no place in any source.
    return Object.assign(error, { message: error.reason, frame: "" });
  }
  const { text } = manifest;
  const index = path.reduce(
    (from, key) => Math.max(from, text.indexOf(JSON.stringify(key), from + 1)),
    Math.max(0, text.search(/"funq"\s*:\s*[{[]/)),
  );
  const error = compileError("setting_invalid", positionAt(text, index), name, problem);
  return addFrame(error, text, manifest.path);
}

function check(settings: unknown, base: string, manifest?: Manifest): Checked {
  if (settings === undefined) return {};
  return checkSettings(settings, {
    base,
    mayLoadPlugins: !manifest || !/[\\/]node_modules[\\/]/.test(manifest.path),
    refuse(path, problem) {
      throw settingError(path, problem, manifest);
    },
  });
}

function pluginFiles({ modules, ambient }: Pick<Project, "modules" | "ambient">): string[] {
  const files = [ambient, ...modules.values()]
    .flatMap((entries) => [...entries.values()])
    .flatMap((entry) =>
      entry.kind === "plugin" && entry.base ? (findFile(entry.plugin, entry.base) ?? []) : [],
    );
  return [...new Set(files)];
}

function matchesGlobs(globs: string[], path: string): boolean {
  if (globs.length === 0 || /(^|\/)node_modules\//.test(path)) return false;
  // A folder stands for all that is in it.
  const matches = (glob: string): boolean =>
    picomatch.isMatch(path, [glob, `${glob.replace(/\/$/, "")}/**`], { dot: true });
  const wanted = globs.filter((glob) => !glob.startsWith("!"));
  const unwanted = globs.filter((glob) => glob.startsWith("!")).map((glob) => glob.slice(1));
  return (wanted.length === 0 || wanted.some(matches)) && !unwanted.some(matches);
}

export function resolveProject(filename: string | undefined, overrides?: Settings): Project {
  const start = filename ? folderOf(filename) : resolvePath();
  const manifest = findManifest(start);
  const root = manifest ? folderOf(manifest.path) : resolvePath();
  const written = check(manifest?.settings, root, manifest);
  const given = check(overrides, root);
  const settings = {
    ...DEFAULTS,
    ...written,
    ...given,
    modules: new Map([...(written.modules ?? []), ...(given.modules ?? [])]),
  };
  const plugins = pluginFiles(settings);
  return {
    ...settings,
    enforce:
      !!filename && matchesGlobs(settings.enforce, relativePath(root, resolvePath(filename))),
    root,
    cacheKey: JSON.stringify([root, manifest?.settings, overrides, plugins.map(readText)]),
    dependencies: [...(manifest ? [manifest.path] : []), ...plugins],
  };
}
