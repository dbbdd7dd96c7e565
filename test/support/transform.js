// Turns the tests into CommonJS for jest, in a fraction of the time that babel-jest takes.
// `hidden.jest` hoists `jest.mock`.
import { transformSync } from "@swc/core";

export default {
  process: (source, filename) =>
    transformSync(source, {
      filename,
      swcrc: false,
      sourceMaps: "inline",
      jsc: { target: "esnext", transform: { hidden: { jest: true } } },
      module: { type: "commonjs" },
    }),
};
