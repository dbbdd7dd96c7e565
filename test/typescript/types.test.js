import { typesSuite } from "./suites.js";

describe("TypeScript 7", () => typesSuite(7));
