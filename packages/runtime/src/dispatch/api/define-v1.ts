/** A stub of the first format does not say what it reads, so its multi keeps every table. */
import { defineMulti } from "../cache/multi.ts";
import { withTables } from "../cache/tables.ts";
import { defineMultiMethod } from "./methods.ts";

export const defineWithTables: typeof defineMulti = (...args) => withTables(defineMulti(...args));

export const defineMethodWithTables: typeof defineMultiMethod = (...args) =>
  withTables(defineMultiMethod(...args));
