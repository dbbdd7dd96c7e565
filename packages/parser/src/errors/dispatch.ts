const atLines = (lines: number[]): string =>
  lines.length === 1
    ? `variant at line ${lines[0]}`
    : `variants at lines ${lines.slice(0, -1).join(", ")} and ${lines.at(-1)}`;

const SILENCE = "write `// funq-ignore` above";

export const dispatchErrors = {
  multi_duplicate: (name: string, line: number): string =>
    `${name} already has a variant with this signature, at line ${line}. Remove one, or tell them apart with a type or a \`where\`.`,
  multi_arity_clash: (name: string, count: number, line: number): string =>
    `${name} dispatches by arity, and the variant at line ${line} also takes ${count} argument${count === 1 ? "" : "s"}. Remove one, or dispatch by \`nearest\`.`,
  multi_rule_mixed: (name: string, rule: string, other: string, line: number): string =>
    `This variant of ${name} dispatches by \`${rule}\`, but the one at line ${line} by \`${other}\`. Declare them all with the same keyword.`,
  multi_type_unchecked: (type: string): string =>
    `A multi cannot dispatch on ${type}, which cannot be checked at run time. Use a class, a schema or a type of this file, or put the parameter after \`;\`.`,
  multi_name_taken: (name: string, line: number, otherSide = false): string =>
    otherSide
      ? `${name} is also declared at line ${line}, and a private name cannot be both static and not. Rename one.`
      : `${name} is also declared at line ${line}, and not as a multi. Rename one, or write \`multi\` before each declaration.`,
  multi_unreachable: (name: string, lines: number[]): string =>
    `This variant of ${name} can never run: each call that it takes goes to the ${atLines(lines)}. Remove it or change what comes before it, or ${SILENCE} it.`,
  multi_ambiguous: (call: string, lines: number[], fix: string): string =>
    `${call} would be ambiguous, as the ${atLines(lines)} fit equally well. Add the variant ${fix}, or mark one \`is default\`. If a handler or another module settles it, ${SILENCE} one.`,
  method_duplicate: (name: string, line: number): string =>
    `${name} is also declared at line ${line}, and this one replaces it. Remove one, or write \`multi\` before each to choose by the arguments.`,
  multi_next_in_signature: (): string =>
    "`next(…)` cannot stand in a variant's signature, which runs before the variant is chosen. Move it into the body.",
};
