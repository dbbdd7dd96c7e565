/** Puts funq's mixins on Babel's parser, as Babel does with its own. */
import type { ParserOptions } from "@babel/parser";
import type { ParserClass, PluginMap, Vendor } from "./babel/internals.ts";
import { pluginMap } from "./babel/vendor.ts";
import { imports } from "./imports/mixin.ts";
import { plugins } from "./keyword/mixin.ts";
import { LIMITS } from "./limits.ts";
import type { Project } from "./settings/types.ts";
import { annotations } from "./syntax/annotations.ts";
import { arrows } from "./syntax/arrows.ts";
import { calls } from "./syntax/calls.ts";
import type { Parser, Reading } from "./syntax/context.ts";
import { declarations } from "./syntax/declarations.ts";
import { functions } from "./syntax/functions.ts";
import { guards } from "./syntax/guards.ts";
import { heads } from "./syntax/head.ts";
import { members } from "./syntax/members.ts";
import { patterns } from "./syntax/patterns.ts";
import { quotes } from "./syntax/quotes.ts";
import { shadowing } from "./syntax/shadowing.ts";
import { strays } from "./syntax/strays.ts";
import { Words, type Prescan } from "./syntax/words.ts";

/** A later one sees each call first. */
const MIXINS = [
  shadowing,
  arrows,
  strays,
  imports,
  annotations,
  patterns,
  heads,
  functions,
  members,
  declarations,
  calls,
  quotes,
  plugins,
  guards,
];

/** One text, and how to read it. */
export interface Input {
  source: string;
  filename: string | undefined;
  project: Project;
  vendor: Vendor;
  options: ParserOptions;
}

export const NO_PRESCAN: Prescan = { guesses: [], guessAfter: Infinity, known: new Map() };

const classes = new WeakMap<ParserClass, ParserClass<Parser>>();

function noArrows(): Reading["arrows"] {
  return { verdicts: new Map(), mayStartAt: -1, colons: 0, endsType: false };
}

function instantiate(input: Input, syntax: PluginMap, funq: Reading): Parser {
  const { vendor, source, options } = input;
  const Base = vendor.getParserClass(syntax);
  const Class =
    classes.get(Base) ?? MIXINS.reduce((Class, mixin) => mixin(Class), Base as ParserClass<Parser>);
  classes.set(Base, Class);

  const parser = new Class({ ...options, locations: true }, source, syntax);
  let types = syntax.has("typescript") ? parser : undefined;
  return Object.assign(parser, {
    tt: vendor.tt,
    funq,
    typeParser() {
      // The file itself is not read as TypeScript, which would change what `a < b > (c)` means.
      const others = [...syntax].filter(([name]) => !name.startsWith("flow"));
      return (types ??= instantiate(input, new Map([...others, ["typescript", {}]]), funq));
    },
    scout: () => createScout(input),
    detour(text: string, isPluginText: Reading["isPluginText"]) {
      const { sourceType } = options;
      const quiet = { sourceType, ranges: options.ranges, attachComment: false };
      const own = { verdicts: new Map(), roleBodies: new Set<number>(), atEnd: new Map() };
      const reading = { ...funq, ...own, arrows: noArrows(), isPluginText };
      const reader = instantiate({ ...input, source: text, options: quiet }, syntax, reading);
      const { scope, prodParam, classScope, expressionScope, state } = parser;
      Object.assign(reader.state, { strict: state.strict, labels: [...state.labels] });
      return Object.assign(reader, { scope, prodParam, classScope, expressionScope });
    },
  });
}

export function createParser(input: Input, prescan: Prescan): Parser {
  const { project, filename } = input;
  return instantiate(input, pluginMap(input.options), {
    project,
    filename,
    words: new Words(project.ambient, prescan),
    imports: new Map(),
    runtime: "funq",
    hasConstructs: false,
    opening: null,
    verdicts: new Map(),
    arrows: noArrows(),
    roleBodies: new Set(),
    quoteWords: new Set(),
    variants: new Set(),
    exportedVariants: new Set(),
    predicateSubjects: null,
    depth: { quotes: 0, signatures: 0, patterns: 0, keywords: 0, types: 0, code: 0 },
    budget: { tokens: LIMITS.tokens.base + LIMITS.tokens.perCharacter * input.source.length },
    atEnd: new Map(),
    expanding: {
      source: input.source,
      isUsed: false,
      plugins: new Map(),
      counts: new Map(),
      imports: new Map(),
    },
  });
}

/** A parser for looking ahead: it keeps no tokens or comments, and forgives what it can. */
function createScout(input: Input): Parser {
  const options = { ...input.options, errorRecovery: true, tokens: false, attachComment: false };
  const scout = createParser({ ...input, options }, NO_PRESCAN);
  scout.enterInitialScopes();
  return scout;
}
