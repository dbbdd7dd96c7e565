import { readFileSync } from "node:fs";

const { exports } = JSON.parse(readFileSync(new URL("package.json", import.meta.url), "utf8"));

// A package can import itself by name, but a test inside a workspace is in another package.
const ownEntries = Object.entries(exports).map(([path, target]) => [
  `^funq${path.slice(1)}$`,
  `<rootDir>/${target.require ?? target}`,
]);

export default {
  testMatch: ["**/*.test.js"],
  testPathIgnorePatterns: ["/node_modules/", "/fixtures/", "<rootDir>/test/hosts/heavy/"],
  moduleNameMapper: Object.fromEntries(ownEntries),
  modulePathIgnorePatterns: ["/fixtures/", "<rootDir>/examples/"],
  transformIgnorePatterns: ["/node_modules/", "/dist/"],
  testTimeout: 120_000,
};
