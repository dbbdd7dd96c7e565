// Runs a library's workload on its plain source, on its port and enforced, and compares the results.
import { inspect, isDeepStrictEqual } from "node:util";
import { loadLibrary } from "./bundle.js";

const TIMEOUT = 60_000;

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

/** Gives the `outcomes` by title, and funq's `warnings`. */
async function runWorkload(name, dir) {
  const { scenarios } = await import(`./workloads/${name}.js`);
  const [outcomes, warnings] = [new Map(), []];
  const { warn } = console;
  console.warn = (text) => (`${text}`.startsWith("funq: ") ? warnings.push(text) : warn(text));
  const library = await loadLibrary(name, dir);
  for (const [title, scenario] of Object.entries(scenarios(library))) {
    outcomes.set(title, await outcomeOf(scenario));
  }
  console.warn = warn;
  return { library, outcomes, warnings };
}

function differences(plain, other, label) {
  return [...plain.outcomes].flatMap(([title, expected]) => {
    const actual = other.outcomes.get(title);
    return expected.error || !isDeepStrictEqual(actual, expected)
      ? [`${title}\n  plain: ${show(expected)}\n  ${label}: ${show(actual)}`]
      : [];
  });
}

/** Gives a `summary`, the `problems`, and the `warnings` of the enforced sources. */
export async function compareWorkload(name, folders) {
  const plain = await runWorkload(name, folders.plain);
  const port = await runWorkload(name, folders.port);
  const enforced = await runWorkload(name, folders.enforced);
  const [ofPort, ofEnforced] = [
    differences(plain, port, "port"),
    differences(plain, enforced, "enforced"),
  ];
  const problems = [...ofPort, ...ofEnforced];
  const { size } = plain.outcomes;
  const summary = `of ${size} scenarios, ${size - ofPort.length} give the same results with checks on, and ${size - ofEnforced.length} when enforced`;

  const { misuse } = await import(`./workloads/${name}.js`);
  const { error } = await outcomeOf(() => misuse(port.library));
  if (error?.code !== "argument_type") problems.push("The port let a wrong argument through.");
  return { summary, problems, warnings: enforced.warnings };
}
