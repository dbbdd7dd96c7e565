/** What a type holds anywhere inside it, through its aliases. */
import type { Path } from "../modules/paths.ts";
import { innermost } from "../modules/scopes.ts";
import { expand, isBuiltIn, partsOf, type Alias, type OfKind, type StaticType } from "./model.ts";

export interface TypeSummary {
  /** The innermost scope that declares a name which the type needs; undefined if only globals. */
  home: Path | undefined;
  /** Whether it holds an alias that refers to itself. */
  recursive: boolean;
  /** Whether it holds a container with any number of elements. */
  loops: boolean;
  /** Whether a check takes more than a multi does, as a look-alike of a Promise, an Error, a Map or a Set. */
  lookAlikes: boolean;
  /** Whether it holds more than data: a function, or an instance that is no date or typed array. */
  methods: boolean;
  unchecked: OfKind<"unchecked"> | undefined;
}

const NOTHING: TypeSummary = {
  home: undefined,
  recursive: false,
  loops: false,
  lookAlikes: false,
  methods: false,
  unchecked: undefined,
};

function join(first: TypeSummary, second: TypeSummary): TypeSummary {
  return {
    home: innermost(first.home, second.home),
    recursive: first.recursive || second.recursive,
    loops: first.loops || second.loops,
    lookAlikes: first.lookAlikes || second.lookAlikes,
    methods: first.methods || second.methods,
    unchecked: first.unchecked ?? second.unchecked,
  };
}

/** What stands in the type itself, and the aliases that it names. */
function scan(type: StaticType): { own: TypeSummary; aliases: Alias[] } {
  let own = NOTHING;
  const aliases: Alias[] = [];
  const parts = new Set([type]);
  for (const part of parts) {
    const isEndless =
      /^(array|set|map)$/.test(part.kind) ||
      (part.kind === "tuple" && part.rest) ||
      (part.kind === "shape" && part.indexes.length > 0);
    if (part.kind === "function" || ("reference" in part && !isBuiltIn(part, /^Date$|Array$/)))
      own = { ...own, methods: true };
    if (isEndless) own = { ...own, loops: true };
    if (
      /^(set|map)$/.test(part.kind) ||
      isBuiltIn(part, /^(Promise|Error)$/) ||
      (part.kind === "typeof" && part.constant === "unsure")
    )
      own = { ...own, lookAlikes: true };
    if (part.kind === "alias") aliases.push(part.alias);
    else if (part.kind === "unchecked") own = join(own, { ...NOTHING, unchecked: part });
    else if ("reference" in part) own = join(own, { ...NOTHING, home: part.reference.owner });
    else for (const inner of partsOf(part)) parts.add(inner);
    for (const { key } of part.kind === "shape" ? part.fields : []) {
      if (typeof key !== "string") own = join(own, { ...NOTHING, home: key.constant?.owner });
    }
  }
  return { own, aliases };
}

interface Visit {
  alias: Alias;
  index: number;
  /** The earliest visit that this one leads back to. */
  low: number;
  summary: TypeSummary;
  aliases: Alias[];
  next: number;
}

export class TypeSummaries {
  readonly #summaries = new Map<Alias, TypeSummary>();
  readonly #cyclic = new Set<Alias>();

  of(type: StaticType): TypeSummary {
    const { own, aliases } = scan(type);
    return aliases.reduce((sum, alias) => join(sum, this.#ofAlias(alias)), own);
  }

  /** Whether a test of the type alone, with no help from the runtime, is right when it fails too. */
  isExact(type: StaticType): boolean {
    if (this.of(type).recursive) return false;
    const parts = new Set([expand(type)]);
    for (const part of parts) {
      if (
        /named|typeof|set|map|record/.test(part.kind) ||
        (part.kind === "shape" && part.indexes.length > 0)
      )
        return false;
      for (const inner of partsOf(part)) parts.add(expand(inner));
    }
    return !this.of(type).home;
  }

  refersToItself(alias: Alias): boolean {
    this.#ofAlias(alias);
    return this.#cyclic.has(alias);
  }

  /** Tarjan's search for groups that refer to each other, with its own stack: chains can be long. */
  #ofAlias(root: Alias): TypeSummary {
    const visits = new Map<Alias, Visit>();
    const trail: Visit[] = [];
    const open: Visit[] = [];
    const enter = (alias: Alias): void => {
      const { own, aliases } = scan(alias.target());
      const visit = { alias, index: visits.size, low: visits.size, summary: own, aliases, next: 0 };
      visits.set(alias, visit);
      trail.push(visit);
      open.push(visit);
    };
    if (!this.#summaries.has(root)) enter(root);
    for (let visit: Visit | undefined; (visit = trail.at(-1));) {
      const alias = visit.aliases[visit.next];
      if (!alias) {
        trail.pop();
        if (visit.low === visit.index) this.#close(open.splice(open.lastIndexOf(visit)));
      } else if (this.#summaries.has(alias)) {
        visit.summary = join(visit.summary, this.#summaries.get(alias) as TypeSummary);
        visit.next++;
      } else if (visits.has(alias)) {
        visit.low = Math.min(visit.low, (visits.get(alias) as Visit).low);
        visit.summary = { ...visit.summary, recursive: true };
        this.#cyclic.add(visit.alias);
        visit.next++;
      } else enter(alias);
    }
    return this.#summaries.get(root) as TypeSummary;
  }

  #close(group: Visit[]): void {
    const summary = group.map((each) => each.summary).reduce(join);
    for (const { alias } of group) this.#summaries.set(alias, summary);
  }
}
