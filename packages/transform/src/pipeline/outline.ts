import { resolveProject } from "@funq/parser";
import { needForModule } from "./node-format.ts";
import { sharedHost } from "./shared-host.ts";
import { staticImports } from "./specifiers.ts";

/** What of a file's text has a say in the format of those that import it. */
export interface Outline {
  needsModule: boolean;
  hasModuleSyntax: boolean;
  imports: string[];
}

/** Undefined for a file that is missing or does not parse. */
export function outlineOf(filename: string): Outline | undefined {
  // An importer depends on the graph's answer, and not on each file on the way to it.
  const file = sharedHost.observe(() => sharedHost.open(filename)).result;
  const program = file && sharedHost.parse(file, resolveProject(filename))?.node;
  return (
    program && {
      needsModule: !!needForModule(program),
      hasModuleSyntax: program.body.some((node) => /^(Import|Export)/.test(node.type)),
      imports: staticImports(program).map(({ value }) => value),
    }
  );
}
