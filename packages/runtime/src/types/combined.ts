import { defineType } from "./basic.ts";
import type { Fault, Type } from "./model.ts";

function isTag({ type }: Fault): boolean {
  return (
    type.kind === "literal" ||
    (type.kind === "union" && type.members.every((each) => each.kind === "literal"))
  );
}

/** The fault of the one member that the value was meant to be; false if that is not clear. */
function likeliest(faults: Fault[]): Fault | false {
  const inside = faults.filter((fault) => fault.path || fault.note);
  const [first] = inside;
  if (!first) return false;
  const pastTheTag = inside.filter((fault) => !isTag(fault));
  if (pastTheTag.length > 0) return pastTheTag.length === 1 && (pastTheTag[0] as Fault);
  // A member that was read further than its tag has a longer path.
  const [deepest, next] = [...inside].sort((a, b) => b.path.length - a.path.length);
  if (inside.some((fault) => fault.path !== first.path))
    return deepest?.path !== next?.path && (deepest as Fault);
  const tags = inside.map((fault) => fault.type);
  return { ...first, type: union(tags.map((tag) => tag.text).join(" | "), ...tags) };
}

export function union(text: string, ...members: Type[]): Type {
  return defineType(text, { kind: "union", members }, (value) => {
    let faults: Fault[] | undefined;
    for (const member of members) {
      const fault = member.fault(value);
      if (!fault) return true;
      (faults ??= []).push(fault);
    }
    return likeliest(faults ?? []);
  });
}

/** A union whose members have no parts, so that there is no fault inside one to choose. */
export function flatUnion(text: string, ...members: Type[]): Type {
  return defineType(text, { kind: "union", members }, (value) =>
    members.some((member) => !member.fault(value)),
  );
}

export function intersection(text: string, ...members: Type[]): Type {
  return defineType(text, { kind: "intersection", members }, (value) => {
    for (const member of members) {
      const fault = member.fault(value);
      if (fault) return fault;
    }
    return true;
  });
}
