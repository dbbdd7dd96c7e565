// Variants that use `next` or have a trait, beside the functions that one would write for them.

const COUNTED = `
  let count = 0;
  const counted = (fn) => function (a) { count = (count + 1) & 255; return fn.call(this, a); };`;

function onClasses(name, funq, chain) {
  return {
    name,
    arity: 1,
    files: {
      "classes.js": `
        export class Animal {}
        export class Dog extends Animal {}
        export class Puppy extends Dog {}`,
    },
    prelude: `import { Animal, Dog, Puppy } from "./classes.js"; ${COUNTED}`,
    calls: `const calls = [[new Animal()], [new Dog()], [new Puppy()]];`,
    contenders: {
      funq: `import { next } from "funq"; ${funq}`,
      chain: `
        ${chain}
        function f(a) {
          if (a instanceof Puppy) return puppy(a);
          if (a instanceof Dog) return dog(a);
          if (a instanceof Animal) return animal(a);
          throw new TypeError("no match");
        }`,
    },
  };
}

export const indirect = [
  onClasses(
    "next(...), up to twice a call",
    `multi f(a: Animal) { return 1; }
     multi f(a: Dog) { return 2 + next(...); }
     multi f(a: Puppy) { return 4 + next(...); }`,
    `const animal = (a) => 1, dog = (a) => 2 + animal(a), puppy = (a) => 4 + dog(a);`,
  ),
  {
    name: "next with another argument, after a where",
    arity: 1,
    calls: `const calls = [[-1], [2], [-3], [4]];`,
    contenders: {
      funq: `
        import { next } from "funq";
        multi f(n: number) { return n * 2; }
        multi f(n: number where n < 0) { return next(-n); }`,
      chain: `
        const double = (n) => n * 2;
        function f(n) {
          if (typeof n === "number") return n < 0 ? double(-n) : double(n);
          throw new TypeError("no match");
        }`,
    },
  },
  onClasses(
    "a trait on each variant",
    `multi f(a: Animal) is counted { return 1; }
     multi f(a: Dog) is counted { return 2; }
     multi f(a: Puppy) is counted { return 4; }`,
    `const animal = counted((a) => 1), dog = counted((a) => 2), puppy = counted((a) => 4);`,
  ),
];
