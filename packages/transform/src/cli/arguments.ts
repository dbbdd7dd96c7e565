import { statSync } from "node:fs";
import { resolve } from "node:path";
import { parseArgs, type ParseArgsConfig } from "node:util";
import { userError } from "../support/errors.ts";

type Flags = NonNullable<ParseArgsConfig["options"]>;
type Values<F extends Flags> = {
  [K in keyof F]?: F[K]["type"] extends "string" ? string : boolean;
};

export function usageError(command: string, problem: string): Error {
  return userError("usage", `${problem} See: funq ${command} --help`);
}

function parse<F extends Flags>(
  command: string,
  args: string[],
  options: F,
  most: number,
): { flags: Values<F>; operands: string[] } {
  let parsed;
  try {
    parsed = parseArgs({ args, options: options as Flags, allowPositionals: true });
  } catch (error) {
    throw usageError(command, (error as Error).message.replace(/(\.\s[^]*|\.?)$/, "."));
  }
  const extra = parsed.positionals[most];
  if (extra !== undefined) throw usageError(command, `"${extra}" is one argument too many.`);
  return { flags: parsed.values as Values<F>, operands: parsed.positionals };
}

/** For a command with no positional arguments. */
export function readFlags<const F extends Flags>(
  command: string,
  args: string[],
  options: F,
): Values<F> {
  return parse(command, args, options, 0).flags;
}

/** `operands` names the positional arguments, of which only the first is required. */
export function readArguments<const F extends Flags>(
  command: string,
  args: string[],
  operands: string[],
  options: F,
): { flags: Values<F>; operands: [string, ...string[]] } {
  const {
    flags,
    operands: [first, ...others],
  } = parse(command, args, options, operands.length);
  if (first === undefined) throw usageError(command, `${operands[0]} is missing.`);
  return { flags, operands: [first, ...others] };
}

/** The absolute form of a path that the user gave, which must exist. */
export function existing(kind: "file" | "folder", path: string): string {
  const stats = statSync(path, { throwIfNoEntry: false });
  if (!stats) throw userError("path_missing", `There is no ${kind} "${path}".`);
  if (stats.isDirectory() !== (kind === "folder")) {
    throw userError("path_kind", `"${path}" is not a ${kind}.`);
  }
  return resolve(path);
}
