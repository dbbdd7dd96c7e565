/** webpack and Rspack. */
import type { NodePath } from "@babel/traverse";
import type { Document, ObjectPath } from "../edit/document.ts";
import { keyOf, setValue } from "../edit/properties.ts";
import { UnsafeEdit } from "../edit/unsafe.ts";
import { addPlugin, adviceFor, hasPlugin } from "../plugins.ts";
import type { Project } from "../project.ts";
import { checkBefore } from "../scripts/rewrite.ts";
import { TSCONFIG } from "../tsconfig.ts";
import { isBabelsJob } from "./babel.ts";
import { BLANK_CONFIG, configPattern } from "./bundlers.ts";

const CHECKER_PLUGIN = /^(fork-ts-checker-webpack-plugin|ts-checker-rspack-plugin)$/;

/** Otherwise ts-loader checks lowered code against files that it reads from the disk. */
function stopChecking(document: Document, loader: NodePath): void {
  const { parent, parentPath } = loader;
  if (parent.type === "ObjectProperty" && keyOf(parent) === "loader") {
    setValue(
      document,
      [parentPath?.parentPath as ObjectPath],
      ["options", "transpileOnly"],
      "true",
    );
  } else if (
    parent.type === "ArrayExpression" ||
    (parent.type === "ObjectProperty" && keyOf(parent) === "use")
  ) {
    document.wrap(loader.node, "{ loader: ", ", options: { transpileOnly: true } }");
  } else {
    throw new UnsafeEdit("Its ts-loader needs the option transpileOnly.");
  }
}

function setUpConfig(project: Project, tool: string, name: string): void {
  const document = project.open(name, BLANK_CONFIG);
  const hasOtherLoader = document.mentions(/(ts|swc|esbuild)-loader/);
  if (hasPlugin(document)) return;
  if (!hasOtherLoader && document.mentions(/^babel-loader$/) && isBabelsJob(project, document))
    return;
  const strips = project.has(TSCONFIG) && !project.has(name);
  const call = `${tool}(${strips ? "{ stripTypes: true }" : ""})`;
  for (const file of addPlugin(project, name, { call }, BLANK_CONFIG)) {
    project.edit(file, (edited) => {
      if (!project.enforce && edited.mentions(CHECKER_PLUGIN)) {
        project.notes.add(
          `The type checker among the plugins of ${file} cannot read funq's syntax. Remove it, and run funq check.`,
        );
      }
      for (const loader of edited.strings.filter(({ node }) => node.value === "ts-loader")) {
        stopChecking(edited, loader);
        checkBefore(
          project,
          "funq check",
          (command) =>
            command.tool === tool && !/^(serve|dev|watch)$/.test(command.args[0]?.value ?? ""),
        );
      }
    });
  }
}

export function setUpWebpack(project: Project): void {
  for (const tool of ["webpack", "rspack"]) {
    const commands = [tool, `${tool}-cli`, `${tool}-dev-server`];
    // Such a config is Nest's, and has a step of its own.
    if (project.commands("nest").length > 0 && project.commands(...commands).length === 0) continue;
    const names = project.configs(configPattern(tool), ...commands);
    if (names.length === 0 && project.commands(...commands).length > 0)
      names.push(`${tool}.config.mjs`);
    for (const name of names) {
      const advice = adviceFor({ call: `${tool}()` });
      project.attempt(name, advice, () => setUpConfig(project, tool, name));
    }
  }
}
