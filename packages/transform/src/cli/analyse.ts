/** `funq analyse FILE [EXPORT]` */
import { pathToFileURL } from "node:url";
import {
  analyseKnown,
  findMulti,
  instance,
  nameOf,
  nearest,
  ownValue,
  type Class,
  type Multi,
  type Type,
} from "../../../runtime/src/internal.ts";
import { userError } from "../support/errors.ts";

type Exports = [name: string, value: unknown][];

function isClass(value: unknown): value is Class {
  return typeof value === "function" && /^class\b/.test(Function.prototype.toString.call(value));
}

/** Of a CommonJS file, Node names only the exports that it can find in the text. */
function exportsOf(module: Record<string, unknown>): Exports {
  const whole = module.default;
  const inner =
    whole && Object.getPrototypeOf(whole) === Object.prototype ? Object.entries(whole) : [];
  return [...new Map([...inner, ...Object.entries(module)])];
}

/** The exported multis, and the multi methods of exported classes as `Class.method`. */
function multisOf(exported: Exports): [name: string, multi: Multi][] {
  const members = exported.flatMap(([name, value]) =>
    (isClass(value) ? [value, value.prototype as object] : []).flatMap((holder): Exports =>
      Object.getOwnPropertyNames(holder).map((key) => [`${name}.${key}`, ownValue(holder, key)]),
    ),
  );
  return [...exported, ...members].flatMap(([name, value]) => {
    const multi = findMulti(value);
    return multi ? [[name, multi]] : [];
  });
}

function choose(file: string, found: [string, Multi][], wanted: string | undefined): Multi[] {
  const names = found.map(([name]) => name);
  if (names.length === 0) {
    const fix = "Write `export` before one of a multi's variants.";
    throw userError("analyse_no_multi", `${file} exports no multi. ${fix}`);
  }
  const chosen = found.filter(
    ([name]) => !wanted || name === wanted || name.startsWith(wanted + "."),
  );
  if (chosen.length > 0) return [...new Set(chosen.map(([, multi]) => multi))];
  const meant = nearest(wanted as string, names);
  const fix = meant ? `Did you mean ${meant}?` : `Its multis are ${names.join(", ")}.`;
  throw userError("analyse_no_multi", `${file} exports no multi named ${wanted}. ${fix}`);
}

/** Prints a report for each multi, and gives the exit code: 1 for an ambiguity, 2 for a refusal. */
export async function analyseFile(
  file: string,
  exportName?: string,
  ancestors?: boolean,
): Promise<number> {
  const exported = exportsOf((await import(pathToFileURL(file).href)) as Record<string, unknown>);
  const classes = exported.flatMap(([name, value]): Type[] =>
    isClass(value) ? [instance(nameOf(value) || name, value)] : [],
  );
  let code = 0;
  for (const [index, multi] of choose(file, multisOf(exported), exportName).entries()) {
    if (index > 0) console.log();
    try {
      const analysis = analyseKnown(multi, classes, analyseFile, { ancestors });
      console.log(String(analysis));
      if (analysis.ambiguous.length > 0) code = 1;
    } catch (error) {
      if (!(error instanceof TypeError)) throw error;
      console.error(`error: ${error.message}`);
      code ||= 2;
    }
  }
  return code;
}
