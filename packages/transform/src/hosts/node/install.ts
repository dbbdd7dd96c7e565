import Module from "node:module";
import { formatError, isReportable } from "../../errors.ts";
import { load, resolve } from "./hooks.ts";
import { hookRequire } from "./require-hook.ts";

const INSTALLED = Symbol.for("funq.hooks");

/** Node would print a line of the compiler above a compile error, and the error's fields below. */
function reportUncaught(error: unknown): void {
  if (!isReportable(error) || process.listenerCount("uncaughtException") > 0) return;
  console.error(formatError(error));
  process.exit(1);
}

/** Makes this process compile the files that it loads from now on. */
export function installHooks(): void {
  if (INSTALLED in process) return;
  Object.defineProperty(process, INSTALLED, { value: true });
  process.setSourceMapsEnabled(true);
  process.on("uncaughtExceptionMonitor", reportUncaught);

  const { registerHooks } = Module as { registerHooks?(hooks: object): void };
  if (registerHooks) {
    registerHooks({ load, resolve });
  } else {
    Module.register("./thread-hooks.js", import.meta.url);
    hookRequire();
  }
}
