/** Keeps a file's compiled form on disk, with all that the compile looked at besides the file. */
import { isBuiltin } from "node:module";
import { resolveProject } from "@funq/parser";
import { Ambient } from "../analyze/modules/ambient.ts";
import { isRuntime, Modules } from "../analyze/modules/files.ts";
import { rootPath } from "../analyze/modules/paths.ts";
import { isRelative, Resolution } from "../analyze/modules/resolution.ts";
import { CacheSlot, sha } from "../support/disk-cache.ts";
import { formatError } from "../support/errors.ts";
import { isDependency } from "../support/extensions.ts";
import { statsOf } from "../support/folders.ts";
import type { Input } from "./analyze-file.ts";
import { hashOf } from "./dependency-key.ts";
import { emitOptionsOf } from "./emit/options.ts";
import { sharedHost } from "./shared-host.ts";

export type FileInput = Input & { filename: string };

/** A question to the disk. An entry holds only while each gets the answer that it got then. */
type Question =
  | [kind: "text", path: string]
  | [kind: "import", specifier: string, importer: string]
  | [kind: "ambient", withPackages: boolean];

interface Entry<Value> {
  value: Value;
  answers: [Question, string][];
}

const SPECIFIER = /\b(?:from|import|require)\s*\(?\s*["']([^"'\n]+)["']/g;

/** The time of a file may lag behind the clock. */
const CLOCK_SLACK_MS = 20;

function ambientHash({ filename, project }: FileInput, withPackages: boolean): string {
  const module = { filename, source: "", typescript: true };
  const empty = rootPath({ type: "Program", body: [], directives: [], sourceType: "module" }, module);
  const ambient = new Ambient(new Modules(sharedHost, empty, project));
  const { scanned } = sharedHost.observe(() => ambient.globals("", module, withPackages));
  return sha([...scanned].map((path) => path + hashOf(path)).join());
}

function answersFor(input: FileInput): (question: Question) => string {
  const resolution = new Resolution();
  return (question) => {
    if (question[0] === "text") return hashOf(question[1]);
    if (question[0] === "ambient") return ambientHash(input, question[1]);
    return resolution.resolve(question[1], question[2]).filename ?? "";
  };
}

/** A relative import needs no question of its own, since each file that it may mean is opened. */
function importQuestions(importer: string, source: string): Question[] {
  const specifiers = new Set(Array.from(source.matchAll(SPECIFIER), (match) => match[1] as string));
  return [...specifiers]
    .filter((each) => !isRelative(each) && !isRuntime(each) && !isBuiltin(each))
    .map((each) => ["import", each, importer]);
}

/** Runs `compile`, and gives the questions that it asked, unless its result should not be kept. */
function observed<Value>(
  input: FileInput,
  compile: (input: FileInput) => Value,
): [Value, Question[] | undefined] {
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
  const texts = [...new Set([...opened, ...used, ...settings])];
  const isNew = (path: string): boolean => (statsOf(path)?.ctimeMs ?? 0) > since;
  if (warned || [...texts, ...scanned].some(isNew)) return [result, undefined];
  const questions: Question[] = [
    ...texts.map((path): Question => ["text", path]),
    ...importQuestions(input.filename, input.source),
    ...lenders.flatMap((path) => importQuestions(path, sharedHost.open(path)?.source ?? "")),
  ];
  if (scans.has("project")) questions.push(["ambient", scans.has("packages")]);
  return [result, questions];
}

export interface Caching<Value> {
  /** Tells one host's entries from another's. */
  host: string;
  /** What else decides the result, as JSON. */
  key: unknown;
  /** For what the result depends on that only the host can ask again. */
  isCurrent?: (value: Value) => boolean;
}

/** Gives what `compile` would. An error is never kept, and nor is a result that came with a warning. */
export function compileCached<Value>(
  input: FileInput,
  { host, key, isCurrent }: Caching<Value>,
  compile: (input: FileInput) => Value,
): Value {
  const { filename, source, project } = input;
  // A keyword plugin is a program, which may read anything.
  if (project.dependencies.some((path) => !path.endsWith("package.json"))) return compile(input);
  const { tsconfig, unreadable } = emitOptionsOf(filename);
  const whole = JSON.stringify([key, project.cacheKey, tsconfig, source]);
  const slot = new CacheSlot<Entry<Value>>(project.root, `${host} ${filename}`, whole);
  if (!slot.isOn || unreadable) return compile(input);

  const answer = answersFor(input);
  const entry = slot.read();
  const holds = entry?.answers.every(([question, then]) => answer(question) === then);
  if (entry && holds && (isCurrent?.(entry.value) ?? true)) return entry.value;
  const [value, questions] = observed(input, compile);
  if (questions) slot.write({ value, answers: questions.map((each) => [each, answer(each)]) });
  return value;
}
