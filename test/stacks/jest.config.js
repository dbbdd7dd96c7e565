import heavy from "../hosts/heavy/jest.config.js";

export default { ...heavy, rootDir: "../..", testMatch: ["<rootDir>/test/stacks/*.test.js"] };
