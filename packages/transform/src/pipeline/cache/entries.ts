/** A file's compiled form on disk. Reading one needs none of the compiler. */
import { Resolution } from "../../analyze/modules/resolution.ts";
import { CacheSlot, sha } from "../../support/disk-cache.ts";
import { IS_DENO } from "../../support/engine.ts";
import { RecentScans } from "../../support/folders.ts";
import { readText } from "../../support/read-source.ts";
import type { Input } from "../analyze-file.ts";
import { emitOptionsOf } from "../emit/options.ts";
import { nearestTsconfig } from "../tsconfigs.ts";
import { ambientHashOnDisk } from "./ambient-hash.ts";

export type FileInput = Input & { filename: string };

/** A question to the disk. An entry holds only while each gets the answer that it got then. */
export type Question =
  | [kind: "text", path: string]
  | [kind: "import", specifier: string, importer: string]
  | [kind: "ambient", scan: string, withPackages: boolean];

export interface Observed<Value> {
  value: Value;
  /** Undefined if the value must not be kept. */
  questions: Question[] | undefined;
  /** Of the ambient files that the compile saw, which spares a second look at the project. */
  ambientHash: string;
}

export interface Caching<Value> {
  /** Tells one host's entries from another's. */
  host: string;
  /** What else decides the value, as JSON. */
  key: unknown;
  compile(): Observed<Value>;
  /** For what the value depends on that only the host can ask again. */
  isCurrent?(value: Value): boolean;
}

interface Entry<Value> {
  value: Value;
  answers: [Question, string][];
}

/** The many files of one start share a look at the project, as if it were one of so many files. */
const LOOK_WEIGHT = 1000;
const recent = new RecentScans<string>();

function answerer(input: FileInput): (question: Question) => string {
  const resolution = new Resolution();
  return (question) => {
    if (question[0] === "import")
      return resolution.resolve(question[1], question[2]).filename ?? "";
    if (question[0] === "ambient") {
      return recent.get(question.join(), () => [
        ambientHashOnDisk(input, question[2], resolution),
        LOOK_WEIGHT,
      ]);
    }
    const text = readText(question[1]);
    return text === undefined ? "" : sha(text);
  };
}

/** Gives the value that `caching.compile` would. An error is never kept. */
export function compileCached<Value>(input: FileInput, caching: Caching<Value>): Value {
  const { filename, source, project } = input;
  // A keyword plugin is a program, which may read anything.
  const hasPlugin = project.dependencies.some((path) => !path.endsWith("package.json"));
  const tsconfig = IS_DENO ? emitOptionsOf(filename).tsconfig : nearestTsconfig(filename);
  const key = JSON.stringify([caching.key, project.cacheKey, tsconfig, source]);
  const slot = new CacheSlot<Entry<Value>>(project.root, `${caching.host} ${filename}`, key);
  if (hasPlugin || !slot.isOn) return caching.compile().value;

  const answer = answerer(input);
  const entry = slot.read();
  const holds = entry?.answers.every(([question, then]) => answer(question) === then);
  if (entry && holds && (caching.isCurrent?.(entry.value) ?? true)) return entry.value;
  const { value, questions, ambientHash } = caching.compile();
  recent.clear();
  const answers = questions?.map((each): [Question, string] => [
    each,
    each[0] === "ambient" ? ambientHash : answer(each),
  ]);
  if (answers) slot.write({ value, answers });
  return value;
}
