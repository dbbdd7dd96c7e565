import { readFileSync } from "node:fs";
import { availableParallelism } from "node:os";

const { exports } = JSON.parse(readFileSync(new URL("package.json", import.meta.url), "utf8"));

// A package can import itself by name, but a test inside a workspace is in another package.
const ownEntries = Object.entries(exports).map(([path, target]) => [
  `^funq${path.slice(1)}$`,
  `<rootDir>/${target.require ?? target}`,
]);

export default {
  testMatch: ["**/*.test.js"],
  testPathIgnorePatterns: [
    "/node_modules/",
    "/fixtures/",
    "<rootDir>/test/(hosts/heavy|frameworks|stacks)/",
  ],
  moduleNameMapper: Object.fromEntries(ownEntries),
  modulePathIgnorePatterns: ["/fixtures/", "<rootDir>/examples/"],
  transform: { "\\.js$": "<rootDir>/test/support/transform.js", "\\.ts$": "babel-jest" },
  transformIgnorePatterns: [
    "/node_modules/",
    "/dist/",
    "/support/(environment|global-setup|sequencer|transform)",
  ],
  globalSetup: "<rootDir>/test/support/global-setup.js",
  testEnvironment: "<rootDir>/test/support/environment.js",
  setupFiles: ["<rootDir>/test/support/shared-packages.js"],
  setupFilesAfterEnv: ["<rootDir>/test/support/short-stacks.js"],
  // A sandbox is slow to look up its globals, and `expect` and the runtime use these all the time.
  sandboxInjectedGlobals: ["Array", "Math", "Object", "Reflect", "Symbol"],
  testSequencer: "<rootDir>/test/support/sequencer.js",
  // Jest would leave a core to its main process, which has little to do.
  maxWorkers: availableParallelism(),
  // The default, half a second, is too little on a busy machine.
  workerGracefulExitTimeout: 5000,
  testTimeout: 120_000,
};
