/** The scripts of package.json: what checks, compiles and runs the sources. */
import { valuesAt } from "../edit/properties.ts";
import { UnsafeEdit } from "../edit/unsafe.ts";
import { MANIFEST, type Project } from "../project.ts";
import { isCheck, rewriteScripts } from "../scripts/rewrite.ts";
import { REGISTER, replaceExec, replaceRunner } from "../scripts/runners.ts";
import { commandsIn, type Command } from "../scripts/shell.ts";
import { BUILD_ADVICE, replaceTsc } from "../scripts/tsc.ts";
import { TSCONFIG } from "../tsconfig.ts";

const RUN_ADVICE = `Run the sources with: node ${REGISTER} FILE`;

const BUNDLER = /^(vite|next|webpack|rspack|rollup|rolldown|tsdown|tsup)$/;

/** Commands that compile, and take no plugin. */
const CLOSED = /^(esbuild|swc|tsc-watch|parcel|react-scripts|ng (build|serve)|bun build)( |$)/;
const CLOSED_ADVICE =
  "Compile with `funq build SOURCES -o OUTPUT` first, or use a host that takes funq: see node_modules/funq/docs/hosts.md";

function replaceChecker(
  project: Project,
  command: Command,
  scriptName: string,
): string | undefined {
  if (!["tsc", "tsgo", "vue-tsc"].includes(command.tool)) return undefined;
  const script = commandsIn(String(project.manifest.scripts?.[scriptName]));
  const hasBundler = command.tool === "vue-tsc" || script.some(({ tool }) => BUNDLER.test(tool));
  const replacement = replaceTsc(project, command, hasBundler);
  if (replacement && command.tool === "vue-tsc") {
    project.notes.add(
      "vue-tsc cannot read funq's syntax, so funq check takes its place. That checks no .vue file. To keep vue-tsc, use funq init --enforce instead.",
    );
  }
  return replacement;
}

function refuseClosed(project: Project, { tool, args }: Command, scriptName: string): undefined {
  const [, name] = CLOSED.exec(`${tool} ${args[0]?.value ?? ""}`) ?? [];
  const script = String(project.manifest.scripts?.[scriptName]);
  if (name && !script.includes("funq build"))
    throw new UnsafeEdit(`The command ${name} takes no plugin.`);
}

function setUpNodemon(project: Project): void {
  const [name, keys] = project.has("nodemon.json")
    ? ["nodemon.json", ["exec"]]
    : [MANIFEST, ["nodemonConfig", "exec"]];
  project.attempt(name, RUN_ADVICE, () =>
    project.editConfig(name, (document, configs) => {
      for (const { node } of valuesAt(document, configs, keys)) {
        if (node.type !== "StringLiteral") continue;
        const exec = replaceExec(project, node.value, "main.ts");
        if (exec !== node.value) document.replace(node, JSON.stringify(exec));
      }
    }),
  );
}

function addCheckScript(project: Project): void {
  const checksAll = ([, script]: [string, string]): boolean =>
    commandsIn(script).every(isCheck) && /funq check(?!.* (-w|--watch))/.test(script);
  const config = [TSCONFIG, "jsconfig.json"].find((name) => project.has(name));
  const name = ["check", "typecheck", "check:funq"].find(
    (each) => !project.manifest.scripts?.[each],
  );
  if (!config || !name || project.scripts.some(checksAll)) return;
  project.set(
    MANIFEST,
    ["scripts", name],
    config === TSCONFIG ? "funq check" : `funq check -p ${config}`,
  );
}

export function setUpScripts(project: Project): void {
  rewriteScripts(project, BUILD_ADVICE, (command, name) => replaceChecker(project, command, name));
  rewriteScripts(project, RUN_ADVICE, (command, name) => replaceRunner(project, command, name));
  rewriteScripts(project, CLOSED_ADVICE, (command, name) => refuseClosed(project, command, name));
  setUpNodemon(project);
  if (!project.enforce) addCheckScript(project);
}
