/** Reads enough of a shell's syntax to find the commands in a package's script. */

export interface Word {
  /** Without its quotes. */
  value: string;
  /** As written. */
  text: string;
  start: number;
  end: number;
}

export interface Command {
  /** The program's name, without its folder. */
  tool: string;
  args: Word[];
  /** Its place in the script, from the program's name to its last argument. */
  start: number;
  end: number;
  /** The quote around it, if it is in an argument of another command. */
  quote?: string | undefined;
  /** Whether it runs in another folder than the package's. */
  isElsewhere: boolean;
}

const TOKEN =
  /(?<word>(?:"(?:\\.|[^"\\])*"|'[^']*'|\$\([^)]*\)|>&|\\.|[^\s"'&|;()\\])+)|[&|;()\n]/g;
const REDIRECTION = /^\d?[<>]/;

/** These run the command that follows their own options. */
const PREFIX = /^(\w+=.*|-.*|npx|bunx|pnpm|yarn|exec|env|cross-env|c8|nyc)$/;
const IN_OTHER_PACKAGES = /^(-r|--recursive|--workspaces?|--filter|--cwd|--dir)(=|$)/;
/** These run the command that follows `--`. */
const PREFIX_WITH_DASHES = /^(dotenv|dotenvx|env-cmd|doppler)$/;

function wordsIn(script: string, offset: number): Word[][] {
  const lists: Word[][] = [[]];
  for (const { 0: text, index, groups } of script.matchAll(TOKEN)) {
    const value = text.replace(/"((?:\\.|[^"\\])*)"|'([^']*)'/g, "$1$2");
    const start = offset + index;
    if (groups?.word && !REDIRECTION.test(text))
      lists.at(-1)?.push({ value, text, start, end: start + text.length });
    else lists.push([]);
  }
  return lists;
}

function commandOf(words: Word[]): Command | undefined {
  const at = words.findIndex(({ value }) => !PREFIX.test(value));
  const [program, ...args] = at < 0 ? [] : words.slice(at);
  if (!program) return undefined;
  const tool = program.value.replace(/^.*\//, "");
  const dashes = args.findIndex(({ value }) => value === "--");
  if (PREFIX_WITH_DASHES.test(tool) && dashes >= 0) return commandOf(args.slice(dashes + 1));
  const isElsewhere = words.slice(0, at).some(({ value }) => IN_OTHER_PACKAGES.test(value));
  return { tool, args, start: program.start, end: (args.at(-1) ?? program).end, isElsewhere };
}

/** The arguments that are scripts themselves. nodemon may add a file to a lone command, so that is not one. */
function innerScripts({ tool, args }: Command): Word[] {
  return args.filter(
    ({ text, value }) =>
      text.slice(1, -1) === value &&
      (tool === "concurrently" || (tool === "nodemon" && value.includes("&&"))),
  );
}

export function commandsIn(script: string, offset = 0, quote?: string): Command[] {
  const commands = wordsIn(script, offset).flatMap((words) => commandOf(words) ?? []);
  return commands.flatMap((command, at) => {
    const hasMoved = commands.slice(0, at).some(({ tool }) => tool === "cd");
    const inner = innerScripts(command).flatMap(({ value, text, start }) =>
      commandsIn(value, start + 1, text[0]),
    );
    return [{ ...command, quote }, ...inner].map((each) => ({
      ...each,
      isElsewhere: each.isElsewhere || hasMoved,
    }));
  });
}

export function hasFlag({ args }: Command, ...names: string[]): boolean {
  return args.some(({ value }) => names.includes(value.replace(/=.*/, "")));
}

/** The value of `--name value` or `--name=value`. */
export function optionOf({ args }: Command, ...names: string[]): string | undefined {
  const at = args.findIndex(({ value }) => names.includes(value.replace(/=.*/, "")));
  if (at < 0) return undefined;
  return /=(.*)/.exec(args[at]?.value ?? "")?.[1] ?? args[at + 1]?.value;
}

export const textsOf = (words: Word[]): string[] => words.map(({ text }) => text);
