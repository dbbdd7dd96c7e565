import { cli, makeProject, node } from "../../../test/support/project.js";

test("funq analyse --ancestors also tries the classes above those that are named", () => {
  const dir = makeProject({
    "pets.js": `import { multi } from "funq";
      class Animal {}
      class Dog extends Animal {}
      export multi speak(pet: Dog) { return "woof"; }`,
  });
  const report = (...flags) => node([cli, "analyse", "pets.js", ...flags], dir).stdout;
  expect(report()).toContain("Dog");
  expect(report()).not.toContain("Animal");
  expect(report("--ancestors")).toContain("Animal");
});
