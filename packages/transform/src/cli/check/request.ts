/** What the arguments of `funq check` ask for. */
import { dirname, join, resolve } from "node:path";
import { userError } from "../../support/errors.ts";
import { statsOf } from "../../support/folders.ts";
import { projectError, type Finding } from "../../typescript/check/compiler.ts";
import { absolute } from "../../typescript/check/disk.ts";
import { findConfig } from "../../typescript/check/session.ts";

const SWITCHES = {
  build: ["-b", "--build"],
  watch: ["-w", "--watch"],
  pretty: ["--pretty"],
  verbose: ["-v", "--verbose"],
  // No project is ever skipped as up to date, so this changes nothing.
  force: ["-f", "--force"],
  stopBuildOnErrors: ["--stopbuildonerrors"],
  preserveWatchOutput: ["--preservewatchoutput"],
};

type Switch = keyof typeof SWITCHES;

const ABOUT_OUTPUT = ["--init", "--clean", "--dry"];

export interface Request extends Partial<Record<Switch, boolean>> {
  /** The package to check with, or its path. */
  typescript: string;
  project?: string;
  /** The arguments that are left for TypeScript to read. */
  rest: string[];
}

/** As in tsc, the case of a name does not matter, and a switch may be given `true` or `false`. */
export function readRequest(args: string[]): Request {
  const request: Request = { typescript: "typescript", rest: [] };
  const queue = [...args];
  for (let arg = queue.shift(); arg !== undefined; arg = queue.shift()) {
    const flag = arg.toLowerCase();
    const name = (Object.keys(SWITCHES) as Switch[]).find((key) => SWITCHES[key].includes(flag));
    if (ABOUT_OUTPUT.includes(flag)) {
      throw userError("usage", `funq check has no ${arg}: it emits nothing.`);
    } else if (name) {
      request[name] = /^(true|false)$/.test(queue[0] ?? "") ? queue.shift() === "true" : true;
    } else if (flag === "--typescript") {
      request.typescript = queue.shift() ?? "";
    } else if ((flag === "-p" || flag === "--project") && queue.length > 0) {
      request.project = queue.shift();
    } else {
      request.rest.push(arg);
    }
  }
  if (!request.typescript) {
    throw userError("usage", "--typescript needs the name or the path of a package.");
  }
  return request;
}

const asConfig = (path: string): string =>
  resolve(path.endsWith(".json") ? path : join(path, "tsconfig.json"));

/** Where to look for TypeScript. */
export function folderOf({ project, build, rest }: Request): string {
  const named = project ?? (build ? rest.find((arg) => statsOf(asConfig(arg))) : undefined);
  return dirname(asConfig(named ?? "."));
}

/** The tsconfigs to start from, which are none if the operands are files to check by themselves. */
export function locateConfigs(
  { project, build }: Request,
  operands: string[],
  isNative: boolean,
): string[] | Finding {
  if (project === undefined) {
    if (operands.length > 0) return build ? operands.map(asConfig) : [];
    const nearest = findConfig(process.cwd());
    const message = `Cannot find a tsconfig.json file at the current directory: ${process.cwd()}.`;
    return nearest ? [nearest] : projectError(5081, message);
  }
  if (operands.length > 0) {
    const message = "Option 'project' cannot be mixed with source files on a command line.";
    return projectError(5042, message);
  }
  // TypeScript 7 names the whole path.
  const shown = isNative ? absolute(project) : project;
  const stats = statsOf(project);
  if (!stats) return projectError(5058, `The specified path does not exist: '${shown}'.`);
  if (!stats.isDirectory()) return [resolve(project)];
  const inside = resolve(project, "tsconfig.json");
  const message = `Cannot find a tsconfig.json file at the specified directory: '${shown}'.`;
  return statsOf(inside) ? [inside] : projectError(5057, message);
}
