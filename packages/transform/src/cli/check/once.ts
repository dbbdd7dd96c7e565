/** One check of all the projects that were asked for. */
import { resolveProject } from "@funq/parser";
import { isError, projectError, type CommandLine } from "../../typescript/check/compiler.ts";
import type { Configuration, Finding } from "../../typescript/check/compiler.ts";
import { checkerNames } from "../../typescript/check/disk.ts";
import { checkProject, componentsOf } from "../../typescript/check/projects.ts";
import { readProjects, upstreamOf } from "../../typescript/check/projects.ts";
import type { Session } from "../../typescript/check/session.ts";
import { isPretty, printStatus, shown, warnOfComponents } from "./report.ts";
import type { Request } from "./request.ts";

/** As tsc's. */
export const EXIT = { clean: 0, notStarted: 1, faulty: 2, circular: 4 };

export interface Job {
  request: Request;
  command: CommandLine;
  configs: string[];
}

export interface Outcome {
  errors: Finding[];
  exitCode: number;
  pretty: boolean;
}

function nothingToCheck(projects: Configuration[]): Finding {
  const names = projects.map(({ path }) => (path ? `'${shown(path)}'` : "the command line"));
  return projectError(
    18003,
    `No inputs were found in ${names.join(" or ")}, so nothing was checked.`,
  );
}

/** Prints the findings of each project as soon as they are known. */
export function checkOnce(session: Session, { request, command, configs }: Job): Outcome {
  const { order, missing, cycle } = readProjects(session, configs);
  const pretty = isPretty(request, order.at(-1)?.options.pretty);
  const errors: Finding[] = [];
  function print(findings: Finding[]): void {
    process.stdout.write(session.format(findings, pretty));
    errors.push(...findings.filter(isError));
  }

  if (cycle) {
    print([cycle]);
    return { errors, pretty, exitCode: EXIT.circular };
  }
  if (configs.length === 0) {
    order.push({ path: undefined, options: {}, fileNames: command.fileNames, references: [] });
  }
  print(missing);
  if (order.length === 0) return { errors, pretty, exitCode: EXIT.notStarted };

  // Bad settings are said once, and at their place.
  for (const file of order.map(({ path, fileNames }) => path ?? fileNames[0] ?? ".")) {
    session.inputs?.noteSettings(file);
    resolveProject(file);
  }
  const faulty = new Set<Configuration>();
  for (const project of order) {
    const upstream = upstreamOf(project, order);
    if (request.stopBuildOnErrors && upstream.some((each) => faulty.has(each))) continue;
    if (request.verbose && project.path) {
      printStatus(`Checking project '${shown(project.path)}'...`, pretty);
    }
    const findings = checkProject(session, project, upstream, command.options);
    if (findings.some(isError)) faulty.add(project);
    print(findings);
  }
  if (errors.length === 0 && order.every(({ fileNames }) => checkerNames(fileNames).length === 0)) {
    print([nothingToCheck(order)]);
  }
  warnOfComponents(componentsOf(order));
  return { errors, pretty, exitCode: errors.length > 0 ? EXIT.faulty : EXIT.clean };
}
