/** Tells an enum of flags, whose members combine, from one that only lists its values. */
import type * as t from "@babel/types";
import { dottedName, enumMembersOf } from "../../support/babel-versions.ts";
import type { Constant } from "../../support/literals.ts";
import type { Linker } from "../modules/linker.ts";
import { childPath, closest, walk, type Path } from "../modules/paths.ts";
import type { EnumPath } from "./enum-values.ts";

const or = (all: number[]): number => all.reduce((mask, each) => mask | each, 0);

/** As in `Read = 1 << 0`, or `Both = Read | Write`. */
function computesBits(part: EnumPath): boolean {
  let found = false;
  for (const { initializer } of enumMembersOf(part.node)) {
    if (!initializer) continue;
    walk(childPath(part, initializer), ({ node }) => {
      found ||= "operator" in node && /^(<<|\||\*\*|~)$/.test(node.operator);
    });
  }
  return found;
}

/** Three single bits or more, and few other values. `1, 2, 3, 4` only counts. */
function listsBits(numbers: number[]): boolean {
  const positive = [...new Set(numbers)].filter((each) => each > 0);
  const bits = positive.filter((each) => (each & (each - 1)) === 0);
  return (
    bits.length > 2 &&
    or(bits) === or(positive) &&
    positive.length - bits.length <= bits.length / 2 &&
    !(bits.length === 3 && positive.includes(3)) &&
    numbers.every((each) => each >= -1)
  );
}

/** The dotted names that a file gives to an operator on bits, as in `Access.Read | Access.Write`. */
export function bitOperandsIn(program: Path): Path[] {
  const operands: Path[] = [];
  walk(program, (path) => {
    const { operator = "" } = (path.parent?.node ?? {}) as Partial<t.BinaryExpression>;
    if (path.node.type === "MemberExpression" && /^[|&^~]=?$/.test(operator)) operands.push(path);
  });
  return operands;
}

export interface FlagsContext {
  linker: Linker;
  bitOperands(program: Path): Path[];
}

/** Whether this file, or the one that declares the enum, treats its members as bits. */
function isCombined([first]: EnumPath[], context: FlagsContext): boolean {
  const { linker } = context;
  const programs = new Set([linker.modules.own, closest(first, ({ type }) => type === "Program")]);
  return [...programs]
    .flatMap((program) => (program ? context.bitOperands(program) : []))
    .some((operand) => {
      const names = dottedName((operand.node as t.MemberExpression).object);
      const holders = names ? linker.link(names, operand).declarations : [];
      return holders.some(({ node }) => node === first?.node);
    });
}

/** The bits of an enum of flags; undefined for any other. */
export function maskOf(
  parts: EnumPath[],
  values: Constant[],
  context: FlagsContext,
): number | undefined {
  // The operators see 32 bits.
  const numbers = values.filter(
    (each): each is number => Number.isInteger(each) && Math.abs(each as number) < 2 ** 32,
  );
  const isFlags =
    numbers.length > 0 &&
    (parts.some(computesBits) || listsBits(numbers) || isCombined(parts, context));
  return isFlags ? or(numbers) : undefined;
}
