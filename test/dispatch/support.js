import { run } from "../support/run.js";

export const IMPORTS = `import { multi, fun, method, subset, role, next, before, Int, Primitive, mix, info, which, analyse, superclass, resolveAmbiguous, resolveNoMatch, setDispatcher, createMulti, addVariant } from "funq";`;

export const ANIMALS = `export class Animal {} export class Dog extends Animal {} export class Puppy extends Dog {} export class Cat extends Animal {}`;

/** Runs a program that has every keyword, and four classes. It starts on line 1. */
export function program(source, settings) {
  return run(`${IMPORTS} ${ANIMALS} ${source}`, settings);
}

/** The result of a call, or the code of its error. */
export function outcome(action) {
  try {
    return action();
  } catch (error) {
    if (!error.code) throw error;
    return error.code;
  }
}
