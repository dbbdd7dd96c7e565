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
    [...filenames]
      .sort()
      .map((each) => each + hashOf(each))
      .join(),
  );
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
  const files = scans.flatMap((scan) => scan(around)[0]);
  const hashes = new Map(files.map(({ filename, source }) => [filename, sha(source)]));
  return ambientHash(hashes.keys(), (each) => hashes.get(each) as string);
}
