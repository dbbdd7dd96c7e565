// Runs the command `funq` in this process, where Babel and TypeScript are already loaded and warm.
// It suits `compile`, `build` and `check`. For `run`, `analyse`, `--watch`, standard input and
// terminals, start a process with `node([cli, …])`.
/* global requireInWorker */
import { Console } from "node:console";
import { join } from "node:path";
import { Writable } from "node:stream";
import { setImmediate } from "node:timers/promises";
import { root } from "./project.js";

const entry = join(root, "dist/cli.cjs");

// The command sees the worker's own objects, and not the copies that jest gives a test.
const worker = requireInWorker("node:process");
const workerConsole = requireInWorker("node:console");

/** Gives `{ status, stdout, stderr }`, as a process would. */
export async function funq(args, cwd) {
  const printed = { stdout: "", stderr: "" };
  const [stdout, stderr] = Object.keys(printed).map(
    (name) =>
      new Writable({
        write(chunk, _encoding, done) {
          printed[name] += chunk;
          done();
        },
      }),
  );
  const { log, error } = new Console(stdout, stderr);
  const stubs = [
    jest.replaceProperty(worker, "argv", [worker.execPath, entry, ...args]),
    jest.spyOn(worker, "stdout", "get").mockReturnValue(stdout),
    jest.spyOn(worker, "stderr", "get").mockReturnValue(stderr),
    jest.spyOn(workerConsole, "log").mockImplementation(log),
    jest.spyOn(workerConsole, "error").mockImplementation(error),
    // TypeScript remembers the first folder that it finds itself in.
    jest.spyOn(requireInWorker("typescript").sys, "getCurrentDirectory").mockReturnValue(cwd),
  ];
  const [home, exitCode] = [worker.cwd(), worker.exitCode];
  try {
    worker.chdir(cwd);
    worker.exitCode = undefined;
    delete requireInWorker.cache[entry];
    requireInWorker(entry);
    while (worker.exitCode === undefined) await setImmediate();
    return { status: worker.exitCode, ...printed };
  } finally {
    worker.chdir(home);
    worker.exitCode = exitCode;
    for (const stub of stubs) (stub.mockRestore ?? stub.restore)();
  }
}
