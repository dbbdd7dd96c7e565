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
}

const TOKEN =
  /(?<word>(?:"(?:\\.|[^"\\])*"|'[^']*'|\$\([^)]*\)|>&|\\.|[^\s"'&|;()\\])+)|[&|;()\n]/g;
const REDIRECTION = /^\d?[<>]/;

/** These run the command that follows their own options. */
const PREFIX = /^(\w+=.*|-.*|npx|bunx|pnpm|yarn|exec|env|cross-env|c8|nyc)$/;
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
  return { tool, args, start: program.start, end: (args.at(-1) ?? program).end };
}

/** The arguments that are scripts themselves. */
function innerScripts({ tool, args }: Command): Word[] {
  const isScript = (at: number): boolean =>
    tool === "concurrently" ||
    (tool === "nodemon" && /^(--exec|-x)$/.test(args[at - 1]?.value ?? ""));
  return args.filter(({ text, value }, at) => isScript(at) && text.slice(1, -1) === value);
}

export function commandsIn(script: string, offset = 0): Command[] {
  return wordsIn(script, offset)
    .flatMap((words) => commandOf(words) ?? [])
    .flatMap((command) => [
      command,
      ...innerScripts(command).flatMap(({ value, start }) => commandsIn(value, start + 1)),
    ]);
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
