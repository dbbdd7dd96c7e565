/** What a project's package.json says about its tools. */
import { join, posix, relative } from "node:path";
import { mayBeEnforced, mayUseFunq, resolveProject } from "@funq/parser";
import { isSourceFile } from "../../support/extensions.ts";
import { filesBelow, foldersUp, forward } from "../../support/folders.ts";
import { readText } from "../../support/read-source.ts";
import { Draft } from "./draft.ts";
import type { Document, ObjectPath } from "./edit/document.ts";
import { setValue } from "./edit/properties.ts";
import { objectsOf } from "./edit/values.ts";
import { commandsIn, optionOf, type Command } from "./scripts/shell.ts";

export const MANIFEST = "package.json";

type Table = Record<string, unknown>;

export interface Manifest extends Table {
  type?: string;
  version?: string;
  scripts?: Table;
  dependencies?: Table;
  devDependencies?: Table;
}

export function parseManifest(text: string | undefined): Manifest | undefined {
  try {
    const value: unknown = JSON.parse(text?.replace(/^\uFEFF/, "") ?? "");
    return value instanceof Object && !Array.isArray(value) ? (value as Manifest) : undefined;
  } catch {
    return undefined;
  }
}

function findUser(root: string): string | undefined {
  const settings = resolveProject(join(root, MANIFEST));
  const found = filesBelow([root])
    .filter((path) => isSourceFile(path) || /\.(vue|svelte)$/.test(path))
    .find((path) => {
      const source = readText(path) ?? "";
      return mayUseFunq(source, settings) || mayBeEnforced(source, { ...settings, enforce: false });
    });
  return found && forward(relative(root, found));
}

export class Project extends Draft {
  /** With `--enforce` the source stays standard TypeScript, which every tool can read. */
  readonly enforce: boolean;
  /** The first file that uses funq already, whose meaning must not change. */
  readonly firstUser: string | undefined;

  constructor(root: string, enforce: boolean) {
    super(root);
    this.enforce = enforce;
    this.firstUser = findUser(root);
  }

  get manifest(): Manifest {
    return parseManifest(this.read(MANIFEST)) ?? {};
  }

  get scripts(): [name: string, script: string][] {
    return Object.entries(this.manifest.scripts ?? {}).filter(
      (entry): entry is [string, string] => typeof entry[1] === "string",
    );
  }

  /** The commands of the scripts that start one of these tools. */
  commands(...tools: string[]): Command[] {
    const all = this.scripts.flatMap(([, script]) => commandsIn(script));
    return all.filter(({ tool, isElsewhere }) => tools.includes(tool) && !isElsewhere);
  }

  dependsOn(name: string): boolean {
    return this.#rangeOf(name) !== undefined;
  }

  /** Whether the installed package, or else the range that is asked for, is known to be older. */
  hasOlder(name: string, major: number, minor = 0): boolean {
    const installed = foldersUp(this.root)
      .map((folder) => parseManifest(readText(join(folder, "node_modules", name, MANIFEST))))
      .find(Boolean);
    const version = String(installed?.version ?? this.#rangeOf(name));
    const found = /^\^(\d+)/.exec(version) ?? /^~?(\d+)(?:\.(\d+))?/.exec(version);
    return !!found && (Number(found[1]) - major || Number(found[2] ?? Infinity) - minor) < 0;
  }

  /** The files whose names match, and those that the scripts give these tools with `--config`. */
  configs(pattern: RegExp, ...tools: string[]): string[] {
    const given = this.commands(...tools)
      .flatMap((command) => optionOf(command, "--config", "-c") ?? [])
      .map((name) => posix.normalize(name));
    return [...new Set([...this.find(pattern), ...given.filter((name) => this.owns(name))])];
  }

  owns(name: string): boolean {
    return !/^(\.\.\/|\/|\w:)|(^|\/)node_modules\//.test(name) && this.has(name);
  }

  /** Edits each config object of a file. Of package.json, that is the whole. */
  editConfig(name: string, change: (document: Document, configs: ObjectPath[]) => void): void {
    this.edit(name, (document) => change(document, objectsOf(document)));
  }

  /** Sets a value in a file of JSON. */
  set(name: string, keys: string[], value: unknown): void {
    this.editConfig(name, (document, configs) =>
      setValue(document, configs, keys, JSON.stringify(value, null, 2)),
    );
  }

  #rangeOf(name: string): unknown {
    const { dependencies, devDependencies } = this.manifest;
    return dependencies?.[name] ?? devDependencies?.[name];
  }
}
