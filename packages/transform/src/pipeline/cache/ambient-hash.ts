/** One text that changes with any of a project's ambient files, and with their number. */
import {
  ambientOfPackages,
  ambientOfProject,
  type Surroundings,
} from "../../analyze/modules/ambient-files.ts";
import type { Resolution } from "../../analyze/modules/resolution.ts";
import { SourceFile } from "../../analyze/modules/source-file.ts";
import { sha } from "../../support/disk-cache.ts";
import { forward } from "../../support/folders.ts";
import { readText } from "../../support/read-source.ts";
import type { FileInput } from "./entries.ts";

export function ambientHash(
  filenames: Iterable<string>,
  hashOf: (filename: string) => string,
): string {
  return sha(
    [...new Set(filenames)]
      .sort()
      .map((each) => each + hashOf(each))
      .join(),
  );
}

/** Empty if there is no such file. */
export function hashOnDisk(filename: string): string {
  const text = readText(filename);
  return text === undefined ? "" : sha(text);
}

function open(filename: string): SourceFile | undefined {
  const source = readText(filename);
  return source === undefined ? undefined : new SourceFile(filename, source);
}

export function ambientHashOnDisk(
  { filename, project }: FileInput,
  withPackages: boolean,
  resolution: Resolution,
): string {
  const ownName = forward(filename);
  const around: Surroundings = {
    ownName,
    project,
    tsconfig: resolution.configurationOf(ownName).tsconfig,
    host: { open },
    resolve: (specifier, importer) => resolution.resolve(specifier, importer).filename,
  };
  const scans = withPackages ? [ambientOfProject, ambientOfPackages] : [ambientOfProject];
  const filenames = scans.flatMap((scan) => scan(around)[0]).map((each) => each.filename);
  return ambientHash(filenames, hashOnDisk);
}
