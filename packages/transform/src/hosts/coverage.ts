import type * as t from "@babel/types";

export function hideFromCoverage(program: t.Program): void {
  void program;
}
