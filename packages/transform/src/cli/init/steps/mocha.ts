/** mocha loads `funq/register` before the tests. */
import { addToList, valuesAt } from "../edit/properties.ts";
import { addToYamlList } from "../edit/yaml.ts";
import { MANIFEST, type Project } from "../project.ts";
import { rewriteScripts } from "../scripts/rewrite.ts";
import { TS_NODE_HOOK, withoutTsNode } from "../scripts/runners.ts";
import { textsOf } from "../scripts/shell.ts";

const HOOKS = "funq/register";
const ADVICE = `require: ["${HOOKS}"]`;

/** In the order in which mocha looks for them. */
const CONFIGS = ["cjs", "js", "mjs", "yaml", "yml", "jsonc", "json"].map(
  (ending) => `.mocharc.${ending}`,
);

function setUpYaml(project: Project, name: string): void {
  const text = project.read(name) ?? "";
  if (/^[^#\n]*funq\/register/m.test(text)) return;
  const replaced = text.replace(/^([^#\n]*)ts-node\/register[\w/-]*/m, `$1${HOOKS}`);
  project.write(name, replaced === text ? addToYamlList(text, "require", HOOKS) : replaced);
}

function setUpConfig(project: Project, name: string): void {
  project.editConfig(name, (document, configs) => {
    const keys = name === MANIFEST ? ["mocha", "require"] : ["require"];
    const [given] = valuesAt(document, configs, keys);
    const within = document.strings.filter(
      (path) => path === given || (given && path.isDescendant(given)),
    );
    if (within.some(({ node }) => node.value === HOOKS)) return;
    const tsNode = within.find(({ node }) => TS_NODE_HOOK.test(node.value));
    if (tsNode) document.replace(tsNode.node, `"${HOOKS}"`);
    else if (given?.isStringLiteral()) document.wrap(given.node, `["${HOOKS}", `, "]");
    else addToList(document, configs, keys, `"${HOOKS}"`, "first");
  });
}

export function setUpMocha(project: Project): void {
  const commands = project.commands("mocha");
  const own =
    CONFIGS.find((name) => project.has(name)) ?? (project.manifest.mocha ? MANIFEST : undefined);
  if (!own && commands.length === 0 && !project.dependsOn("mocha")) return;
  if (commands.some(({ args }) => args.some(({ value }) => value.endsWith(HOOKS)))) return;
  const written = JSON.stringify([
    commands,
    own === MANIFEST ? project.manifest.mocha : own && project.read(own),
  ]);
  // Babel has the preset.
  if (written.includes("@babel/register")) return;

  const given = project.configs(/^$/, "mocha");
  for (const name of new Set([own ?? ".mocharc.json", ...given])) {
    project.attempt(name, ADVICE, () =>
      (/\.ya?ml$/.test(name) ? setUpYaml : setUpConfig)(project, name),
    );
  }
  rewriteScripts(project, ADVICE, ({ tool, args }) => {
    const kept = withoutTsNode(args);
    return tool === "mocha" && kept.length < args.length
      ? ["mocha", ...textsOf(kept)].join(" ")
      : undefined;
  });
}
