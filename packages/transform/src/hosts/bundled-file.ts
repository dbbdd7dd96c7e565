/** One file of a bundle, as the bundler plugins and the loader compile it. */
import { currentProject } from "../pipeline/current-project.ts";
import type { Job, SourceMap } from "../pipeline/pipeline.ts";
import type { WatchList } from "../pipeline/watch-list.ts";
import { compileComponent } from "./components/compile-component.ts";
import { frameworkOf } from "./components/find-blocks.ts";
import { compileForHost, isFts, type HostOptions } from "./host.ts";

export type BundledFile = Omit<Job, "project" | "stripTypes" | "filename"> & { filename: string };

/** Gives null for a file that funq does not change. Fills `watched`, even if it throws. */
export function compileBundled(
  file: BundledFile,
  { stripTypes, ...settings }: HostOptions,
  watched?: WatchList,
): { code: string; map: SourceMap } | null {
  const { filename } = file;
  const project = currentProject(filename, settings);
  watched?.addProject(project);
  const job: Job & BundledFile = {
    ...file,
    project,
    onDependencies: (found) => watched?.add(found),
  };
  if (frameworkOf(filename)) return compileComponent(job);
  return compileForHost({ ...job, stripTypes: stripTypes || isFts(filename) });
}
