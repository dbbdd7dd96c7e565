/** `funq check`: what `tsc --noEmit` does, over the type view. */
import { existsSync, statSync } from "node:fs";
import { dirname, join, relative, resolve } from "node:path";
import { resolveProject } from "@funq/parser";
import { userError } from "../support/errors.ts";
import { readText } from "../support/read-source.ts";
import type { Configuration, Finding, Program } from "../typescript/check/compiler.ts";
import { findConfig, openSession, type Session } from "../typescript/check/session.ts";

/** As tsc's. */
const EXIT = { clean: 0, notStarted: 1, faulty: 2 };

function takeTypeScript(args: string[]): { typescript: string; rest: string[] } {
  const at = args.indexOf("--typescript");
  if (at < 0) return { typescript: "typescript", rest: args };
  const typescript = args[at + 1];
  if (!typescript)
    throw userError("usage", "--typescript needs the name or the path of a package.");
  return { typescript, rest: args.toSpliced(at, 2) };
}

const problem = (code: number, message: string): Finding => ({
  file: undefined,
  start: 0,
  end: 0,
  code,
  category: 1,
  message,
  related: [],
});

function locateConfig({ options, fileNames }: Configuration): string | Finding | undefined {
  if (typeof options.project !== "string") {
    if (fileNames.length > 0) return undefined;
    const message = `Cannot find a tsconfig.json file at the current directory: ${process.cwd()}.`;
    return findConfig(process.cwd()) ?? problem(5081, message);
  }
  const path = resolve(options.project);
  if (fileNames.length > 0) {
    return problem(5042, "Option 'project' cannot be mixed with source files on a command line.");
  }
  if (!existsSync(path)) {
    return problem(5058, `The specified path does not exist: '${options.project}'.`);
  }
  if (!statSync(path).isDirectory()) return path;
  const message = `Cannot find a tsconfig.json file at the specified directory: '${options.project}'.`;
  return existsSync(join(path, "tsconfig.json"))
    ? join(path, "tsconfig.json")
    : problem(5057, message);
}

/** Like tsc, stops at the first stage that finds anything. */
function findingsOf(program: Program, { options }: Configuration): Finding[] {
  const emits = options.declaration || options.composite;
  for (const stage of ["syntax", "setup", "types", "declarations"] as const) {
    const findings = stage === "declarations" && !emits ? [] : program.findings(stage);
    if (findings.length > 0) return findings;
  }
  return [];
}

/** The last lines of tsc's pretty output. */
function summaryOf(findings: Finding[]): string {
  const files = [...new Set(findings.flatMap(({ file }) => file ?? []))];
  const rows = files.map((name) => {
    const own = findings.filter(({ file }) => file === name);
    const line = readText(name)?.slice(0, own[0]?.start).split("\n").length;
    return { count: own.length, place: `${relative(".", name)}\x1b[90m:${line}\x1b[0m` };
  });
  const found = `\nFound ${findings.length} error${findings.length === 1 ? "" : "s"}`;
  if (rows.length === 0) return `${found}.\n\n`;
  if (findings.length === 1) return `${found} in ${rows[0]?.place}\n\n`;
  if (rows.length === 1) return `${found} in the same file, starting at: ${rows[0]?.place}\n\n`;
  const table = rows.map(({ count, place }) => `${String(count).padStart(6)}  ${place}\n`);
  return `${found} in ${rows.length} files.\n\nErrors  Files\n${table.join("")}`;
}

function run(session: Session, args: string[]): number {
  const command = session.compiler.parseCommandLine(args);
  let { options } = command;
  function finish(findings: Finding[], code: number): number {
    const pretty = (options.pretty ?? (process.stdout.isTTY && !process.env.NO_COLOR)) === true;
    const summary =
      pretty && code === EXIT.faulty && findings.length > 0 ? summaryOf(findings) : "";
    process.stdout.write(session.format(findings, pretty) + summary);
    return findings.length > 0 ? code : EXIT.clean;
  }
  if (command.errors.length > 0) return finish(command.errors, EXIT.notStarted);

  const path = locateConfig(command);
  if (typeof path === "object") return finish([path], EXIT.notStarted);
  // Bad settings are said once, and at their place.
  resolveProject(path ?? command.fileNames[0]);
  const configuration = path ? session.compiler.parseConfigFile(path) : command;
  options = Object.assign(configuration.options, command.options, {
    noEmit: true,
    emitDeclarationOnly: undefined,
  });
  const findings = findingsOf(session.createProgram(configuration), configuration);
  return finish([...configuration.errors, ...findings], EXIT.faulty);
}

export async function check(args: string[]): Promise<number> {
  const { typescript, rest } = takeTypeScript(args);
  const unsupported = rest.find((arg) => /^(-w|-b|--watch|--build|--init)$/.test(arg));
  if (unsupported) {
    throw userError("usage", `funq check has no ${unsupported}: it checks one project, once.`);
  }
  const project = rest.find((_, at) => /^(-p|--project)$/.test(rest[at - 1] ?? ""));
  const folder = resolve(project?.endsWith(".json") ? dirname(project) : (project ?? "."));
  const session = await openSession({
    typescript,
    command: "funq check",
    folder,
    forDeclarations: false,
  });
  try {
    return run(session, rest);
  } finally {
    session.compiler.close();
  }
}
