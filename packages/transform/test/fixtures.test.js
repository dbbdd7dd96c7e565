// A folder a case: exec.js is run, and output.js is what it compiles to. To renew the outputs after
// a change that is meant, delete them and run this test; outside CI it writes those that are missing.
import { existsSync, readFileSync, readdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { transformFileSync } from "@babel/core";
import { pluginTester } from "babel-plugin-tester/pure";
import preset from "funq/babel";

const cases = join(__dirname, "fixtures/preset");
const babelOptions = { configFile: false, babelrc: false };

function testsOf(name) {
  const [source, output, settings] = ["exec.js", "output.js", "settings.json"].map((file) =>
    join(cases, name, file),
  );
  const presetOptions = existsSync(settings) ? JSON.parse(readFileSync(settings, "utf8")) : {};
  if (!existsSync(output) && !process.env.CI) {
    const presets = [[preset, presetOptions]];
    writeFileSync(output, transformFileSync(source, { ...babelOptions, presets }).code + "\n");
  }
  return [
    { title: `${name} runs`, presetOptions, execFixture: source },
    { title: `${name} compiles`, presetOptions, codeFixture: source, outputFixture: output },
  ];
}

pluginTester({
  preset,
  presetName: "funq/babel",
  babelOptions,
  tests: readdirSync(cases).flatMap(testsOf),
});
