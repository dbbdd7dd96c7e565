/** Puts funq's plugin first among the `plugins` of a bundler's config. */
import { posix } from "node:path";
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import type { Document, ObjectPath } from "./edit/document.ts";
import { addImport, exportsOf, nameOf } from "./edit/modules.ts";
import { keyPrefix, listsOf, propertyOf, valuesAt } from "./edit/properties.ts";
import { UnsafeEdit } from "./edit/unsafe.ts";
import { asObject, configsOf, ifSafe, inheritedFrom, valuesOf } from "./edit/values.ts";
import type { Project } from "./project.ts";

export interface Plugin {
  /** What follows `funq.`, as `vite()` does. */
  call: string;
  key?: string;
  /** Whether the bundler takes lists, and nothing, among its plugins. */
  nests?: boolean;
  /** The values that hold the configs. By default, what the file exports. */
  roots?(document: Document): NodePath[];
}

const ENTRY = "funq/unplugin";

export function hasPlugin(document: Document): boolean {
  const isUnused = ({ parent, scope }: NodePath): boolean =>
    parent.type === "ImportDeclaration" &&
    !parent.specifiers.some(({ local }) => scope.getBinding(local.name)?.referenced);
  return document.strings.some(
    (path) => /^@?funq\/(transform\/)?(unplugin|loader)$/.test(path.node.value) && !isUnused(path),
  );
}

export function adviceFor({ call, key = "plugins" }: Plugin): string {
  return `import funq from "${ENTRY}";\n// First among the config's plugins:\n${key}: [funq.${call}]`;
}

/** The `base` of each `...base.plugins` in a list. */
function basesOf(list: NodePath<t.ArrayExpression>, key: string): NodePath[] {
  const spread = list.get("elements").filter((element) => element.isSpreadElement());
  return spread
    .flatMap((element) => valuesOf(element.get("argument")))
    .filter((value) => /MemberExpression$/.test(value.type))
    .filter((member) => nameOf((member.node as t.MemberExpression).property) === key)
    .flatMap((member) => valuesOf(member.get("object") as NodePath));
}

/** Gives the specifiers of the files that the config takes its plugins from. They get the plugin in its place. */
function addTo(document: Document, plugin: Plugin): string[] {
  const { call, key = "plugins", nests, roots = exportsOf } = plugin;
  const inherited: string[] = [];
  const own: ObjectPath[] = [];
  const configs = new Set(configsOf(roots(document)));
  for (const config of configs) {
    const property = config.isObjectExpression() ? propertyOf(config, key) : undefined;
    const lists = property?.values.flatMap((value) => ifSafe(() => listsOf(value)) ?? []) ?? [];
    const base = lists
      .flatMap((list) => basesOf(list, key))
      .find((each) => each.isObjectExpression() || inheritedFrom(each));
    const specifier = property ? property.inherited : inheritedFrom(config);
    if (base) configs.add(base);
    else if (specifier && !property?.values.length) inherited.push(specifier);
    else own.push(asObject(config));
  }
  if (own.length === 0) return inherited;

  const item = `${addImport(document, "funq", ENTRY)}.${call}`;
  const lists = new Set<t.ArrayExpression>();
  for (const value of valuesAt(document, own, [key], `[${item}]`)) {
    const found = nests ? ifSafe(() => listsOf(value)) : listsOf(value);
    if (found) found.forEach(({ node }) => lists.add(node));
    else document.wrap(value.node, `${keyPrefix(value)}[${item}, `, "]");
  }
  for (const list of lists) document.insert(list, item, "first");
  return inherited;
}

function fileOf(project: Project, importer: string, specifier: string): string {
  const path = posix.join(posix.dirname(importer), specifier);
  const stem = path.replace(/\.[cm]?[jt]s$/, "");
  const names = [
    path,
    ...["js", "ts", "mjs", "mts", "cjs", "cts"].map((ending) => `${stem}.${ending}`),
  ];
  const found = names.find((name) => /\.[cm]?[jt]s$/.test(name) && project.owns(name));
  if (!found)
    throw new UnsafeEdit(`Its plugins come from ${specifier}, which is no script of this project.`);
  return found;
}

/** `blank` is the config to start from if the file does not exist. Gives the files that make up the config. */
export function addPlugin(
  project: Project,
  name: string,
  plugin: Plugin,
  blank?: string,
): string[] {
  const files = new Set([name]);
  for (const file of files) {
    const edit = (document: Document): void => {
      if (hasPlugin(document)) return;
      const specifiers = addTo(document, file === name ? plugin : { ...plugin, roots: exportsOf });
      for (const specifier of specifiers) files.add(fileOf(project, file, specifier));
    };
    project.edit(file, edit, blank);
  }
  return [...files];
}
