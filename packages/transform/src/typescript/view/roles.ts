/** A role as an abstract class, or with a signature as a function that gives one. */
import type * as t from "@babel/types";
import { isFunqFunction, type Parameter, type Role } from "@funq/parser";
import { isClass, meaningOf, parentsOf } from "../../analyze/modules/meaning.ts";
import type { Path } from "../../analyze/modules/paths.ts";
import { hasTrait, isModifier, isOptional } from "../../analyze/types/heads.ts";
import { keyOf } from "../../support/literals.ts";
import { ANYTHING, endOf, HIDDEN, marked, standIn, startOf, type Code } from "./code.ts";
import { mentions, type Rewriter } from "./rewriter.ts";
import { heritageOf, quietOverrides } from "./role-parents.ts";
import { namesOf, viewSignature } from "./signatures.ts";

/** "Property of exported anonymous class type may not be private or protected." */
const HIDDEN_MEMBER = 4094;

/** The members that are named by the role's arguments, as in `method [field]() {}`. */
interface Naming {
  /** The type variable of each parameter that names something. */
  variables: Map<Parameter, string>;
  /** For each member: its key as written, the type of that key, and its name in the class. */
  members: { key: t.Node; type: string; name: string }[];
  /** Whether any has a name that no type can follow. */
  isOpen: boolean;
}

function canName(parameter: Parameter): boolean {
  const isPlain = !isOptional(parameter) && !hasTrait(parameter, "coerce");
  const isString = parameter.annotation?.type === "TSStringKeyword";
  const isUntyped = !parameter.annotation && parameter.kind === "positional";
  return isPlain && (isString || isUntyped);
}

function namingOf(view: Rewriter, { funq, body, typeParameters }: Role): Naming {
  const naming: Naming = { variables: new Map(), members: [], isOpen: false };
  const bound = funq.signature?.parameters.flatMap(namesOf) ?? [];
  const parameterFor = (node: t.Node): Parameter | undefined =>
    funq.signature?.parameters.find(
      (each) => canName(each) && each.target && view.written(each.target) === view.written(node),
    );
  for (const member of body.body) {
    if (!("computed" in member) || !member.computed || member.static) continue;
    if (isFunqFunction(member) && (isModifier(member.funq) || member.funq.multi)) continue;
    const { key } = member;
    const parts: t.Node[] = key.type === "TemplateLiteral" ? key.expressions : [key];
    const parameters = parts.flatMap((part) => parameterFor(part) ?? []);
    if (typeParameters || parameters.length < parts.length) {
      if (!bound.some((name) => mentions(view.written(key), name))) continue;
      // TypeScript would make an index signature of it, which every other member had to fit.
      naming.isOpen = true;
      view.replace(key, () => ["(", view.verbatim(key), ") as string"]);
      continue;
    }
    const variables = parameters.map((parameter) => {
      const variable = naming.variables.get(parameter) ?? `Name${naming.variables.size + 1}`;
      naming.variables.set(parameter, variable);
      return variable;
    });
    const texts =
      key.type === "TemplateLiteral" ? key.quasis.map(({ value }) => value.raw) : ["", ""];
    const type = texts.map((text, at) => (variables[at] ? `${text}\${${variables[at]}}` : text));
    const name = `"member${HIDDEN}${startOf(key)}"`;
    naming.members.push({ key, type: `\`${type.join("")}\``, name });
    view.replace(key, () => name);
  }
  for (const [{ annotation }, variable] of naming.variables) {
    if (annotation) view.replace(annotation, () => variable);
  }
  return naming;
}

/** False only if the role and all that it extends are known to have public members alone. */
function mayHaveHiddenMembers(
  view: Rewriter,
  path: Path | undefined,
  seen = new Set<t.Node>(),
): boolean {
  if (!path || !isClass(path.node)) return true;
  if (seen.has(path.node)) return false;
  seen.add(path.node);
  const isHidden = (member: t.Node): boolean =>
    ("key" in member && !!keyOf(member)?.startsWith("#")) ||
    ("accessibility" in member && !!member.accessibility && member.accessibility !== "public");
  return (
    path.node.body.body.some(isHidden) ||
    parentsOf(path.node).some((names) =>
      mayHaveHiddenMembers(view, meaningOf(view.linker, names, path).declaration, seen),
    )
  );
}

function classTypeOf(
  view: Rewriter,
  path: Path<Role>,
  name: string,
  { members, isOpen }: Naming,
): string {
  const giving = (instance: string): string => `(abstract new (...args: any[]) => ${instance})`;
  return [
    // A declaration file can only describe the public side of a class that it cannot name.
    view.forDeclarations && mayHaveHiddenMembers(view, path)
      ? giving(`{ [K in keyof ${name}]: ${name}[K] }`)
      : `typeof ${name}`,
    ...members.map((member) => giving(`Record<${member.type}, ${name}[${member.name}]>`)),
    ...(isOpen ? [giving("Record<string, any>")] : []),
  ].join(" & ");
}

function factoryOf(view: Rewriter, path: Path<Role>, naming: Naming): Code {
  const { node, parent } = path;
  const name = node.id ? view.written(node.id) : "Role";
  const id = node.id ? view.verbatim(node.id) : name;
  const link = startOf(node);
  const { list, prelude } = viewSignature(view, path, node.funq.signature, {
    implied: (parameter) => naming.variables.get(parameter),
  });
  const variables = [...naming.variables.values()];
  const angled = (each: (variable: string) => string): string =>
    variables.length > 0 ? `<${variables.map(each).join(", ")}>` : "";
  const exported = parent?.node.type === "ExportNamedDeclaration" ? "export " : "";
  return [
    standIn("function ", node.funq.word),
    marked(id, { link, quiet: [HIDDEN_MEMBER] }),
    node.typeParameters
      ? view.copy(node.typeParameters)
      : angled((each) => `${each} extends string`),
    ["(", list, ") { { ", prelude],
    naming.members.map(({ key }) => ["void ", view.verbatim(key), "; "]),
    [`{ abstract class ${name} `, heritageOf(view, node), view.copy(node.body)],
    ` return ${ANYTHING} as ${classTypeOf(view, path, name, naming)}; } } } `,
    [`${exported}type `, marked(id, { link, quiet: true })],
    ` = InstanceType<ReturnType<typeof ${name}${angled(() => "never")}>>;`,
  ];
}

export function viewRole(view: Rewriter, path: Path<Role>): void {
  const { node } = path;
  const { word, signature } = node.funq;
  quietOverrides(view, node);
  if (!signature) {
    const head = { start: endOf(node.typeParameters ?? node.id ?? word), end: node.body.start };
    if (node.funq.parents.length > 0) view.replace(head, () => [" ", heritageOf(view, node)]);
    return view.replace(word, () => standIn("abstract class", word));
  }
  const naming = namingOf(view, node);
  view.replace({ start: word.start, end: endOf(node) }, () => factoryOf(view, path, naming));
}
