/** Vite, Vitest, Rollup, Rolldown, tsdown, tsup and esbuild. */
import { posix } from "node:path";
import type { NodePath } from "@babel/traverse";
import { isScript, type Document } from "../edit/document.ts";
import { exportsOf, importOf, nameOf } from "../edit/modules.ts";
import { listsOf, propertyOf } from "../edit/properties.ts";
import { UnsafeEdit } from "../edit/unsafe.ts";
import { configsOf, ifSafe, valuesOf } from "../edit/values.ts";
import { addPlugin, adviceFor, hasPlugin, type Plugin } from "../plugins.ts";
import type { Project } from "../project.ts";
import { TSCONFIG } from "../tsconfig.ts";
import { isBabelsJob } from "./babel.ts";

export const BLANK_CONFIG = "export default {};\n";

/** `vite.config.ts`, and such as `vite.lib.config.ts` and `vitest.config.e2e.ts`. */
export const configPattern = (tool: string): RegExp =>
  new RegExp(`^${tool}(\\.[\\w-]+)*\\.config(\\.(?!d\\.|timestamp-)[\\w-]+)*\\.[cm]?[jt]s$`);

function objectsAt(configs: NodePath[], key: string): NodePath[] {
  return configs
    .flatMap((config) =>
      config.isObjectExpression() ? (ifSafe(() => propertyOf(config, key).values) ?? []) : [],
    )
    .flatMap((value) => valuesOf(value));
}

/** A project of Vitest's has the root's plugins if it extends the root, which is the default from Vitest 5 on. */
function withTestProjects(project: Project, document: Document): NodePath[] {
  const standsAlone = (config: NodePath): boolean => {
    const [given] = objectsAt([config], "extends");
    return given ? given.isBooleanLiteral({ value: false }) : project.hasOlder("vitest", 5);
  };
  const roots = exportsOf(document);
  const projects = objectsAt(objectsAt(configsOf(roots), "test"), "projects")
    .flatMap((list) => ifSafe(() => listsOf(list)) ?? [])
    .flatMap((list) => list.get("elements") as NodePath[])
    .flatMap((each) => valuesOf(each));
  if (projects.some((each) => each.isStringLiteral())) {
    project.notes.add(
      "Vitest's projects in other files take no plugin from the root. Run funq init in each.",
    );
  }
  return [...roots, ...projects.filter((each) => each.isObjectExpression() && standsAlone(each))];
}

/** A tool that runs with no config gets one. */
function setUp(project: Project, tool: string, plugin: Plugin, needsConfig: boolean): void {
  const names = project.configs(configPattern(tool), tool);
  for (const name of names)
    project.attempt(name, adviceFor(plugin), () => addPlugin(project, name, plugin));
  if (names.length > 0 || !needsConfig) return;
  const name = `${tool}.config.mjs`;
  project.attempt(name, adviceFor(plugin), () => {
    if (project.manifest[tool] || project.has(`${tool}.config.json`)) {
      throw new UnsafeEdit(
        `The config of ${tool} is JSON, which cannot hold a plugin. Move it to this file.`,
      );
    }
    addPlugin(project, name, plugin, BLANK_CONFIG);
  });
}

function setUpRollup(project: Project, name: string): void {
  const document = project.open(name);
  if (hasPlugin(document) || (document.mentions(/plugin-babel$/) && isBabelsJob(project, document)))
    return;
  if (document.mentions(/^(@rollup\/plugin-typescript|rollup-plugin-typescript2)$/)) {
    throw new UnsafeEdit(
      "Its TypeScript plugin reads files from the disk, past funq. Remove that, and give funq { stripTypes: true }.",
    );
  }
  const strips =
    project.has(TSCONFIG) && !document.mentions(/rollup.*(esbuild|swc|babel|sucrase|oxc)/);
  addPlugin(project, name, {
    call: strips ? "rollup({ stripTypes: true })" : "rollup()",
    nests: true,
  });
}

/** What is given to esbuild's `build` or `context`. */
function esbuildOptions({ calls }: Document): NodePath[] {
  return calls.flatMap((call) => {
    const callee = call.get("callee");
    const found = importOf(callee.isMemberExpression() ? callee.get("object") : callee);
    const name = callee.isMemberExpression() ? nameOf(callee.node.property) : found?.name;
    if (found?.specifier !== "esbuild") return [];
    if (name === "buildSync")
      throw new UnsafeEdit("esbuild's buildSync takes no plugins. Use build.");
    return name === "build" || name === "context" ? call.get("arguments") : [];
  });
}

function setUpEsbuild(project: Project): void {
  const run = project
    .commands("node", "tsx")
    .flatMap(({ args }) => args.map(({ value }) => posix.normalize(value)));
  const plugin = { call: "esbuild()", roots: esbuildOptions };
  for (const name of new Set([...project.find(/^(es)?build\b/), ...run])) {
    if (!isScript(name) || !project.owns(name)) continue;
    if (!ifSafe(() => project.open(name).mentions(/^esbuild$/))) continue;
    project.attempt(name, adviceFor(plugin), () => addPlugin(project, name, plugin));
  }
}

export function setUpBundlers(project: Project): void {
  const runs = (tool: string): boolean => project.commands(tool).length > 0;
  const vite: Plugin = {
    call: "vite()",
    nests: true,
    roots: (document) => withTestProjects(project, document),
  };
  setUp(project, "vite", vite, runs("vite"));
  // Vitest reads Vite's config if it has none.
  const hasVite = project.find(/^vite\.config\.\w+$/).length > 0;
  setUp(project, "vitest", vite, !hasVite && (runs("vitest") || project.dependsOn("vitest")));
  setUp(project, "rolldown", { call: "rolldown()", nests: true }, false);
  setUp(project, "tsdown", { call: "rolldown()", nests: true }, runs("tsdown"));
  setUp(
    project,
    "tsup",
    { call: "esbuild()", key: "esbuildPlugins" },
    runs("tsup") || runs("tsup-node"),
  );
  const tsup = [
    ...project.find(configPattern("tsup")).map((name) => ifSafe(() => project.read(name))),
    JSON.stringify(project.commands("tsup")),
  ];
  if (!project.enforce && /\bdts: true|"--dts"/.test(tsup.join())) {
    project.notes.add(
      "tsup's dts cannot read funq's syntax. For what to write, see node_modules/funq/docs/frameworks.md#tsup",
    );
  }
  for (const name of project.configs(configPattern("rollup"), "rollup")) {
    project.attempt(name, adviceFor({ call: "rollup()" }), () => setUpRollup(project, name));
  }
  if (project.dependsOn("esbuild")) setUpEsbuild(project);
}
