import quick from "../../../jest.config.js";

export default {
  ...quick,
  rootDir: "../../..",
  testMatch: ["<rootDir>/test/hosts/heavy/*.test.js", "<rootDir>/test/frameworks/*.test.js"],
  testPathIgnorePatterns: [],
  // Installing from a registry may need the certificates that it drops.
  globalSetup: undefined,
  testTimeout: 600_000,
};
