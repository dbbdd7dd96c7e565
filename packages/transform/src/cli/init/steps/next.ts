/** Next gets `funq/loader`, for Turbopack and for webpack. */
import type { NodePath } from "@babel/traverse";
import { type Document, type ObjectPath } from "../edit/document.ts";
import { exportsOf } from "../edit/modules.ts";
import { setValue, valuesAt } from "../edit/properties.ts";
import { indented } from "../edit/style.ts";
import { UnsafeEdit } from "../edit/unsafe.ts";
import { asObject, configsOf, ifSafe, unclear, valuesOf } from "../edit/values.ts";
import { hasPlugin } from "../plugins.ts";
import type { Project } from "../project.ts";
import { checkBefore } from "../scripts/rewrite.ts";
import { hasFlag } from "../scripts/shell.ts";
import { TSCONFIG } from "../tsconfig.ts";
import { BLANK_CONFIG } from "./bundlers.ts";

const FILES = "*.{ts,tsx,js,jsx}";
const TURBOPACK_RULE = '{ condition: { not: "foreign" }, loaders: ["funq/loader"] }';

const webpackRule = (config: string): string => `${config}.module.rules.push({
  test: /\\.[cm]?[jt]sx?$/,
  exclude: /node_modules/,
  enforce: "pre",
  loader: "funq/loader",
});`;

const WEBPACK = `(config) => {\n${indented(webpackRule("config"))}\n  return config;\n}`;

const ADVICE = `turbopack: { rules: { "${FILES}": ${TURBOPACK_RULE} } },
webpack: ${WEBPACK},
// Unless you only use enforce. Run funq check in its place.
typescript: { ignoreBuildErrors: true },`;

/** Next's plugins, as `withMDX(config)` is one, take a config and give it back with additions. */
function configsIn(path: NodePath, wrappers = 0): ObjectPath[] {
  return valuesOf(path).flatMap((value) => {
    const configs = ifSafe(() => configsOf([value]));
    if (configs) return configs.map(asObject);
    const [wrapped] = value.isCallExpression() && wrappers < 20 ? value.get("arguments") : [];
    if (!wrapped) throw unclear(value, "its config");
    return configsIn(wrapped, wrappers + 1);
  });
}

function nextConfigsOf(document: Document): ObjectPath[] {
  return [...new Set(exportsOf(document).flatMap((path) => configsIn(path)))];
}

function addToWebpack(document: Document): void {
  const configs = nextConfigsOf(document);
  // Only a config of Next's own type gives the parameter one.
  const isUntyped = document.name.endsWith("ts") && !document.text.includes("NextConfig");
  const added = isUntyped ? WEBPACK.replace("config", "config: any") : WEBPACK;
  for (const value of valuesAt(document, configs, ["webpack"], added).flatMap((each) =>
    valuesOf(each),
  )) {
    const { params, body } = value.isFunction() ? value.node : {};
    const first = body?.type === "BlockStatement" ? body.body[0] : undefined;
    if (!first || params?.[0]?.type !== "Identifier") throw unclear(value, "what its webpack does");
    document.writeAbove(first, webpackRule(params[0].name));
  }
}

function addToTurbopack(document: Document): void {
  const [configs, keys] = [nextConfigsOf(document), ["turbopack", "rules", FILES]];
  if (valuesAt(document, configs, keys).length > 0)
    throw new UnsafeEdit(`It has a rule for ${FILES}.`);
  setValue(document, configs, keys, TURBOPACK_RULE);
}

function addLoader(project: Project, name: string): void {
  if (hasPlugin(project.open(name, BLANK_CONFIG))) return;
  if (!project.hasOlder("next", 16)) {
    project.edit(name, addToTurbopack, BLANK_CONFIG);
  } else if (project.commands("next").some((each) => hasFlag(each, "--turbo", "--turbopack"))) {
    throw new UnsafeEdit(
      "With Turbopack, the rule needs Next 16. Update Next, or take the flag out of the scripts.",
    );
  }
  project.edit(name, addToWebpack, BLANK_CONFIG);
}

/** Next's own check is tsc's. */
function replaceCheck(project: Project, name: string): void {
  project.edit(name, (document) => {
    const configs = nextConfigsOf(document);
    const keys = ["typescript", "ignoreBuildErrors"];
    const given = valuesAt(document, configs, keys);
    if (given.some((value) => !value.isBooleanLiteral({ value: false }))) return;
    setValue(document, configs, keys, "true");
    // typegen writes the types of the routes, as the build did before its check.
    const check = project.hasOlder("next", 15, 5) ? "funq check" : "next typegen && funq check";
    checkBefore(project, check, ({ tool, args }) => tool === "next" && args[0]?.value === "build");
  });
}

export function setUpNext(project: Project): void {
  const [name = "next.config.mjs"] = project.find(/^next\.config\.[cm]?[jt]s$/);
  if (!project.has(name) && project.commands("next").length === 0) return;
  project.attempt(name, ADVICE, () => {
    addLoader(project, name);
    if (project.enforce) return;
    if (project.has(TSCONFIG)) replaceCheck(project, name);
    project.notes.add(
      "Next reads page, layout, route and proxy files itself, and all under pages/. Keep funq's keywords in files that those import.",
    );
  });
}
