// Runs a library's workload on its plain source and on its port, and compares the results.
import { inspect, isDeepStrictEqual } from "node:util";
import { loadLibrary } from "./bundle.js";

const TIMEOUT = 10_000;

/** rxjs throws from a timer what no subscriber handles, and that belongs to the scenario too. */
async function outcomeOf(scenario) {
  let fail;
  const failed = new Promise((_, reject) => (fail = reject));
  const timer = setTimeout(() => fail(new Error("It never finished.")), TIMEOUT);
  process.on("uncaughtException", fail);
  const run = async () => {
    const value = await scenario();
    await new Promise((resolve) => setTimeout(resolve));
    return value;
  };
  try {
    return { value: await Promise.race([failed, run()]) };
  } catch (error) {
    return { error };
  } finally {
    clearTimeout(timer);
    process.off("uncaughtException", fail);
  }
}

function show({ value, error }) {
  return error ? `throws ${error}` : inspect(value, { depth: null, breakLength: Infinity });
}

/** Gives a `summary` and the `problems`. */
export async function compareWorkload(name, folders) {
  const { scenarios, misuse } = await import(`./workloads/${name}.js`);
  const plain = scenarios(await loadLibrary(name, folders.plain));
  const library = await loadLibrary(name, folders.port);
  const ported = scenarios(library);

  const problems = [];
  for (const title of Object.keys(plain)) {
    const expected = await outcomeOf(plain[title]);
    const actual = await outcomeOf(ported[title]);
    if (expected.error || !isDeepStrictEqual(actual, expected)) {
      problems.push(`${title}\n  plain: ${show(expected)}\n  port:  ${show(actual)}`);
    }
  }
  const count = Object.keys(plain).length;
  const summary = `${count - problems.length} of ${count} scenarios give the same results with checks on`;

  const { error } = await outcomeOf(() => misuse(library));
  if (error?.code !== "argument_type") problems.push("The port let a wrong argument through.");
  return { summary, problems };
}
