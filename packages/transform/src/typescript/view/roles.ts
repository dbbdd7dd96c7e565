/** A role as an abstract class, or with a signature as a function that gives one. */
import type { Role } from "@funq/parser";
import { ANYTHING, endOf, marked, standIn, startOf, type Code } from "./code.ts";
import { keyName, type Path } from "./paths.ts";
import type { Rewriter } from "./rewriter.ts";
import { viewSignature } from "./signatures.ts";

/** "Property of exported anonymous class type may not be private or protected." */
const HIDDEN_MEMBER = 4094;

function factoryOf(view: Rewriter, path: Path<Role>): Code {
  const { node, parent } = path;
  const { word, signature } = node.funq;
  const name = node.id ? view.written(node.id) : "Role";
  const id = node.id ? view.verbatim(node.id) : name;
  const link = startOf(node);
  const { list, prelude } = viewSignature(view, path, signature, {});
  const hasHiddenMembers = node.body.body.some(
    (member) =>
      ("key" in member && keyName(member)?.startsWith("#")) ||
      ("accessibility" in member && member.accessibility && member.accessibility !== "public"),
  );
  // A declaration file can only describe the public side of a class that it cannot name.
  const publicSide = `${ANYTHING} as abstract new (...args: any[]) => { [K in keyof ${name}]: ${name}[K] }`;
  const exported = parent?.node.type === "ExportNamedDeclaration" ? "export " : "";
  return [
    standIn("function ", word),
    marked(id, { link, quiet: [HIDDEN_MEMBER] }),
    node.typeParameters && view.copy(node.typeParameters),
    ["(", list, ") { { ", prelude, `{ abstract class ${name} `, view.copy(node.body)],
    ` return ${view.forDeclarations && hasHiddenMembers ? publicSide : name}; } } } `,
    [`${exported}type `, marked(id, { link, quiet: true })],
    ` = InstanceType<ReturnType<typeof ${name}>>;`,
  ];
}

export function viewRole(view: Rewriter, path: Path<Role>): void {
  const { node } = path;
  const { word, signature } = node.funq;
  if (signature) view.replace({ start: word.start, end: endOf(node) }, () => factoryOf(view, path));
  else view.replace(word, () => standIn("abstract class", word));
}
