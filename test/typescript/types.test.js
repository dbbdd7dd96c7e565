import { typesSuite } from "./suites.js";

describe.each([6, 7])("TypeScript %s", (version) => typesSuite(version));
