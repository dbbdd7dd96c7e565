import Module from "node:module";
import { formatError, isReportable } from "../../support/errors.ts";
import { load, resolve } from "./hooks.ts";
import { hookModuleLoad, hookRequire } from "./require-hook.ts";

const INSTALLED = Symbol.for("funq.hooks");

/** An import that leads to no declaration is kept, and Node then looks for a type at run time. */
function hintAtTypeImport(error: SyntaxError): void {
  const name = /(?:provide an export named|Named export) '([^']+)'/.exec(error.message)?.[1];
  if (!name || !/^.*\.(?:[cmf]?ts|tsx):\d+\n/.test(error.stack ?? "")) return;
  const hint = `If ${name} is only a type, write \`import type { ${name} }\`: an import whose declaration funq cannot find is taken for a value.`;
  error.stack = error.stack?.replace(error.message, (message) => `${message}\n${hint}`);
}

/** Node would print a line of the compiler above a compile error, and the error's fields below. */
function reportUncaught(error: unknown): void {
  if (process.listenerCount("uncaughtException") > 0) return;
  if (error instanceof SyntaxError) hintAtTypeImport(error);
  if (!isReportable(error)) return;
  console.error(formatError(error));
  process.exit(1);
}

/** Makes this process compile the files that it loads from now on. */
export function installHooks(): void {
  if (INSTALLED in process) return;
  Object.defineProperty(process, INSTALLED, { value: true });
  process.setSourceMapsEnabled(true);
  process.on("uncaughtExceptionMonitor", reportUncaught);

  hookModuleLoad();
  const { registerHooks } = Module as { registerHooks?(hooks: object): void };
  if (registerHooks) {
    registerHooks({ load, resolve });
  } else {
    Module.register("./thread-hooks.js", import.meta.url);
    hookRequire();
  }
}
