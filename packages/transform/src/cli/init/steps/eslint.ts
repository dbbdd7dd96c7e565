/** funq's config goes last in ESLint's, since others set a parser too. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import type { Document } from "../edit/document.ts";
import { addImport, exportsOf, nameOf } from "../edit/modules.ts";
import { UnsafeEdit } from "../edit/unsafe.ts";
import { unclear, valuesOf } from "../edit/values.ts";
import type { Project } from "../project.ts";

const ADVICE =
  'import funq from "funq/eslint";\n// Last in the list that eslint.config.js exports:\nfunq.configs.recommended';

/** These take any number of configs as their arguments. */
function joinsConfigs(node: t.Node): node is t.CallExpression {
  return (
    node.type === "CallExpression" &&
    /^(defineConfig\w*|(\w+\.)?config|withNuxt)$/.test(nameOf(node.callee))
  );
}

function append(document: Document, value: NodePath, item: string): void {
  const { node, parent } = value;
  if (node.type === "ArrayExpression" || joinsConfigs(node)) document.insert(node, item, "last");
  else if (joinsConfigs(parent)) document.insert(parent, item, "last");
  else throw unclear(value, "its list");
}

function setUpConfig(project: Project, document: Document): void {
  if (document.mentions(/^@?funq\/(parser\/)?eslint$/)) return;
  if (project.hasOlder("eslint", 9)) throw new UnsafeEdit("funq needs ESLint 9 or later.");
  const pushed = document.calls.find(({ node }) => nameOf(node.callee).endsWith(".push"));
  if (pushed) throw unclear(pushed, "what comes last");
  const item = `${addImport(document, "funq", "funq/eslint")}.configs.recommended`;
  for (const value of new Set(exportsOf(document).flatMap((each) => valuesOf(each))))
    append(document, value, item);
  if (/TypeChecked|projectService/.test(document.text)) {
    project.notes.add(
      "ESLint's rules that need types cannot run on a file with funq's syntax. Give such files tseslint.configs.disableTypeChecked.",
    );
  }
}

export function setUpEslint(project: Project): void {
  const [name] = project.find(/^eslint\.config\.[cm]?[jt]s$/);
  const [old] = project.manifest.eslintConfig
    ? ["eslintConfig in package.json"]
    : project.find(/^\.eslintrc/);
  if (name) {
    project.attempt(name, ADVICE, () =>
      project.edit(name, (document) => setUpConfig(project, document)),
    );
  } else if (old) {
    project.manualSteps.push({
      place: old,
      reason: "funq needs ESLint's flat config.",
      advice: ADVICE,
    });
  }
}
