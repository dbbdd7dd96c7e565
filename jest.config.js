export default {
  testMatch: ["**/*.test.js"],
  testPathIgnorePatterns: ["/node_modules/", "/fixtures/", "<rootDir>/test/hosts/heavy/"],
  modulePathIgnorePatterns: ["/fixtures/", "<rootDir>/examples/"],
  transformIgnorePatterns: ["/node_modules/", "/dist/"],
  testTimeout: 120_000,
};
