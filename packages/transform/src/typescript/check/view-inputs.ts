/** What a view may depend on besides its own text, as questions whose answers can be stored. */
import { dirname, join } from "node:path";
import { isTypeScriptFile, resolveProject, type Project } from "@funq/parser";
import { Resolution } from "../../analyze/modules/resolution.ts";
import { isRelative } from "../../support/extensions.ts";
import { SourceFile } from "../../analyze/modules/source-file.ts";
import { sha } from "../../support/disk-cache.ts";
import { filesBelow, foldersUp, namesIn } from "../../support/folders.ts";
import { readText } from "../../support/read-source.ts";
import { specifiersIn } from "./imports.ts";

/** `file`: all that an analysis can learn by opening it. `ambient`: the files that need no import. */
export type Question = `${"file" | "ambient"} ${string}`;

function remembered<T>(find: (key: string) => T): (key: string) => T {
  const known = new Map<string, T>();
  return (key) => (known.has(key) ? known : known.set(key, find(key))).get(key) as T;
}

export interface ViewInputs {
  textOf(path: string): string | undefined;
  /** Undefined if the settings are bad, or name a keyword plugin, which could read anything. */
  projectOf(file: string): Project | undefined;
  /** Undefined if there is no telling whether it has changed. */
  answer(question: Question): string | undefined;
}

/** Each thing is read once, so this is for one check. */
export function createViewInputs(): ViewInputs {
  const resolution = new Resolution();
  const textOf = remembered(readText);

  const projectIn = remembered((folder) => {
    try {
      const project = resolveProject(join(folder, "index.ts"));
      return project.dependencies.length > 1 ? undefined : project;
    } catch {
      return undefined;
    }
  });

  function ofFile(path: string): string | undefined {
    const text = textOf(path);
    if (text === undefined) return "missing";
    // For a relative import the analysis opens each candidate, which is a question of its own.
    const targets = specifiersIn(text)
      .filter((name) => !isRelative(name))
      .map((name) => resolution.resolve(name, path).filename);
    const project = projectIn(dirname(path));
    return project && sha(JSON.stringify([project.cacheKey, targets]) + text);
  }

  function ofAmbient(root: string): string {
    const own = filesBelow([root])
      .filter(isTypeScriptFile)
      .map((path) => new SourceFile(path, textOf(path) ?? ""))
      .filter((file) => file.mayBeAmbient)
      .map(({ filename, source }) => [filename, source]);
    const installed = foldersUp(root).map((each) => namesIn(join(each, "node_modules/@types")));
    return sha(JSON.stringify([own, installed]));
  }

  return {
    textOf,
    projectOf: (file) => projectIn(dirname(file)),
    answer: remembered((question) => {
      const path = question.slice(question.indexOf(" ") + 1);
      return question.startsWith("file ") ? ofFile(path) : ofAmbient(path);
    }),
  };
}
