/** The overloads of a multi that no one variant stands for. */
import { ANYTHING, unionOf } from "./code.ts";
import { mentions, type Rewriter } from "./rewriter.ts";
import { listOfSlots, type Slot } from "./signatures.ts";

export interface Candidate {
  slots: Slot[];
  /** The annotated result. */
  returns: string | undefined;
}

export interface Multi {
  candidates: Candidate[];
  /** The type that lists the signatures which the multi inherits or imports. */
  foreign: string | undefined;
  /** An expression for the multi inside its own variants; none for a constructor. */
  callee: string | undefined;
}

interface Row {
  types: string[];
  candidate: Candidate;
}

/** The variants that take `count` positional arguments, and then the same named ones. */
interface Table {
  count: number;
  options: Slot | undefined;
  rows: Row[];
}

function tablesOf(candidates: Candidate[]): Table[] {
  const positionals = (each: Candidate): Slot[] =>
    each.slots.filter(({ kind }) => kind === "positional");
  const most = Math.max(1, ...candidates.map((each) => positionals(each).length));
  const tables = new Map<string, Table>();
  for (const candidate of candidates) {
    const fixed = positionals(candidate);
    const rest = candidate.slots.find(({ kind }) => kind === "rest");
    const named = candidate.slots.find(({ kind }) => kind === "options");
    const add = (count: number, options?: Slot): void => {
      const key = `${count} ${options?.type}`;
      const table = tables.get(key) ?? { count, options, rows: [] };
      const types = Array.from({ length: count }, (_, at) => {
        const slot = fixed[at];
        if (!slot) return `(${rest?.type})[number]`;
        const type = slot.type === "any" ? "unknown" : slot.type;
        return slot.optional ? unionOf([type, "undefined"]) : type;
      });
      table.rows.push({ types, candidate });
      tables.set(key, table);
    };
    if (named && fixed.length > 0) add(fixed.length, { ...named, optional: false });
    if (named && !named.optional) continue;
    const least = Math.max(1, fixed.findLastIndex(({ optional }) => !optional) + 1);
    for (let count = least; count <= (rest && !named ? most : fixed.length); count++) add(count);
  }
  return [...tables.values()];
}

function unionOverload(view: Rewriter, multi: Multi, { count, options, rows }: Table): string {
  const foreign = !options && multi.foreign;
  const inherited = foreign && `${view.helper("InheritedArguments")}<${foreign}>`;
  const columns = Array.from({ length: count }, (_, at) =>
    unionOf([
      ...rows.map(({ types }) => types[at] as string),
      ...(inherited ? [`${view.helper("ArgumentAt")}<${inherited}, ${count}, ${at}>`] : []),
    ]),
  );
  const list = (types: string[]): string => {
    const slots = types.map((type, at): Slot => {
      const names = rows.map(({ candidate }) => candidate.slots[at]?.name);
      const name =
        names.every((each) => each === names[0]) &&
        rows[0]?.candidate.slots[at]?.kind === "positional" &&
        names[0];
      return { name: name || `arg${at + 1}`, type, optional: false, kind: "positional" };
    });
    return listOfSlots(view, options ? [...slots, options] : slots);
  };
  if (!multi.callee) return `(${list(columns)});`;

  const results = rows.map(({ candidate }, index) => candidate.returns ?? `typeof _r${index}`);
  const isUniform = !foreign && new Set(results).size === 1;
  if (isUniform && count === 1) return `(${list(columns)}): ${results[0]};`;

  const taken = [...columns, ...results, options?.type].join();
  const variables = columns.map((_, at) => {
    let name = `A${at + 1}`;
    while (mentions(taken, name)) name += "_";
    return name;
  });
  const tuple = (types: string[]): string => `[${types.join(", ")}]`;
  const all = tuple(variables);
  const accepted = [...rows.map(({ types }) => tuple(types)), ...(inherited ? [inherited] : [])];
  const covered = `${view.helper("Covered")}<${all}, ${unionOf(accepted)}>`;
  const types = variables.map((name, at) =>
    at > 0 && at === count - 1 ? `${name} & ${covered}` : name,
  );
  const head = `<${variables.map((name, at) => `${name} extends ${columns[at]}`).join(", ")}>(${list(types)})`;
  // Each `extends unknown` splits one argument's union.
  const result = isUniform
    ? results[0]
    : variables.map((name) => `${name} extends unknown ? `).join("") +
      rows
        .map(({ types }, index) => `${all} extends ${tuple(types)} ? (${results[index]}) : `)
        .join("") +
      (foreign ? `${view.helper("InheritedResult")}<${foreign}, ${all}>` : "never") +
      " : never".repeat(count);
  const calls = rows.flatMap(({ types, candidate }, index) => {
    const values = [...types, ...(options ? [options.type] : [])].map(
      (type) => `${ANYTHING} as ${type}`,
    );
    return candidate.returns ? [] : [`const _r${index} = ${multi.callee}(${values.join(", ")}); `];
  });
  return calls.length > 0
    ? `${head} { ${calls.join("")}return ${ANYTHING} as ${result}; }`
    : `${head}: ${result};`;
}

/**
 * What follows the name in each further overload: one for the variants of parents or of an import,
 * and one for each number of arguments that takes unions whose members are all covered.
 */
export function furtherOverloads(view: Rewriter, multi: Multi): string[] {
  const { foreign, callee } = multi;
  const tables = tablesOf(multi.candidates).filter(
    ({ rows, options, count }) =>
      (callee || count === 1) &&
      new Set(rows.map(({ types }) => types.join())).size > (foreign && !options ? 0 : 1),
  );
  const rest = listOfSlots(view, [{ name: "args", type: "Args", optional: true, kind: "rest" }]);
  return [
    ...(foreign
      ? [
          `<Args extends ${view.helper("InheritedArguments")}<${foreign}>>(${rest}): ` +
            `${view.helper("InheritedResult")}<${foreign}, Args>;`,
        ]
      : []),
    ...tables.map((table) => unionOverload(view, multi, table)),
  ];
}
