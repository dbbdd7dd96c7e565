import { addVariant, createMulti, mix, Primitive, superclass } from "funq";
import { run } from "../support/run.js";
import tables from "./data/dispatch-tables.json";
import random from "./data/dispatch.json";

const worlds = [...random, ...tables].map((world, index) => [index, world]);

function compiled({ classes, variants }) {
  const heritage = (parents) => (parents.length > 1 ? `mix(${parents})` : parents[0]);
  const parameter = (type, at) => `p${at}${type === "*" ? "" : ": " + type}`;
  return run(`
    import { multi, mix, Primitive } from "funq";
    ${classes.map(([name, ...parents]) => `export class ${name} ${parents[0] ? "extends " + heritage(parents) : ""} {}`).join("\n")}
    ${variants.map((types, index) => `export multi fun f(${types.map(parameter)}) { return ${index}; }`).join("\n")}
  `);
}

function created({ classes, variants }) {
  const made = { number: Number, Primitive, "*": "*", f: createMulti("f") };
  for (const [name, ...names] of classes) {
    const parents = names.map((each) => made[each]);
    made[name] = names[0] ? class extends (names[1] ? mix(...parents) : parents[0]) {} : class {};
  }
  variants.forEach((types, index) =>
    addVariant(
      made.f,
      types.map((each) => made[each]),
      () => index,
    ),
  );
  return made;
}

function answer(program, names) {
  const args = names.map((name) => {
    if (name === "number") return 7;
    return name.startsWith("^") ? superclass(new program[name.slice(1)]()) : new program[name]();
  });
  try {
    return program.f(...args);
  } catch (error) {
    if (error.name !== "DispatchError") throw error;
    return error.code === "no_match" ? "none" : error.code;
  }
}

describe.each([
  ["as a compiled program", compiled],
  ["through createMulti", created],
])("Class::Multimethods' answers %s", (_, build) => {
  test.each(worlds)("world %i, cold and then warm", (_, world) => {
    const program = build(world);
    const answers = () => world.calls.map(([names]) => [names, answer(program, names)]);
    expect(answers()).toEqual(world.calls);
    expect(answers()).toEqual(world.calls);
  });
});
