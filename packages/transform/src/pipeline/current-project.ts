/**
 * A file's settings for a host that caches or watches. Such a host must also hear of the files that
 * a keyword plugin loads, and must not go on with a plugin that has been edited since it was loaded.
 */
import { createHash } from "node:crypto";
import { createRequire } from "node:module";
import { basename, dirname, join, resolve } from "node:path";
import { resolveProject, type Project, type Settings } from "@funq/parser";
import { isDependency } from "../support/extensions.ts";
import { foldersUp, statsOf } from "../support/folders.ts";
import { readText } from "../support/read-source.ts";
import { reloadModules } from "./reload-modules.ts";

const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*["'`]([^"'`\s]+)["'`]/g;
/** As in `new URL("./words.txt", import.meta.url)` or `join(__dirname, "words.json")`. */
const FILE_NAME = /["'`](\.{1,2}\/[^"'`\s]+|[\w./-]+\.\w+)["'`]/g;
const OWN_PACKAGE = /^(funq|@funq\/[^/]+)(\/|$)/;
const SCRIPT = /\.[cm]?[jt]s$/;

/** The text of each plugin's files when it was last seen. Node's own cache lasts as long. */
const seen = new Map<string, string>();

function fileFor(specifier: string, from: string): string[] {
  try {
    const file = createRequire(from).resolve(specifier);
    return statsOf(file)?.isFile() && file === resolve(file) ? [file] : [];
  } catch {
    return [];
  }
}

/** Goes by the text, since a key is needed before the plugin is loaded. It may name too many. */
function namedBy(file: string): string[] {
  const text = (SCRIPT.test(file) && readText(file)) || "";
  const matches = (pattern: RegExp): string[] =>
    Array.from(text.matchAll(pattern), (match) => match[1] as string);
  return [
    ...matches(SPECIFIER).filter((each) => !OWN_PACKAGE.test(each)),
    ...matches(FILE_NAME).map((each) => resolve(dirname(file), each)),
  ].flatMap((each) => fileFor(each, file));
}

function manifestsAbove(file: string): string[] {
  return foldersUp(dirname(resolve(file)))
    .map((folder) => join(folder, "package.json"))
    .filter((path) => statsOf(path)?.isFile());
}

/** The manifest of another installed package stands for all of its files. */
function filesOf(plugin: string): string[] {
  const [home] = manifestsAbove(plugin);
  const files = new Set([plugin]);
  for (const file of files) {
    for (const named of namedBy(file)) {
      const [manifest = named] = isDependency(named) ? manifestsAbove(named) : [home];
      files.add(manifest === home || !isDependency(named) ? named : manifest);
    }
  }
  return [...files];
}

function keyOf(plugin: string, files: string[]): string {
  const key = createHash("sha256")
    .update(JSON.stringify(files.map(readText)))
    .digest("hex");
  if ((seen.get(plugin) ?? key) !== key) reloadModules(files.filter((each) => !isManifest(each)));
  seen.set(plugin, key);
  return key;
}

const isManifest = (path: string): boolean => basename(path) === "package.json";

export function currentProject(filename: string | undefined, settings?: Settings): Project {
  const project = resolveProject(filename, settings);
  const plugins = project.dependencies.filter((path) => !isManifest(path));
  const files = plugins.map(filesOf);
  const keys = plugins.map((plugin, at) => keyOf(plugin, files[at] as string[]));
  // A manifest that has no settings yet may gain them.
  const all = [
    ...project.dependencies,
    ...(filename ? manifestsAbove(filename) : []),
    ...files.flat(),
  ];
  return {
    ...project,
    cacheKey: project.cacheKey + keys.join(""),
    dependencies: [...new Set(all)],
  };
}
