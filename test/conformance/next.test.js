import { run } from "../support/run.js";
import worlds from "./data/next.json";

// Each method logs its class and goes on, unless that class is told to fail.
const METHODS = {
  sync: (name, key, next) =>
    `method ${key}(log, failing?) { visit(log, "${name}", failing); return ${next}(...); }`,
  async: (name, key, next) => `
    async method ${key}(log, failing?) {
      visit(log, "${name}", failing);
      for (let turn = pause(); turn > 0; turn--) await null;
      return ${next}(...);
    }`,
  generator: (name, key, next) => `
    method *${key}(log, failing?) {
      yield visit(log, "${name}", failing);
      yield* ${next}(...) ?? [];
    }`,
};

function build({ classes, defines }, method) {
  const declarations = classes.map(([name, ...parents]) => {
    const parent = parents.length > 1 ? `mix(${parents})` : parents[0];
    const body = method(name, "every", "next") + method(name, "unseen", "next.unseen");
    return `export class ${name} ${parent ? `extends ${parent}` : ""} {
      ${defines.includes(name) ? body : ""}
    }`;
  });
  return run(`
    import { method, next, mix } from "funq";
    let turns = 0;
    const pause = () => 1 + ((turns += 7) % 4);
    function visit(log, name, failing) {
      log.push(name);
      if (log.length === failing) throw new RangeError(name);
    }
    ${declarations.join("\n")}`);
}

/** Several calls of each method on one object of each class. */
function callsOf(world, method) {
  const classes = build(world, method);
  return Object.entries(world.calls).flatMap(([name, answers]) => {
    const object = new classes[name]();
    const calls = Object.entries(answers).map(([key, expected]) => ({ object, key, expected }));
    return [...calls, ...calls, ...calls].map((call) => ({ ...call, log: [] }));
  });
}

function expectAnswers(calls) {
  expect(calls.map(({ log }) => log.join(""))).toEqual(calls.map(({ expected }) => expected));
}

const midway = (expected) => Math.ceil(expected.length / 2);

describe.each(worlds.map((world, index) => [index, world]))("world %i", (_, world) => {
  test("synchronously, each call after one that failed midway", () => {
    const calls = callsOf(world, METHODS.sync);
    for (const { object, key, expected, log } of calls) {
      expect(() => object[key]([], midway(expected))).toThrow(RangeError);
      object[key](log);
    }
    expectAnswers(calls);
  });

  test("with interleaved awaits, among calls that fail midway", async () => {
    const calls = callsOf(world, METHODS.async);
    await Promise.all(
      calls.flatMap(({ object, key, expected, log }) => [
        expect(object[key]([], midway(expected))).rejects.toThrow(RangeError),
        object[key](log),
      ]),
    );
    expectAnswers(calls);
  });

  test("as generators that take turns, after some that failed or were abandoned", () => {
    const calls = callsOf(world, METHODS.generator);
    for (const { object, key, expected } of calls) {
      expect(() => [...object[key]([], midway(expected))]).toThrow(RangeError);
      object[key]([]).next();
    }
    let running = calls.map(({ object, key, log }) => object[key](log));
    while (running.length > 0) running = running.filter((each) => !each.next().done);
    expectAnswers(calls);
  });
});
