/** What a type holds anywhere inside it, through its aliases. */
import type { Scope } from "@babel/traverse";
import { partsOf, type Alias, type OfKind, type StaticType } from "./model.ts";

export interface Survey {
  /** The innermost scope that declares a name which the type needs; undefined if only globals. */
  home: Scope | undefined;
  /** Whether it holds an alias that refers to itself. */
  recursive: boolean;
  unchecked: OfKind<"unchecked"> | undefined;
}

const NOTHING: Survey = { home: undefined, recursive: false, unchecked: undefined };

/** Of two scopes around one place. */
export function innermost(first: Scope | undefined, second: Scope | undefined): Scope | undefined {
  for (let scope = first; scope; scope = scope.parent) if (scope === second) return first;
  return second ?? first;
}

function join(first: Survey, second: Survey): Survey {
  return {
    home: innermost(first.home, second.home),
    recursive: first.recursive || second.recursive,
    unchecked: first.unchecked ?? second.unchecked,
  };
}

/** What stands in the type itself, and the aliases that it names. */
function scan(type: StaticType): { own: Survey; aliases: Alias[] } {
  let own = NOTHING;
  const aliases: Alias[] = [];
  const parts = new Set([type]);
  for (const part of parts) {
    if (part.kind === "alias") aliases.push(part.alias);
    else if (part.kind === "unchecked") own = join(own, { ...NOTHING, unchecked: part });
    else if ("reference" in part) own = join(own, { ...NOTHING, home: part.reference.owner });
    else for (const inner of partsOf(part)) parts.add(inner);
  }
  return { own, aliases };
}

interface Visit {
  alias: Alias;
  index: number;
  /** The earliest visit that this one leads back to. */
  low: number;
  survey: Survey;
  aliases: Alias[];
  next: number;
}

export class Surveyor {
  readonly #surveys = new Map<Alias, Survey>();
  readonly #cyclic = new Set<Alias>();

  of(type: StaticType): Survey {
    const { own, aliases } = scan(type);
    return aliases.reduce((sum, alias) => join(sum, this.#ofAlias(alias)), own);
  }

  refersToItself(alias: Alias): boolean {
    this.#ofAlias(alias);
    return this.#cyclic.has(alias);
  }

  /** Tarjan's search for groups that refer to each other, with its own stack: chains can be long. */
  #ofAlias(root: Alias): Survey {
    const visits = new Map<Alias, Visit>();
    const trail: Visit[] = [];
    const open: Visit[] = [];
    const enter = (alias: Alias): void => {
      const { own, aliases } = scan(alias.target());
      const visit = { alias, index: visits.size, low: visits.size, survey: own, aliases, next: 0 };
      visits.set(alias, visit);
      trail.push(visit);
      open.push(visit);
    };
    if (!this.#surveys.has(root)) enter(root);
    for (let visit: Visit | undefined; (visit = trail.at(-1));) {
      const alias = visit.aliases[visit.next];
      if (!alias) {
        trail.pop();
        if (visit.low === visit.index) this.#close(open.splice(open.lastIndexOf(visit)));
      } else if (this.#surveys.has(alias)) {
        visit.survey = join(visit.survey, this.#surveys.get(alias) as Survey);
        visit.next++;
      } else if (visits.has(alias)) {
        visit.low = Math.min(visit.low, (visits.get(alias) as Visit).low);
        visit.survey = { ...visit.survey, recursive: true };
        this.#cyclic.add(visit.alias);
        visit.next++;
      } else enter(alias);
    }
    return this.#surveys.get(root) as Survey;
  }

  #close(group: Visit[]): void {
    const survey = group.map((each) => each.survey).reduce(join);
    for (const { alias } of group) this.#surveys.set(alias, survey);
  }
}
