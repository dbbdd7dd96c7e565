// `npm start [FILE]`: compiles summary.js with Babel and the preset, and runs the result.
import { mkdirSync, writeFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { transformFileSync } from "@babel/core";
import funq from "funq/babel";

const compiled = transformFileSync(fileURLToPath(new URL("summary.js", import.meta.url)), {
  presets: [funq],
  configFile: false,
  sourceMaps: "inline",
});
const output = new URL("dist/summary.js", import.meta.url);
mkdirSync(new URL(".", output), { recursive: true });
writeFileSync(output, compiled?.code ?? "");

// npm runs a script in the package's root, but a path that the user gave starts where they are.
if (process.argv.length > 2) process.chdir(process.env.INIT_CWD ?? ".");
await import(output.href);
