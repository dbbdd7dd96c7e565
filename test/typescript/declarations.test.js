import { declarationsSuite } from "./declarations-suite.js";

describe("funq build --declaration on TypeScript 7", () => declarationsSuite(7));
