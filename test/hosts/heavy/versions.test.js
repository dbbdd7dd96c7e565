import { typesSuite } from "../../typescript/suites.js";
import { babelSuite, nodeSuite } from "../suites.js";
import { nodes } from "../support.js";

describe("Babel 8", () => babelSuite("heavy", nodes[24]));
describe("Node 22", () => nodeSuite(nodes[22]));
describe("Node 24", () => nodeSuite(nodes[24]));
describe("TypeScript 5", () => typesSuite(5));
