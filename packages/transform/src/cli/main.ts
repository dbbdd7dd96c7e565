#!/usr/bin/env node
/** The command `funq`. */
import { version } from "../../package.json" with { type: "json" };
import { describeFailure, isReportable, userError } from "../support/errors.ts";
import { commands, overview } from "./commands.ts";

function isHelp(argument: string | undefined): boolean {
  return argument === "--help" || argument === "-h";
}

function print(text: string): number {
  console.log(text);
  return 0;
}

function commandNamed(name: string): (typeof commands)[string] {
  const command = Object.hasOwn(commands, name) ? commands[name] : undefined;
  if (command) return command;
  const known = Object.keys(commands).join(", ");
  throw userError("usage", `"${name}" is not a command. The commands are: ${known}.`);
}

async function main([name, ...args]: string[]): Promise<number | undefined> {
  if (name === undefined) {
    console.error(overview);
    return 2;
  }
  if (name === "--version" || name === "-v") return print(version);
  if (name === "help" || isHelp(name))
    return print(args[0] ? commandNamed(args[0]).help : overview);
  const command = commandNamed(name);
  // What follows the file of `funq run` is the program's.
  if (name === "run" ? isHelp(args[0]) : args.some(isHelp)) return print(command.help);
  return command.start(args);
}

main(process.argv.slice(2)).then(
  (exitCode) => {
    if (exitCode !== undefined) process.exitCode = exitCode;
  },
  (error: unknown) => {
    console.error(describeFailure(error));
    process.exitCode = isReportable(error) && error.code === "usage" ? 2 : 1;
  },
);
