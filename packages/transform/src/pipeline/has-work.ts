import { isTypeScriptFile, mayBeEnforced, mayUseFunq } from "@funq/parser";
import type { Input } from "./analyze-file.ts";

/** A cheap test on the text: false only if the file has no construct and nothing to enforce. */
export function mayHaveWork({ source, filename, project }: Input): boolean {
  return (
    mayUseFunq(source, project) || (mayBeEnforced(source, project) && isTypeScriptFile(filename))
  );
}
