import { format } from "../prettier/format.js";
import { trySeed } from "./oracles.js";

test.each(Array.from({ length: 25 }, (_, index) => index + 1))("seed %i", async (seed) => {
  expect(await trySeed(seed, format, 10)).toBeUndefined();
});
