export default {
  testMatch: ["**/*.test.js"],
  testPathIgnorePatterns: ["/node_modules/", "/fixtures/"],
  modulePathIgnorePatterns: ["/fixtures/", "<rootDir>/examples/"],
  transformIgnorePatterns: ["/node_modules/", "/dist/"],
  testTimeout: 120_000,
};
