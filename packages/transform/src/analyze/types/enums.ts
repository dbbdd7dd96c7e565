/** An enum as the union of its members. */
import { enumValues, type EnumPath } from "./enum-values.ts";
import { maskOf } from "./flags.ts";
import { literal, type OfKind, type StaticType } from "./model.ts";
import type { Resolver } from "./resolver.ts";

export function enumMembers(
  parts: EnumPath[],
  { linker }: Resolver,
): Map<string, OfKind<"literal">> | undefined {
  const values = enumValues(parts, linker);
  return (
    values &&
    new Map([...values].map(([key, value]) => [key, { ...literal(value), enum: parts[0]?.node }]))
  );
}

/** The enum, or one `member` of it. Undefined unless the text tells the values. */
export function enumType(
  parts: EnumPath[],
  member: string | undefined,
  text: string,
  resolver: Resolver,
): StaticType | undefined {
  const members = enumMembers(parts, resolver);
  if (!members || member !== undefined) return members?.get(member as string);
  const literals = [...members.values()];
  const values = literals.map((each) => each.value);
  const mask = maskOf(parts, values, resolver);
  const combinations: StaticType[] = mask === undefined ? [] : [{ kind: "int", mask, text }];
  return { kind: "union", members: [...literals, ...combinations], text };
}
