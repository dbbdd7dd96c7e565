import { rulesSuite } from "./rules-suite.js";

rulesSuite(10);
