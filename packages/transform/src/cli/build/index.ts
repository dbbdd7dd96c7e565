import { resolve } from "node:path";
import { existing, readArguments, usageError } from "../arguments.ts";
import { Builder } from "./builder.ts";
import { overwriteError } from "./conflicts.ts";
import { realPath } from "./plan.ts";
import { watchAndBuild } from "./watch.ts";

export async function build(args: string[]): Promise<number | undefined> {
  const { flags, operands } = readArguments("build", args, ["DIR"], {
    "out-dir": { type: "string", short: "o" },
    watch: { type: "boolean", short: "w" },
    declaration: { type: "boolean", short: "d" },
  });
  if (!flags["out-dir"]) throw usageError("build", "Say where to write, with -o DIR.");
  const sourceDir = realPath(existing("folder", operands[0]));
  const outDir = realPath(resolve(flags["out-dir"]));
  if (outDir === sourceDir) throw overwriteError(sourceDir);

  const folders = { sourceDir, outDir };
  const builder = new Builder(folders, flags.declaration === true);
  if (!flags.watch) return (await builder.build()) ? 0 : 1;
  watchAndBuild(folders, builder);
  return undefined;
}
