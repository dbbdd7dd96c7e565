import Module from "node:module";
import { installHooks } from "../hosts/node/install.ts";
import { existing, usageError } from "./arguments.ts";

/** The program takes over this process, so its input, signals and exit code need no passing on. */
export function run([file, ...args]: string[]): undefined {
  if (file === undefined) throw usageError("run", "FILE is missing.");
  if (file.startsWith("-")) {
    throw usageError("run", `Unknown option '${file}'. Node's own options go in NODE_OPTIONS.`);
  }
  process.argv = [process.execPath, existing("file", file), ...args];
  // For the processes that the program forks.
  process.execArgv.push("--import", new URL("register.js", import.meta.url).href);
  installHooks();
  // On a stack of its own, so that what the program throws is not taken for the command's failure.
  setImmediate(() => Module.runMain());
}
