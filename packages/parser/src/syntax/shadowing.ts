/** Ordinary bindings hide keywords, but may not capture text that was already read as one. */
import type * as t from "@babel/types";
import {
  BindingFlag,
  ScopeFlag,
  type ParserClass,
  type Position,
  type Scope,
  type ScopeHandler,
} from "../babel/internals.ts";
import { boundBy } from "../names.ts";
import { positionAt } from "../positions.ts";
import type { Meaning } from "../vocabulary.ts";
import { positionOf, report, type At, type Parser } from "./context.ts";
import { glimpseAt } from "./cursor.ts";
import { watchReference } from "./strays.ts";
import { scopeOf, type WordScope } from "./words.ts";

/** Records that a name was read as syntax here. */
export function noteUse(p: Parser, name: string, meaning: Meaning, at: At): void {
  const use = { at: positionOf(at), meaning };
  p.funq.hasConstructs = true;
  for (let scope: WordScope | null = scopeOf(p); scope; scope = scope.parent) {
    (scope.uses ??= new Map()).set(name, use);
    if (scope.names?.has(name)) break;
  }
}

function checkCapture(p: Parser, scope: WordScope, name: string, at: At | number, from = 0): void {
  const use = scope.uses?.get(name);
  if (!use || use.at.index < from) return;
  const { meaning } = use;
  const original =
    meaning.kind === "keyword" ? meaning.keyword : meaning.kind === "quote" && meaning.builtin;
  const place = typeof at === "number" ? positionAt(p.input, at) : at;
  scope.uses?.delete(name);
  report(p, "keyword_captured", place, name, use.at.line, original || name);
}

export function shadow(p: Parser, name: string, at: At | number, scope = scopeOf(p)): void {
  checkCapture(p, scope, name, at);
  p.funq.words.define(scope, name, null);
}

export function shadowAll(p: Parser, pattern: { type: string } | null): void {
  for (const id of boundBy(pattern)) shadow(p, id.name, id);
}

/** Runs `read`, whose declarations are not ordinary bindings, or are known already. */
export function muted<T>(p: Parser, read: () => T): T {
  const { words } = p.funq;
  const before = words.muted;
  words.muted = true;
  try {
    return read();
  } finally {
    words.muted = before;
  }
}

export function inPattern<T>(p: Parser, pattern: WordScope["pattern"], read: () => T): T {
  const scope = scopeOf(p);
  const before = scope.pattern;
  scope.pattern = pattern;
  try {
    return read();
  } finally {
    scope.pattern = before;
  }
}

const handlers = new WeakMap<object, ParserClass<ScopeHandler>>();

function withWordScopes(Handler: ParserClass<ScopeHandler>): ParserClass<ScopeHandler> {
  return class extends Handler {
    declare parser: Parser;

    override createScope(flags: number): Scope {
      const { parser, scopeStack } = this;
      const { words } = parser.funq;
      const parent = scopeStack.length > 0 ? scopeOf(parser) : words.root;
      const key = parser.state.start * 4096 + scopeStack.length;
      return Object.assign(super.createScope(flags), { words: words.enter(parent, flags, key) });
    }

    override declareName(name: string, binding: number, at: Position | number): void {
      // First, so that a capture is reported as one, and not as a second declaration of the import.
      if (!this.parser.funq.words.muted && binding & BindingFlag.value) {
        let scope = scopeOf(this.parser);
        while (binding & BindingFlag.var && !(scope.flags & ScopeFlag.var) && scope.parent) {
          scope = scope.parent;
        }
        shadow(this.parser, name, at, scope);
      }
      super.declareName(name, binding, at);
    }

    override checkLocalExport(id: t.Identifier): void {
      watchReference(this.parser, id);
      if (!this.parser.funq.variants.has(id.name)) super.checkLocalExport(id);
    }
  };
}

/** Babel declares some names only after it has read the code that sees them; we need them before. */
export const shadowing = (Base: ParserClass<Parser>): ParserClass<Parser> =>
  class extends Base {
    override getScopeHandler(): ParserClass<ScopeHandler> {
      const Handler = super.getScopeHandler();
      const extended = handlers.get(Handler) ?? withWordScopes(Handler);
      handlers.set(Handler, extended);
      return extended;
    }

    override parseFunctionId(required?: boolean): t.Identifier | null {
      const id = super.parseFunctionId(required);
      if (this.funq.opening?.head.keyword !== "quote") shadowAll(this, id);
      return id;
    }

    override registerFunctionStatementId(fn: t.Function): void {
      muted(this, () => super.registerFunctionStatementId(fn));
    }

    override parseFunctionParams(fn: t.Function, isConstructor?: boolean): void {
      inPattern(this, "plain", () => super.parseFunctionParams(fn, isConstructor));
    }

    override parseVarId(declarator: t.VariableDeclarator, kind: string): void {
      inPattern(this, "plain", () => super.parseVarId(declarator, kind));
    }

    // In `{ q, half = q/2 }` the default sees the name before it.
    override parseMaybeDefault(start?: Position | null, left?: t.Node | null): t.Node {
      if (!scopeOf(this).pattern || this.state.inType) return super.parseMaybeDefault(start, left);
      start ??= this.state.startLoc;
      left ??= this.parseBindingAtom();
      if (left.type === "Identifier") shadow(this, left.name, left);
      return super.parseMaybeDefault(start, left);
    }

    override parseFunctionBody(fn: t.Function, isArrow?: boolean, isMethod?: boolean): void {
      const { parent } = scopeOf(this);
      for (const id of fn.params.flatMap(boundBy)) {
        // An arrow's parameters were read as expressions of the scope around it.
        if (isArrow && parent) checkCapture(this, parent, id.name, id, fn.start ?? 0);
        shadow(this, id.name, id);
      }
      super.parseFunctionBody(fn, isArrow, isMethod);
    }

    override checkParams(fn: t.Function, twice: boolean, arrow: boolean, strict?: boolean): void {
      muted(this, () => super.checkParams(fn, twice, arrow, strict));
    }

    // Babel has no scope for the name of a class expression.
    override parseClass(node: t.Class, isStatement: boolean, optionalId?: boolean): t.Class {
      if (isStatement) return super.parseClass(node, isStatement, optionalId);
      this.scope.enter(ScopeFlag.block);
      const name = glimpseAt(this, this.nextTokenStartSince(this.state.end));
      if (name.isWord) shadow(this, name.text, name.start);
      const parsed = super.parseClass(node, isStatement, optionalId);
      this.scope.exit();
      return parsed;
    }
  };
