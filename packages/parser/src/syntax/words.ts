/** What each name means, scope by scope: a keyword, a quote operator, or an ordinary binding. */
import type { FunctionHead } from "../ast.ts";
import { ScopeFlag, type Position, type Scope } from "../babel/internals.ts";
import type { Enclosing } from "../keyword/types.ts";
import { builtinEntry, isOneOf, type Entries, type Meaning } from "../vocabulary.ts";
import type { Opening, Parser } from "./context.ts";

/** funq's part of one of Babel's scopes. */
export interface WordScope {
  parent: WordScope | null;
  flags: number;
  /** The same in every pass over a file. */
  key: number;
  /** Null stands for an ordinary binding. */
  names?: Map<string, Meaning | null>;
  /** The last place, in this scope or inside it, where a name was read as syntax. */
  uses?: Map<string, { at: Position; meaning: Meaning }>;
  /** Set while a pattern that declares names in this scope is being read. */
  pattern?: "plain" | "signature";
  /** Set within parentheses that may turn out to hold an arrow's parameters. */
  maybeParameters?: { depth: number; names: string[] } | undefined;
  /** The keywords whose text this scope, or the part of it being read, belongs to. */
  keywords?: Enclosing[] | undefined;
  /** For the scope of a funq function. */
  owner?: Opening & { signature?: FunctionHead["signature"] };
}

/** A meaning that also holds before the place that gives it: an import, or a `quote` declaration. */
export interface Hoisted {
  name: string;
  meaning: Meaning;
  start: number;
}

/** What a pass is told in advance. */
export interface Prescan {
  /** Guessed from the text. Each holds in every scope, up to its `start`. */
  guesses: Hoisted[];
  /** Guesses that start at or before this index are not made. */
  guessAfter: number;
  /** Found by an earlier pass, by the key of their scope. */
  known: Map<number, Hoisted[]>;
}

const ROOT = -1;

export function scopeOf(p: Parser): WordScope {
  return (p.scope.currentScope() as Scope & { words: WordScope }).words;
}

const bindsThis = ({ flags }: WordScope): boolean =>
  (flags & (ScopeFlag.var | ScopeFlag.class)) !== 0 && (flags & ScopeFlag.arrow) === 0;

/** The `fun` arrows around this place, and then the owner. */
export function ownersOf(p: Parser): NonNullable<WordScope["owner"]>[] {
  const owners = [];
  let scope: WordScope | null = scopeOf(p);
  for (; scope; scope = bindsThis(scope) ? null : scope.parent) {
    if (scope.owner) owners.push(scope.owner);
  }
  return owners;
}

/** The funq function that `this` would belong to here, if it is one. */
export function ownerOf(p: Parser): WordScope["owner"] {
  let scope = scopeOf(p);
  while (scope.parent && !bindsThis(scope)) scope = scope.parent;
  return scope.owner;
}

export class Words {
  /** Holds the ambient and the imported names, outside the file's own top level. */
  readonly root: WordScope;
  /** The hoisted meanings that this pass has met. */
  readonly found = new Map<number, Hoisted[]>();
  /** Whether a name was looked up before a place that may give it a meaning. */
  lookedAhead = false;
  /** While set, Babel's declarations are not taken for ordinary bindings. */
  muted = false;

  readonly #prescan: Prescan;
  readonly #guesses = new Map<string, Hoisted[]>();
  /** Every name with a meaning anywhere, so that all others are dismissed at once. */
  readonly #special = new Set<string>();

  constructor(ambient: Entries, prescan: Prescan) {
    this.#prescan = prescan;
    this.root = { parent: null, flags: ScopeFlag.var, key: ROOT };
    for (const [name, entry] of ambient) this.define(this.root, name, entry);
    this.#defineKnown(this.root);
    for (const guess of prescan.guesses) this.guess(guess);
  }

  enter(parent: WordScope, flags: number, key: number): WordScope {
    return this.#defineKnown({ parent, flags, key });
  }

  #defineKnown(scope: WordScope): WordScope {
    for (const { name, meaning } of this.#prescan.known.get(scope.key) ?? []) {
      this.define(scope, name, meaning);
    }
    return scope;
  }

  define(scope: WordScope, name: string, meaning: Meaning | null): void {
    (scope.names ??= new Map()).set(name, meaning);
    if (meaning) this.#special.add(name);
  }

  hoist(scope: WordScope, hoisted: Hoisted): void {
    this.define(scope, hoisted.name, hoisted.meaning);
    append(this.found, scope.key, hoisted);
  }

  guess(guess: Hoisted): void {
    append(this.#guesses, guess.name, guess);
    this.#special.add(guess.name);
  }

  /** The scope that says what a name is, looking outwards from `scope`. */
  holderOf(name: string, scope: WordScope | null): WordScope | null {
    const holds = ({ names, maybeParameters }: WordScope): boolean =>
      !!(names?.has(name) || maybeParameters?.names.includes(name));
    while (scope && !holds(scope)) scope = scope.parent;
    return scope;
  }

  /** Whether a name is syntax in a scope, given all the declarations read so far. */
  isSyntaxIn(scope: WordScope, name: string): boolean {
    return !!this.holderOf(name, scope)?.names?.get(name);
  }

  meaningOf(p: Parser, name: string | undefined): Meaning | undefined {
    if (p.funq.isPluginText?.(p.state.start)) {
      // A plugin's own words mean the same in every file.
      return isOneOf(["fun", "method", "multi"], name) ? builtinEntry(name) : undefined;
    }
    if (name === undefined || !this.#special.has(name)) return undefined;
    const holder = this.holderOf(name, scopeOf(p));
    const guesses = this.#guesses.get(name);
    if (guesses && (guesses.at(-1)?.start ?? 0) > p.state.start) {
      this.lookedAhead = true;
      const from = Math.max(p.state.start, this.#prescan.guessAfter);
      const guess = holder ? undefined : guesses.find(({ start }) => start > from);
      if (guess) return guess.meaning;
    }
    return holder?.names?.get(name) ?? undefined;
  }
}

function append<K, V>(map: Map<K, V[]>, key: K, value: V): void {
  const list = map.get(key);
  if (list) list.push(value);
  else map.set(key, [value]);
}
