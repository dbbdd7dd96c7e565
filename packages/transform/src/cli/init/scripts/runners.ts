/** Puts funq into the commands that run a project's sources: node, tsx, ts-node and nodemon. */
import { posix } from "node:path";
import { isTypeScriptFile } from "@funq/parser";
import { UnsafeEdit } from "../edit/unsafe.ts";
import { ifSafe } from "../edit/values.ts";
import type { Project } from "../project.ts";
import { pathIn, readTsconfig } from "../tsconfig.ts";
import { rewriteScript } from "./rewrite.ts";
import { hasFlag, textsOf, type Command, type Word } from "./shell.ts";

export const REGISTER = "--import funq/register";

/** ts-node reads files from the disk to check their types, so funq takes its place. */
export const TS_NODE_HOOK = /^ts-node\/(register|esm)/;

const HOOK_FLAG = /^(-r|--require|--import|--(experimental-)?loader)$/;
const TAKES_A_VALUE =
  /^(-[rCPwex]|--(require|import|(experimental-)?loader|env-file|conditions|project|tsconfig))$/;
const TS_NODE_ONLY =
  /^(-T|--(transpile-only|transpileOnly|esm|files|swc|respawn|exit-child|clear|rs))$/;
const FOR_NODE_TOO = /^(-r|--require|--inspect(-brk)?(=.*)?)$/;
const RUNS_THE_PROGRAM = /^(start|dev|serve|watch|debug|test)\b/;
const OUTPUT_FOLDER = /^(dist|build|out|node_modules|\.[\w-]+)\//;

/** Splits a runner's arguments where the program's file starts. */
function split(args: Word[]): [options: Word[], program: Word[]] {
  const at = args.findIndex(
    ({ value }, index) =>
      !value.startsWith("-") && !TAKES_A_VALUE.test(args[index - 1]?.value ?? ""),
  );
  return at < 0 ? [args, []] : [args.slice(0, at), args.slice(at)];
}

/** The arguments, but for those that load ts-node. */
export function withoutTsNode(args: Word[]): Word[] {
  const isHook = (word?: Word): boolean =>
    TS_NODE_HOOK.test(word?.value.replace(/^--.*?=/, "") ?? "");
  return args.filter(
    (word, at) => !isHook(word) && !(HOOK_FLAG.test(word.value) && isHook(args[at + 1])),
  );
}

/** Whether a script runs sources of the project's, and not a build's output or a chore. */
function runsSources(project: Project, file: string | undefined, scriptName: string): boolean {
  if (file === undefined) return false;
  const name = posix.normalize(file);
  const tsconfig = ifSafe(() => readTsconfig(project, "."));
  const outDir = tsconfig?.config.compilerOptions?.outDir;
  if (
    OUTPUT_FOLDER.test(name) ||
    (outDir && name.startsWith(`${pathIn(project, tsconfig, outDir)}/`))
  )
    return false;
  if (isTypeScriptFile(name)) return true;
  if (name === ".")
    return runsSources(project, String(project.manifest.main ?? "index.js"), scriptName);
  const exists = ["", ".js", "/index.js"].some((ending) => project.owns(name + ending));
  return exists && RUNS_THE_PROGRAM.test(scriptName);
}

function forNode(project: Project, command: Command, scriptName: string): string[] | undefined {
  const [options, program] = split(command.args);
  const kept = withoutTsNode(options);
  // A tool that node starts, such as jest, compiles the project's files by itself.
  if (/node_modules\//.test(program[0]?.value ?? "")) return undefined;
  const hasLoader =
    kept.length < options.length || options.some(({ value }) => /(^|=)tsx\b/.test(value));
  const isWanted =
    hasLoader || hasFlag(command, "--test") || runsSources(project, program[0]?.value, scriptName);
  return isWanted ? ["node", REGISTER, ...textsOf([...kept, ...program])] : undefined;
}

function forTsNode({ tool, args }: Command): string[] | undefined {
  const [options, program] = split(args);
  if (program.length === 0) return undefined;
  const kept = options.filter(({ value }) => !TS_NODE_ONLY.test(value));
  const unknown = kept.find(({ value }) => value.startsWith("-") && !FOR_NODE_TOO.test(value));
  if (unknown) throw new UnsafeEdit(`${tool} cannot read funq, and node has no ${unknown.text}.`);
  const watch = /^(ts-node-dev|tsnd)$/.test(tool) ? ["--watch"] : [];
  return ["node", ...watch, REGISTER, ...textsOf([...kept, ...program])];
}

/** The command that nodemon runs, and to which it adds `file`. */
export function replaceExec(project: Project, exec: string, file: string): string {
  const rewritten = rewriteScript(`${exec} ${file}`, "start", (command, name) =>
    replaceRunner(project, command, name),
  );
  return rewritten.slice(0, -file.length - 1);
}

function forNodemon(project: Project, command: Command, scriptName: string): string[] | undefined {
  const args = withoutTsNode(command.args);
  const at = args.findIndex(({ value }) => value === "--exec" || value === "-x") + 1;
  const exec = at > 0 ? args[at] : undefined;
  const file = args.findLast(
    (word) => word !== exec && /\.[cm]?[jt]sx?$|^\.\/bin\//.test(word.value),
  );
  if (exec) {
    if (exec.value.includes("&&")) return undefined;
    const replaced = replaceExec(project, exec.value, file?.text ?? ".");
    return replaced === exec.value
      ? undefined
      : ["nodemon", ...textsOf(args).with(at, JSON.stringify(replaced))];
  }
  const settings =
    project.read("nodemon.json") ?? JSON.stringify(project.manifest.nodemonConfig ?? {});
  if (/"exec(Map)?"/.test(settings) || !runsSources(project, file?.value ?? ".", scriptName))
    return undefined;
  return ["nodemon", `--exec "node ${REGISTER}"`, ...textsOf(args)];
}

function wordsFor(project: Project, command: Command, scriptName: string): string[] | undefined {
  const { tool, args } = command;
  if (args.some(({ value }) => /funq\/register|^funq run/.test(value))) return undefined;
  if (tool === "node") return forNode(project, command, scriptName);
  if (tool === "nodemon") return forNodemon(project, command, scriptName);
  if (/^(ts-node(-esm|-dev|-transpile-only)?|tsnd)$/.test(tool)) return forTsNode(command);
  if (tool !== "tsx") return undefined;
  return ["tsx", ...textsOf(args).toSpliced(args[0]?.value === "watch" ? 1 : 0, 0, REGISTER)];
}

export function replaceRunner(
  project: Project,
  command: Command,
  scriptName: string,
): string | undefined {
  return wordsFor(project, command, scriptName)?.join(" ");
}
