/** tsc's options on TypeScript 7, in the form that a tsconfig has them. */
import { spawnSync } from "node:child_process";
import { projectError, type CommandLine, type Options } from "./compiler.ts";
import { absolute } from "./disk.ts";

/** With a file to compile, tsc looks for no tsconfig. It need not exist. */
const PLACEHOLDER = "./funq-placeholder.ts";

const SHORT_NAMES: Readonly<Record<string, string>> = {
  d: "declaration",
  i: "incremental",
  m: "module",
  t: "target",
};

/** The option that an argument names, in lower case. */
function optionName(arg: string): string | undefined {
  const name = /^--?(\w+)$/.exec(arg.toLowerCase())?.[1];
  return name && (SHORT_NAMES[name] ?? name);
}

/** The API gives `--target es2022` as a number and `--lib dom` as a file's name. */
export function asWritten(options: Options, args: string[]): Options {
  const entries = Object.entries(options).map(([name, value]) => {
    const at = args.findLastIndex((arg) => optionName(arg) === name.toLowerCase());
    const word = at < 0 ? undefined : args[at + 1];
    if (word && name === "lib") return [name, word.split(",").map((each) => each.trim())];
    return [name, word && typeof value === "number" && !/^\d+$/.test(word) ? word : value];
  });
  return Object.fromEntries(entries);
}

function withAbsolutePaths(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(withAbsolutePaths);
  return typeof value === "string" && /^\.\.?(\/|$)/.test(value) ? absolute(value) : value;
}

/** 7.0 has no API for this, so `tsc --showConfig` reads them. */
export function askCommandLine(tsc: string, args: string[]): CommandLine {
  const given = new Set(args.flatMap((arg) => optionName(arg) ?? []));
  if (given.size === 0) return { options: {}, fileNames: args, errors: [] };
  const { stdout, stderr } = spawnSync(
    process.execPath,
    [tsc, "--showConfig", "--ignoreConfig", "--pretty", "false", PLACEHOLDER, ...args],
    { encoding: "utf8" },
  );
  if (!stdout.startsWith("{")) {
    const errors = (stdout + stderr)
      .trim()
      .split(/^(?=error TS)/m)
      .map((text) => /^(?:error TS(\d+): )?([^]*)/.exec(text.trim()) ?? [])
      .map(([, code = "5023", message = ""]) => projectError(Number(code), message));
    return { options: {}, fileNames: [], errors };
  }
  const shown: { compilerOptions: Options; files: string[] } = JSON.parse(stdout);
  // It also shows the options that these imply, which must not override those of a tsconfig.
  const options = Object.entries(shown.compilerOptions)
    .filter(([name]) => given.has(name.toLowerCase()))
    .map(([name, value]) => [name, withAbsolutePaths(value)]);
  // Of the options that change what is reported, this one is not shown.
  if (given.has("noerrortruncation")) options.push(["noErrorTruncation", true]);
  const fileNames = shown.files.filter((name) => name !== PLACEHOLDER);
  return { options: Object.fromEntries(options), fileNames, errors: [] };
}
