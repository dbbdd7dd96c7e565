/** Reads a file: once, unless a keyword or an operator is used before the place that gives it. */
import type { FunqFile } from "./ast.ts";
import { createParser, NO_PRESCAN, type Input } from "./create-parser.ts";
import { toCompileError } from "./errors/from-babel.ts";
import type { CompileError } from "./errors/compile-error.ts";
import { prescanImports, prescanQuotes } from "./imports/prescan.ts";
import { isQuoteKeyword } from "./imports/mixin.ts";
import type { Parser } from "./syntax/context.ts";
import type { Prescan } from "./syntax/words.ts";

export type Outcome = { parser: Parser } & (
  { file: FunqFile; error?: undefined } | { file?: undefined; error: CompileError }
);

export function indexOf(error: CompileError): number {
  return error.loc.index ?? 0;
}

function pass(input: Input, prescan: Prescan): Outcome {
  const parser = createParser(input, prescan);
  try {
    const guessed = prescan.guesses.map(({ name, meaning }) => [name, meaning] as const);
    for (const [name, meaning] of [...input.project.ambient, ...guessed]) {
      if (isQuoteKeyword(meaning)) prescanQuotes(parser, name);
    }
    const file = parser.parse();
    for (const check of parser.funq.atEnd.values()) check();
    return { parser, file };
  } catch (error) {
    const { refusal } = parser.funq.budget;
    return { parser, error: refusal ?? toCompileError(error, parser.state.startLoc) };
  }
}

function readAs(input: Input): Outcome {
  const { guesses, fault } = prescanImports(createParser(input, NO_PRESCAN));
  const again = ({ parser }: Outcome, guessAfter: number): Outcome =>
    pass(input, { guesses, guessAfter, known: parser.funq.words.found });

  const first = pass(input, { guesses, guessAfter: -1, known: new Map() });
  if (first.error && fault && indexOf(fault) > indexOf(first.error)) {
    return { parser: first.parser, error: fault };
  }
  const { words, budget } = first.parser.funq;
  if (!words.lookedAhead || budget.refusal) return first;
  if (first.file) return again(first, Infinity);

  // A guess may be to blame: drop those that the parser has passed, and then all of them.
  const second = again(first, first.parser.state.start);
  const last = second.file ? second : again(second, Infinity);
  return last.file ? again(last, Infinity) : second;
}

/** Settles `sourceType: "unambiguous"` by Babel's rule. */
export function read(input: Input): Outcome {
  if (input.options.sourceType !== "unambiguous") return readAs(input);
  const as = (sourceType: "module" | "script"): Outcome =>
    readAs({ ...input, options: { ...input.options, sourceType } });

  const module = as("module");
  if (module.file && module.parser.sawUnambiguousESM) return module;
  if (module.file && !module.parser.ambiguousScriptDifferentAst) {
    module.file.program.sourceType = "script";
    return module;
  }
  const script = as("script");
  return script.file ? script : module;
}
