/** Finds out all that a compile looks at besides its own file. */
import { isBuiltin } from "node:module";
import { resolveProject } from "@funq/parser";
import { isRuntime } from "../../analyze/modules/files.ts";
import { formatError } from "../../support/errors.ts";
import { isDependency, isRelative } from "../../support/extensions.ts";
import { statsOf } from "../../support/folders.ts";
import { hashOf } from "../dependency-key.ts";
import { emitOptionsOf } from "../emit/options.ts";
import { sharedHost } from "../shared-host.ts";
import { tsconfigsAround } from "../tsconfigs.ts";
import { ambientHash } from "./ambient-hash.ts";
import type { FileInput, Observed, Question } from "./entries.ts";

const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g;

/** The time of a file may lag behind the clock. */
const CLOCK_SLACK_MS = 20;

/** A relative import needs no question of its own, since each file that it may mean is opened. */
function importQuestions(importer: string, source: string): Question[] {
  const specifiers = new Set(Array.from(source.matchAll(SPECIFIER), (match) => match[1] as string));
  return [...specifiers]
    .filter((each) => !isRelative(each) && !isRuntime(each) && !isBuiltin(each))
    .map((each) => ["import", each, importer]);
}

/** A value that came with a warning is not to be kept, and nor is one whose files were changing. */
export function observe<Value>(
  input: FileInput,
  compile: (input: FileInput) => Value,
): Observed<Value> {
  const since = Date.now() - CLOCK_SLACK_MS;
  const used = new Set<string>();
  let warned = false;
  const { result, opened, scans, scanned } = sharedHost.observe(() =>
    compile({
      ...input,
      onDependencies({ dependencies, missing }) {
        for (const path of [...dependencies, ...missing]) used.add(path);
      },
      onWarning(warning) {
        warned = true;
        console.warn(formatError(warning, "warning"));
      },
    }),
  );
  const lenders = [...used].filter((path) => opened.has(path) && statsOf(path));
  // A lender is parsed by the settings of its own package.
  const settings = lenders
    .filter((path) => !isDependency(path))
    .flatMap((path) => resolveProject(path).dependencies);
  const { tsconfig, unreadable, dependencies } = emitOptionsOf(input.filename);
  const tsconfigs = [...dependencies, ...tsconfigsAround(input.filename)];
  const texts = [...new Set([...opened, ...used, ...settings, ...tsconfigs])];
  const isNew = (path: string): boolean => (statsOf(path)?.ctimeMs ?? 0) > since;
  const observed = { value: result, ambientHash: ambientHash(scanned, hashOf) };
  if (warned || unreadable || [...texts, ...scanned].some(isNew))
    return { ...observed, questions: undefined };
  const questions: Question[] = [
    ...texts.map((path): Question => ["text", path]),
    ...importQuestions(input.filename, input.source),
    ...lenders.flatMap((path) => importQuestions(path, sharedHost.open(path)?.source ?? "")),
  ];
  if (scans.has("project"))
    questions.push(["ambient", tsconfig?.path ?? input.project.root, scans.has("packages")]);
  return { ...observed, questions };
}
