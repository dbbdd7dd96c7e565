import quick from "../../../jest.config.js";

export default {
  ...quick,
  rootDir: "../../..",
  testMatch: ["<rootDir>/test/hosts/heavy/*.test.js"],
  testPathIgnorePatterns: [],
  testTimeout: 600_000,
};
