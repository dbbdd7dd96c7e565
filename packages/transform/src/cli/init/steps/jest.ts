/** jest, by way of the transformer that the project has. */
import { posix } from "node:path";
import type { Document, ObjectPath } from "../edit/document.ts";
import { keyOf, setValue, valuesAt } from "../edit/properties.ts";
import { UnsafeEdit } from "../edit/unsafe.ts";
import { asObject } from "../edit/values.ts";
import { MANIFEST, type Project } from "../project.ts";
import { optionOf } from "../scripts/shell.ts";
import { babelConfigOf } from "./babel.ts";

const CONFIG = /^jest(\.[\w-]+)*\.config(\.[\w-]+)*\.([cm]?[jt]s|json)$/;
const REPLACEMENTS: Record<string, string> = {
  "ts-jest": "funq/ts-jest",
  "@swc/jest": "funq/jest",
};
const ADVICE =
  '// With ts-jest, "funq/ts-jest". This one needs @swc/core:\ntransform: { "\\\\.[cm]?[jt]sx?$": "funq/jest" }';

/** The pattern of ts-jest's default preset. */
const TYPESCRIPT = "^.+\\.tsx?$";

/** Replaces the names of transformers, and tells whether there were any. */
function renameTransformers(document: Document): boolean {
  const named = document.strings.filter((path) => {
    const holder = path.findParent(
      ({ node }) => node.type === "ObjectProperty" && keyOf(node) === "transform",
    );
    return holder && path.key !== "key" && Object.hasOwn(REPLACEMENTS, path.node.value);
  });
  for (const { node } of named) document.replace(node, JSON.stringify(REPLACEMENTS[node.value]));
  return named.length > 0;
}

/** jest tries a config's own patterns before those of its preset. */
function overridePreset(document: Document, configs: ObjectPath[], preset: string): void {
  const pattern = preset.includes("js-with-ts") ? "^.+\\.m?[tj]sx?$" : "^.+\\.m?tsx?$";
  const value = preset.includes("esm") ? '["funq/ts-jest", { useESM: true }]' : '"funq/ts-jest"';
  const spelled = document.name.endsWith("json") ? value.replace("useESM", '"useESM"') : value;
  setValue(document, configs, ["transform", pattern], spelled);
}

/** What `ts-jest config:init` writes: `transform: { ...createDefaultPreset().transform }`. */
function overrideSpread(document: Document, configs: ObjectPath[]): void {
  const isDefault = document.calls.some(
    ({ node }) => document.source(node) === "createDefaultPreset()",
  );
  const transforms = isDefault ? valuesAt(document, configs, ["transform"]).map(asObject) : [];
  if (transforms.length === 0) throw new UnsafeEdit("Only running it would show its transformers.");
  for (const { node } of transforms)
    document.insert(node, document.property(TYPESCRIPT, '"funq/ts-jest"'), "last");
}

function setUpBabelJest(project: Project, document: Document, configs: ObjectPath[]): void {
  const hasOwn = valuesAt(document, configs, ["transform"]).length > 0;
  if (hasOwn && !document.mentions(/^babel-jest$/))
    throw new UnsafeEdit("funq knows none of its transformers.");
  if (babelConfigOf(project)) return;
  if (hasOwn || valuesAt(document, configs, ["preset"]).length > 0) {
    throw new UnsafeEdit('It sets Babel up by itself. Give that the preset "funq/babel".');
  }
  // A config of Babel's own would change how other tools build, Next among them.
  const presets = document.property("presets", '["funq/babel"]');
  setValue(document, configs, ["transform", "\\.[jt]sx?$"], `["babel-jest", { ${presets} }]`);
}

function setUpConfig(project: Project, name: string): void {
  project.editConfig(name, (document, whole) => {
    if (document.mentions(/^@?funq\/(transform\/)?(ts-)?jest$|^funq\/babel$/)) return;
    const configs = name === MANIFEST ? valuesAt(document, whole, ["jest"]).map(asObject) : whole;
    if (renameTransformers(document)) return;
    if (document.calls.some(({ node }) => /^create\w+Preset\(/.test(document.source(node)))) {
      return overrideSpread(document, configs);
    }
    if (valuesAt(document, configs, ["projects"]).length > 0)
      throw new UnsafeEdit("Each of its projects has transformers of its own.");
    const preset = valuesAt(document, configs, ["preset"])
      .map(({ node }) => document.source(node))
      .join();
    if (preset.includes("ts-jest")) overridePreset(document, configs, preset);
    else setUpBabelJest(project, document, configs);
  });
}

export function setUpJest(project: Project): void {
  // Node starts jest where it needs a flag of its own.
  const started = project
    .commands("node")
    .filter(({ args }) => args.some(({ value }) => /\/jest(\.js)?$/.test(value)));
  const given = started
    .flatMap((command) => optionOf(command, "--config") ?? [])
    .map(posix.normalize);
  const names = new Set([
    ...project.configs(CONFIG, "jest"),
    ...given.filter((name) => project.owns(name)),
  ]);
  if (project.manifest.jest instanceof Object) names.add(MANIFEST);
  const isUsed = project.dependsOn("jest") || project.commands("jest").length > 0;
  if (names.size === 0 && isUsed && !babelConfigOf(project)) names.add("jest.config.json");

  for (const name of names) {
    const before = project.read(name);
    project.attempt(name, ADVICE, () => setUpConfig(project, name));
    if (project.read(name) !== before && project.read(name)?.includes("funq/ts-jest")) {
      project.notes.add("Behind funq, ts-jest reports no type errors. Run funq check for those.");
    }
  }
}
