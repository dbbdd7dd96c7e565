// Collects what funq warns of, once for each place, when it only reports.
import { appendFileSync } from "node:fs";

const { warn } = (globalThis.ownConsole ??= { ...console });

console.warn = (...args) => {
  if (`${args[0]}`.startsWith("funq: ")) appendFileSync("places.txt", `${args[0]}\n`);
  else warn(...args);
};
