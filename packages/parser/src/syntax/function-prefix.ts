/** The words before a function's name: `async`, `multi` and the keyword. */
import type { FunctionKeyword, Word } from "../ast.ts";
import { pluginOf } from "../keyword/load.ts";
import { isOneOf, type KeywordMeaning } from "../vocabulary.ts";
import { report, type At, type Opening, type Parser } from "./context.ts";
import { after, currentWord, glimpseAt, readWord, type Glimpse } from "./cursor.ts";
import { spelling } from "./head.ts";
import { noteUse } from "./shadowing.ts";

interface Step {
  at: Glimpse;
  role: "async" | "multi" | "keyword";
  meaning?: KeywordMeaning;
  /** `fun` and `method` after `multi` need no import, so nothing can capture them. */
  isFree?: boolean;
}

/** The words have been seen, but not read. */
export interface FunctionPrefix {
  steps: Step[];
  /** Undefined in `multi f()`. */
  main: KeywordMeaning | undefined;
  multi: KeywordMeaning | undefined;
  /** What follows the last word on its line. */
  next: Glimpse;
}

export function keywordOf(p: Parser, name: string | undefined): KeywordMeaning | undefined {
  const meaning = p.funq.words.meaningOf(p, name);
  if (meaning?.kind !== "plugin") return meaning?.kind === "keyword" ? meaning : undefined;
  const extension = pluginOf(p, meaning);
  if (!extension || !("extends" in extension.definition)) return undefined;
  const { extends: keyword, options } = extension.definition;
  const merged = { ...options, ...meaning.options };
  return { kind: "keyword", keyword, options: merged, named: meaning.named, extension };
}

/** A member's name may also be computed, private, a string or a number. */
export function startsName({ isWord, text }: Glimpse): boolean {
  return isWord || /^[*[#"'\d\\]$/.test(text);
}

function isFunctionKeyword(meaning: KeywordMeaning | undefined): meaning is KeywordMeaning {
  return !!meaning && !isOneOf(["multi", "subset", "role", "next"], meaning.keyword);
}

function keywordAfterMulti(p: Parser, at: Glimpse): Step | undefined {
  // In `multi method(x)`, `method` is the name.
  if (!at.isWord || !startsName(after(p, at))) return undefined;
  const meaning = keywordOf(p, at.text);
  const isFree = at.text === "fun" || at.text === "method";
  if (isFunctionKeyword(meaning)) return { at, role: "keyword", meaning, isFree };
  if (!isFree) return undefined;
  const keyword = at.text as FunctionKeyword;
  return { at, role: "keyword", meaning: { kind: "keyword", keyword, options: {} }, isFree };
}

export function peekPrefix(p: Parser): FunctionPrefix | undefined {
  const word = currentWord(p);
  if (word !== "async" && !keywordOf(p, word)) return undefined;

  const steps: Step[] = [];
  let at = glimpseAt(p, p.state.start);
  const take = (step: Step): void => {
    steps.push(step);
    at = after(p, at);
  };
  const takeAsync = (): void => {
    const isTaken = steps[0]?.role === "async";
    if (at.text === "async" && !isTaken && startsName(after(p, at))) take({ at, role: "async" });
  };

  takeAsync();
  const first = keywordOf(p, at.text);
  if (first?.keyword === "multi") {
    take({ at, role: "multi", meaning: first });
    takeAsync();
    const step = keywordAfterMulti(p, at);
    if (step) take(step);
    return { steps, main: step?.meaning, multi: first, next: at };
  }
  if (!isFunctionKeyword(first)) return undefined;
  take({ at, role: "keyword", meaning: first });
  // TypeScript's order is `override async m()`.
  if (first.keyword === "override") takeAsync();
  return { steps, main: first, multi: undefined, next: at };
}

export function readPrefix(
  p: Parser,
  { steps, main, multi }: FunctionPrefix,
  place: Opening["place"],
): Opening & { isAsync: boolean } {
  let start = p.state.startLoc;
  const words: Partial<Record<Step["role"], Word>> = {};
  for (const { role, meaning, isFree } of steps) {
    if (role === "async") {
      p.next();
      if (!words.multi && !words.keyword) start = p.state.startLoc;
    } else {
      const word = (words[role] = readWord(p));
      if (meaning && !isFree) noteUse(p, word.name, meaning, word);
    }
  }
  const head: Opening["head"] = {
    type: "FunqFunctionHead",
    keyword: (main?.keyword ?? (place === "alone" ? "fun" : "method")) as FunctionKeyword,
    word: words.keyword ?? null,
    multi: words.multi ?? null,
    variantName: null,
    moreKeys: [],
    options: { ...main?.options, ...multi?.options },
  };
  const isAsync = steps.some(({ role }) => role === "async");
  const opening = { start, head, place, isConstructor: false, isAsync, extension: main?.extension };
  checkPlace(p, opening);
  return opening;
}

function checkPlace(p: Parser, opening: Opening): void {
  const { head, place, start } = opening;
  const inClass = place === "class" || place === "role";
  if (head.multi && !/^(fun|\w*method)$/.test(head.keyword)) {
    report(p, "keyword_misplaced", start, head.multi.name, "before a name, a `fun` or a `method`");
  } else if (head.keyword === "quote") {
    if (place !== "alone") report(p, "keyword_misplaced", start, spelling(opening), DECLARATION);
  } else if (head.keyword !== "fun" && head.keyword !== "method" && !inClass) {
    report(p, "keyword_misplaced", start, spelling(opening), "in a class or a role");
  }
}

export const DECLARATION = "as a declaration, in a block or at the top level";

/** Applies the `name` option. */
export function checkName(p: Parser, opening: Opening, name: At | null | undefined): void {
  const rule = opening.head.options.name;
  if (name && rule === "prohibited") report(p, "function_name_prohibited", name, spelling(opening));
  if (!name && rule === "required") {
    report(p, "function_name_required", opening.start, spelling(opening));
  }
}
