/** One file of a bundle, as the bundler plugins and the loader compile it. */
import { mayUseFunq, type Settings } from "@funq/parser";
import { currentProject } from "../pipeline/current-project.ts";
import type { Job, SourceMap } from "../pipeline/pipeline.ts";
import type { WatchList } from "../pipeline/watch-list.ts";
import { isReportable } from "../support/errors.ts";
import { isDependency, isSourceFile } from "../support/extensions.ts";
import { compileComponent } from "./components/compile-component.ts";
import { frameworkOf } from "./components/find-blocks.ts";
import { compileForHost, isFts, type HostOptions } from "./host.ts";
import { checkIfNextRoute } from "./next.ts";

interface BundledFile extends Omit<Job, "project" | "stripTypes"> {
  filename: string;
  /** Whether the bundler is one that Next can run. */
  mayBeNext?: boolean;
}

/** A glob can enforce a file that has nothing to check. A check would import the runtime. */
function isOnlyReprinted({ source, project, stripTypes }: Job, code: string): boolean {
  const namesFunq = (text: string): boolean => /["'`]@?funq\//.test(text);
  return !stripTypes && !namesFunq(code) && !namesFunq(source) && !mayUseFunq(source, project);
}

/** Gives null for a file that funq does not change. Fills `watched`, even if it throws. */
export function compileBundled(
  file: BundledFile,
  { stripTypes, ...settings }: HostOptions,
  watched?: WatchList,
): { code: string; map: SourceMap } | null {
  const { source, filename } = file;
  const project = currentProject(filename, settings);
  watched?.addProject(project);
  const job: Job & BundledFile = {
    ...file,
    project,
    onDependencies: (found) => watched?.add(found),
    finish(program) {
      if (file.mayBeNext) checkIfNextRoute(program, source, filename);
      file.finish?.(program);
    },
  };
  if (frameworkOf(filename)) return compileComponent(job);
  job.stripTypes = stripTypes || isFts(filename);
  const output = compileForHost(job);
  return output && !isOnlyReprinted(job, output.code) ? output : null;
}

/** Gives the source back if there is nothing to compile. */
export type CompileText = (source: string, filename: string) => string;

/** For a text that a tool reads past the plugin's own hook, which is left to report any mistake. */
export function quietly(settings: Settings): CompileText {
  return (source, filename) => {
    const isOurs = (isSourceFile(filename) || frameworkOf(filename)) && !isDependency(filename);
    const file = { source, filename, defaultFormat: "module", onWarning: () => undefined } as const;
    try {
      return (isOurs && compileBundled(file, settings)?.code) || source;
    } catch (error) {
      if (isReportable(error)) return source;
      throw error;
    }
  };
}
