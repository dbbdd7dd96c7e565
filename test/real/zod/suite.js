// Compares the outcomes of zod's own tests on its plain source, on its ports and enforced.
import { reasonFor } from "../violations.js";
import { runVitest } from "./vitest.js";

/** Far fewer than zod has, so that a broken set-up cannot pass for want of tests. */
const FEWEST_TESTS = 2000;

/** Those of the tests in `passing` that do not pass in `run`. */
function newFailures(passing, { tests, fileErrors }) {
  return passing.flatMap(([name, { file }]) => {
    const test = tests.get(name);
    if (test?.passed) return [];
    const fileError = fileErrors.get(file);
    const message = (test?.message ?? fileError ?? "It did not run.").split("\n")[0];
    const thrown = /^SignatureError: (.*)/.exec(message)?.[1];
    return [{ name, message, violation: thrown ?? test?.violation ?? fileError }];
  });
}

/** One problem for each cause, with an example. */
function describe(failures, causeOf) {
  const groups = new Map();
  for (const each of failures)
    groups.set(causeOf(each), [...(groups.get(causeOf(each)) ?? []), each]);
  return [...groups].map(([cause, { length, 0: first }]) =>
    [cause, `${length} failing, such as ${first.name}`, first.violation ?? first.message].join(
      "\n  ",
    ),
  );
}

/** Gives a `summary`, the `problems`, and the `warnings` of the enforced sources. */
export async function compareSuite(folders) {
  const [plain, checksOff, checksOn, enforced] = await Promise.all(
    [folders.plain, folders.unchecked, folders.port, folders.enforced].map(runVitest),
  );
  const passing = [...plain.tests].filter(([, test]) => test.passed);
  if (passing.length < FEWEST_TESTS) {
    const [cause = ""] = plain.fileErrors.values();
    throw new Error(`Only ${passing.length} tests pass on the plain source. ${cause}`);
  }
  const unchecked = newFailures(passing, checksOff);
  const checked = newFailures(passing, checksOn);
  const whenEnforced = newFailures(passing, enforced);
  const reasonOf = ({ violation }) => reasonFor("zod", violation ?? "");
  const listed = describe(checked.filter(reasonOf), reasonOf);
  return {
    summary: [
      `of ${plain.tests.size} tests, ${passing.length} pass on the plain source, ` +
        `${passing.length - whenEnforced.length} of those when enforced, ` +
        `${passing.length - unchecked.length} on the port with checks off, ` +
        `and ${passing.length - checked.length} with checks on, which stop at:`,
      ...listed,
    ].join("\n  "),
    problems: [
      ...describe(unchecked, ({ message }) => `With checks off: ${message}`),
      ...describe(whenEnforced, ({ message }) => `When enforced: ${message}`),
      ...describe(
        checked.filter((each) => !reasonOf(each)),
        ({ message }) => `Not in violations.js: ${message}`,
      ),
    ],
    warnings: enforced.warnings,
  };
}
