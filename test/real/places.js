// The places that a library reports when it is enforced.
import { reasonFor } from "./violations.js";

/** `warnings` are funq's, one for each place. Gives the `lines` to print, and the `problems`. */
export function explainPlaces(name, warnings, verbose) {
  const places = [...new Set(warnings)].map((each) => each.replace(/^funq: /, ""));
  const groups = new Map();
  for (const place of places) {
    const reason = reasonFor(name, place);
    groups.set(reason, [...(groups.get(reason) ?? []), place]);
  }
  const unexplained = groups.get(undefined) ?? [];
  groups.delete(undefined);
  const whereOf = (place) => /\(([^()]*)\)$/.exec(place)[1];
  const lines = [...groups].map(([reason, all]) => {
    const shown = verbose ? all.join("\n    ") : [...new Set(all.map(whereOf))].join(" ");
    return `  ${all.length} × ${reason}\n    ${shown}`;
  });
  return {
    lines: [`${name}: enforced, it reports ${places.length} places`, ...lines],
    problems: [
      ...unexplained.map((place) => `Not in violations.js: ${place}`),
      ...(places.length === 0 ? ["Nothing was reported, so nothing was enforced."] : []),
    ],
  };
}
