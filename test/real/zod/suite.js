// Compares the outcomes of zod's own tests on its plain source and on its ports.
import { VIOLATIONS } from "./violations.js";
import { runVitest } from "./vitest.js";

/** Far fewer than zod has, so that a broken set-up cannot pass for want of tests. */
const FEWEST_TESTS = 2000;

const SUBJECTS = { expected: "count", called: "receiver" };

/** `f(a, b): a.length must be …` gives `f(a, b): a`. */
function keyOf(violation) {
  const [, title, subject] = /^(.*?\)): (arguments\[\d+\]|[\w$]+)/.exec(violation) ?? [];
  return title && `${title}: ${Object.hasOwn(SUBJECTS, subject) ? SUBJECTS[subject] : subject}`;
}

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

/** Gives a `summary` and the `problems`. */
export async function compareSuite(folders) {
  const [plain, checksOff, checksOn] = await Promise.all(
    [folders.plain, folders.unchecked, folders.port].map(runVitest),
  );
  const passing = [...plain.tests].filter(([, test]) => test.passed);
  if (passing.length < FEWEST_TESTS) {
    const [cause = ""] = plain.fileErrors.values();
    throw new Error(`Only ${passing.length} tests pass on the plain source. ${cause}`);
  }
  const unchecked = newFailures(passing, checksOff);
  const checked = newFailures(passing, checksOn).map((failure) => ({
    ...failure,
    key: keyOf(failure.violation ?? ""),
  }));

  const unlisted = checked.filter(({ key }) => !Object.hasOwn(VIOLATIONS, key));
  const stale = Object.keys(VIOLATIONS).filter((key) => !checked.some((each) => each.key === key));
  return {
    summary:
      `of ${plain.tests.size} tests, ${passing.length} pass on the plain source, ` +
      `${passing.length - unchecked.length} of those with checks off, ` +
      `and ${passing.length - checked.length} with checks on`,
    problems: [
      ...describe(unchecked, ({ message }) => `With checks off: ${message}`),
      ...describe(unlisted, ({ key, message }) =>
        key
          ? `Not in violations.js: ${JSON.stringify(key)}`
          : `With checks on, and no violation: ${message}`,
      ),
      ...stale.map((key) => `In violations.js, but no test fails by it: ${JSON.stringify(key)}`),
    ],
  };
}
