/** The projects that a check takes in, and what there is to say about each. */
import { basename } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { statsOf } from "../../support/folders.ts";
import { readText } from "../../support/read-source.ts";
import { isError, projectError, type Configuration } from "./compiler.ts";
import type { Finding, Options, Program } from "./compiler.ts";
import { absolute, gatewayOptions, isComponent } from "./disk.ts";
import { sorted, type Session } from "./session.ts";

export interface Projects {
  /** Each comes after those that it references. */
  order: Configuration[];
  /** One for each tsconfig that is not there. */
  missing: Finding[];
  cycle: Finding | undefined;
}

export function readProjects({ compiler, inputs }: Session, roots: string[]): Projects {
  const projects: Projects = { order: [], missing: [], cycle: undefined };
  const seen = new Set<string>();
  function visit(path: string, referrers: string[]): void {
    if (referrers.includes(path)) {
      const message = `Project references may not form a circular graph. Cycle detected: `;
      projects.cycle ??= projectError(6202, message + referrers.join("\n"));
    }
    if (seen.has(path)) return;
    seen.add(path);
    inputs?.notePath(path);
    if (!statsOf(path)?.isFile()) {
      projects.missing.push(
        compiler.isNative
          ? projectError(6053, `File '${path}' not found.`)
          : projectError(5083, `Cannot read file '${path}'.`),
      );
      return;
    }
    const configuration = compiler.parseConfigFile(path);
    for (const reference of configuration.references) visit(reference, [...referrers, path]);
    projects.order.push(configuration);
  }
  for (const root of roots) visit(absolute(root), []);
  return projects;
}

/** The projects that one references, directly or not. */
export function upstreamOf(project: Configuration, all: Configuration[]): Configuration[] {
  const paths = new Set(project.references);
  for (const path of paths) {
    for (const next of all.find((each) => each.path === path)?.references ?? []) paths.add(next);
  }
  return all.filter(({ path = "" }) => paths.has(path));
}

export const componentsOf = (projects: Configuration[]): string[] => [
  ...new Set(projects.flatMap(({ fileNames }) => fileNames.filter(isComponent))),
];

/** "Cannot find module", for an import with names and for one with none. */
const NO_MODULE = [2307, 2882];

/** TypeScript takes what it cannot find for `any`, which is all that can be said of a component. */
function importsComponent({ file, start, end, code }: Finding, components: string[]): boolean {
  if (!file || !NO_MODULE.includes(code)) return false;
  const name = basename(readText(file)?.slice(start + 1, end - 1) ?? "");
  return components.some((component) => basename(component) === name);
}

/** Like tsc, stops at the first stage that finds an error. */
function firstFindings(
  program: Program,
  emitsDeclarations: boolean,
  counts: (finding: Finding) => boolean,
): Finding[] {
  const findings: Finding[] = [];
  for (const stage of ["syntax", "setup", "types", "declarations"] as const) {
    if (findings.some(isError) || (stage === "declarations" && !emitsDeclarations)) break;
    findings.push(...program.findings(stage).filter(counts));
  }
  return findings;
}

/** `given` are the options of the command line. */
export function checkProject(
  session: Session,
  project: Configuration,
  upstream: Configuration[],
  given: Options,
): Finding[] {
  const upstreamFiles = new Set(upstream.flatMap(({ fileNames }) => fileNames));
  const program = session.createProgram(project, {
    ...given,
    ...gatewayOptions([...project.fileNames, ...upstreamFiles]),
    noEmit: true,
    emitDeclarationOnly: false,
  });
  const faultsOfConfig = program.findings("config");
  // A tsconfig that only lists other projects asks nothing of them, not even `composite`.
  if (project.fileNames.length === 0 && project.references.length > 0) return faultsOfConfig;

  const components = componentsOf([project, ...upstream]);
  const counts = (finding: Finding): boolean =>
    // TypeScript 7.0 gives some faults of a tsconfig again, and tsc goes on in spite of them.
    !faultsOfConfig.some((fault) => isDeepStrictEqual(fault, finding)) &&
    !upstreamFiles.has(finding.file ?? "") &&
    !importsComponent(finding, components);
  const { declaration, composite } = { ...project.options, ...given };
  return sorted([
    ...faultsOfConfig,
    ...firstFindings(program, !!(declaration || composite), counts),
  ]);
}
