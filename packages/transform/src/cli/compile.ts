import { buffer } from "node:stream/consumers";
import { compile } from "../pipeline/compile.ts";
import { withInlineMap } from "../hosts/host.ts";
import { decodeSource, readSource } from "../support/read-source.ts";
import { existing, readArguments } from "./arguments.ts";

export async function compileCommand(args: string[]): Promise<number> {
  const { flags, operands } = readArguments("compile", args, ["FILE"], {
    "strip-types": { type: "boolean" },
    "source-map": { type: "boolean" },
    filename: { type: "string" },
  });
  const [file] = operands;
  const filename = flags.filename ?? (file === "-" ? "stdin.js" : file);
  const source =
    file === "-"
      ? decodeSource(await buffer(process.stdin), filename)
      : readSource(existing("file", file), file);

  const { code, map } = compile(source, {
    filename,
    stripTypes: flags["strip-types"],
    inputSourceMap: true,
  });
  // A reader such as `head` may leave before the end.
  process.stdout.on("error", (error: NodeJS.ErrnoException) => {
    if (error.code !== "EPIPE") throw error;
  });
  if (!map) process.stdout.write(code);
  else process.stdout.write(flags["source-map"] ? withInlineMap(code, map) : code + "\n");
  return 0;
}
