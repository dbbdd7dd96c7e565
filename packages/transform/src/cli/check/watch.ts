/** `funq check --watch`. */
import { setTimeout } from "node:timers/promises";
import { currentProject } from "../../pipeline/current-project.ts";
import { describeFailure } from "../../support/errors.ts";
import type { CompilerFactory } from "../../typescript/check/compiler.ts";
import { Inputs } from "../../typescript/check/inputs.ts";
import { withSession } from "../../typescript/check/session.ts";
import { checkOnce, type Job } from "./once.ts";
import { foundErrors, isPretty, printStatus } from "./report.ts";

const SHORTEST_PAUSE_MS = 200;
/** A pause is this many times as long as the look before it, to leave a large project's machine idle. */
const PAUSE_FACTOR = 20;
/** Long enough for an editor to finish saving. */
const SETTLE_MS = 50;

const CLEAR_SCREEN = "\x1b[2J\x1b[3J\x1b[H";

/** Polls, since most of what a check asks for is not there, and so could not be listened to. */
async function nextChange(inputs: Inputs): Promise<void> {
  for (let start = performance.now(); !inputs.haveChanged(); start = performance.now()) {
    await setTimeout(Math.max(SHORTEST_PAUSE_MS, (performance.now() - start) * PAUSE_FACTOR));
  }
  await setTimeout(SETTLE_MS);
}

function countErrors(createCompiler: CompilerFactory, job: Job, inputs: Inputs): number {
  try {
    return withSession(createCompiler, { inputs }, (each) => checkOnce(each, job)).errors.length;
  } catch (error) {
    console.error(describeFailure(error));
    return 1;
  }
}

export async function watchAndCheck(createCompiler: CompilerFactory, job: Job): Promise<never> {
  const pretty = isPretty(job.request);
  let status = "Starting compilation in watch mode...";
  for (;;) {
    if (process.stdout.isTTY && !job.request.preserveWatchOutput) {
      process.stdout.write(CLEAR_SCREEN);
    }
    printStatus(status, pretty);
    const inputs = new Inputs(currentProject);
    const count = countErrors(createCompiler, job, inputs);
    if (count > 0 && !pretty) process.stdout.write("\n");
    printStatus(`${foundErrors(count)}. Watching for file changes.`, pretty);
    await nextChange(inputs);
    status = "File change detected. Starting incremental compilation...";
  }
}
