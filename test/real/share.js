// How many of a port's annotations are fully checked at run time.
import { basename } from "node:path";
import { compile } from "funq/compiler";

/** Gives the `total`, the number `checked`, the `warnings`, and the `problems` of compiling. */
export function measureShare(files) {
  const share = { total: 0, checked: 0, warnings: [], problems: [] };
  for (const { filename, code, annotations } of files) {
    const warnings = [];
    const onWarning = (warning) => warning.code === "type_unchecked" && warnings.push(warning);
    try {
      compile(code, { filename, unchecked: "warn", onWarning });
    } catch (error) {
      share.problems.push(error.message);
      continue;
    }
    const unchecked = new Set();
    for (const { loc, reason } of warnings) {
      const place = `${basename(filename)}:${loc.line}`;
      const annotation = annotations.find(
        ({ start, end }) => start <= loc.index && loc.index < end,
      );
      // Such a warning would make the share look better than it is.
      if (!annotation) share.problems.push(`${place}: a warning is in no annotation: ${reason}`);
      else unchecked.add(annotation);
      share.warnings.push({ place, reason });
    }
    share.total += annotations.length;
    share.checked += annotations.length - unchecked.size;
  }
  return share;
}

/** A line for each reason, the most frequent first. */
export function groupWarnings(warnings) {
  const groups = new Map();
  for (const { place, reason } of warnings)
    groups.set(reason, [...(groups.get(reason) ?? []), place]);
  return [...groups]
    .sort((a, b) => b[1].length - a[1].length)
    .map(
      ([reason, places]) =>
        `${String(places.length).padStart(5)}  ${reason} (${places.slice(0, 3).join(", ")})`,
    );
}
