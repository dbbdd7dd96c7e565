/** Each command loads when it starts, so that `--help` and `--version` are quick. */
import { existing, readArguments } from "./arguments.ts";

export interface Command {
  help: string;
  /** Gives the exit code, or undefined to leave it to what goes on running. */
  start(args: string[]): Promise<number | undefined>;
}

export const commands: Record<string, Command> = {
  init: {
    help: `Usage: funq init [options]

Sets up the project in this folder: funq's settings, the bundler, framework and
test runner, the scripts, the editor, ESLint and Prettier. Shows each change.
What it cannot edit safely it leaves, prints the lines to add, and exits with 1.

  --enforce   check the annotations of plain TypeScript, and report what fails
  --dry-run   show the changes, and write nothing`,
    start: async (args) => (await import("./init/index.ts")).init(args),
  },

  run: {
    help: `Usage: funq run FILE [ARGS...]

Runs FILE in Node, and compiles it and the files that it loads on the way.
ARGS, standard input, signals and the exit code are the program's.`,
    start: async (args) => (await import("./run.ts")).run(args),
  },

  compile: {
    help: `Usage: funq compile FILE [options]

Prints FILE with funq's constructs lowered. With - for FILE, reads standard input.

  --strip-types     also remove TypeScript's types
  --source-map      end with an inline source map
  --filename NAME   the name, and so the syntax, of standard input`,
    start: async (args) => (await import("./compile.ts")).compileCommand(args),
  },

  build: {
    help: `Usage: funq build DIR -o DIR [options]

Compiles a folder to JavaScript with source maps, and copies its other files.
If any file is bad, reports each one and writes nothing.

  -o, --out-dir DIR   where to write
  -w, --watch         build again whenever a file changes
  -d, --declaration   also write .d.ts files (needs typescript)`,
    start: async (args) => (await import("./build/index.ts")).build(args),
  },

  check: {
    help: `Usage: funq check [-p TSCONFIG] [options]
       funq check -b [TSCONFIG...] [options]

Type-checks a project and those that it references, with tsc's output and exit
codes. It writes no file, and does not read .vue or .svelte files.

  -p, --project PATH   a tsconfig, or its folder (default: the nearest one)
  -b, --build          take projects, and print, as \`tsc -b\` does
  -w, --watch          check again whenever a file changes
  --typescript NAME    the package to check with, or its path (default: typescript)

Other options, such as --strict and --pretty, are tsc's.`,
    start: async (args) => (await import("./check.ts")).check(args),
  },

  analyse: {
    help: `Usage: funq analyse FILE [EXPORT] [options]

Loads FILE and reports, for each exported multi, which variant each combination
of classes would run. EXPORT picks one, and may be Class.method.
Exits with 1 on an ambiguity, and 2 if a multi cannot be analysed.

  --ancestors   also try the ancestors of each class`,
    async start(args) {
      const { flags, operands } = readArguments("analyse", args, ["FILE", "EXPORT"], {
        ancestors: { type: "boolean" },
      });
      const [file, exportName] = operands;
      existing("file", file);
      (await import("../hosts/node/install.ts")).installHooks();
      return (await import("./analyse.ts")).analyseFile(file, exportName, flags.ancestors);
    },
  },
};

export const overview = `Usage: funq COMMAND [options]

  init [--enforce]        set up a project
  run FILE [ARGS...]      run a program
  compile FILE            print a file as standard JavaScript or TypeScript
  build DIR -o DIR        compile a folder
  check [-b] [-w]         type-check a project
  analyse FILE [EXPORT]   report on a multi's dispatch

  -h, --help              this text; after a command, that command's
  -v, --version           the version`;
