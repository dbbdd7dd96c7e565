import { nodeSuite } from "./suites.js";

describe("this Node", () => nodeSuite());
