/** Switches keywords on as imports are read, and refuses the forms that cannot work. */
import type * as t from "@babel/types";
import type { ParserClass } from "../babel/internals.ts";
import { boundBy, keyName } from "../names.ts";
import { report, type Parser } from "../syntax/context.ts";
import { muted, shadow } from "../syntax/shadowing.ts";
import { scopeOf } from "../syntax/words.ts";
import { isValue, type Meaning, type NamespaceMeaning } from "../vocabulary.ts";
import { namespaceOf, readBareRequire, readDeclarator, requiredName } from "./commonjs.ts";
import { isTypeImport, moduleNamed, readImport, type Switches } from "./esm.ts";
import { prescanQuotes } from "./prescan.ts";

export function isQuoteKeyword(meaning: Meaning): boolean {
  return meaning.kind === "keyword" && meaning.keyword === "quote";
}

function remember(p: Parser, { record, runtime }: Switches): void {
  if (!record) return;
  p.funq.imports.set(record.node.start ?? 0, record);
  if (runtime) p.funq.runtime = runtime;
}

/** An ambient operator says how to read a name; the function still comes from an import. */
function ambientOperator(p: Parser, name: string): Meaning | undefined {
  const entry = p.funq.project.ambient.get(name);
  return entry && isValue(entry) ? entry : undefined;
}

function applyImport(p: Parser, node: t.ImportDeclaration): void {
  const { words } = p.funq;
  const switches = readImport(p, node);
  for (const [name, meaning] of switches?.meanings ?? []) {
    // A bare import leaves alone what another import has named, with its options.
    const earlier = words.root.names?.get(name);
    if (node.specifiers.length === 0 && earlier && "named" in earlier && earlier.named) continue;
    words.hoist(words.root, { name, meaning, start: node.start ?? 0 });
  }
  if (switches) remember(p, switches);
  for (const specifier of isTypeImport(node) ? [] : node.specifiers) {
    const { local } = specifier;
    const isSpecial = switches?.meanings.has(local.name) || ambientOperator(p, local.name);
    if (!isSpecial && !isTypeImport(specifier)) shadow(p, local.name, local);
  }
}

function applyRequire(p: Parser, switches: Switches | undefined): void {
  if (!switches) return;
  const scope = scopeOf(p);
  const isBare = switches.record?.node.type === "ExpressionStatement";
  for (const [name, meaning] of switches.meanings) {
    if (isBare && scope.names?.has(name)) continue;
    p.funq.words.define(scope, name, meaning);
    if (isQuoteKeyword(meaning)) prescanQuotes(p, name);
  }
  remember(p, switches);
}

function applyDeclarator(p: Parser, node: t.VariableDeclarator): void {
  for (const { name } of requiredName(node.init) ? boundBy(node.id) : []) {
    const operator = ambientOperator(p, name);
    if (operator) p.funq.words.define(scopeOf(p), name, operator);
  }
  applyRequire(p, readDeclarator(p, node));
}

function givesSyntax(module: Pick<NamespaceMeaning, "entries"> | undefined, name: string): boolean {
  const entry = module?.entries.get(name);
  return !!entry && !isValue(entry);
}

function checkMember(p: Parser, { object, property, computed }: t.MemberExpression): void {
  const namespace = !computed && property.type === "Identifier" && namespaceOf(p, object);
  if (!namespace || !givesSyntax(namespace, property.name)) return;
  report(p, "keyword_import_form", property, property.name, namespace.specifier);
}

function checkReexport(
  p: Parser,
  { source, specifiers, exportKind }: t.ExportNamedDeclaration,
): void {
  if (!source || exportKind === "type") return;
  const module = moduleNamed(p, source.value);
  for (const each of specifiers) {
    const name = each.type === "ExportSpecifier" ? keyName(each.local) : "";
    if (givesSyntax(module, name)) report(p, "keyword_reexported", each, name, source.value);
  }
}

export const imports = (Base: ParserClass<Parser>): ParserClass<Parser> =>
  class extends Base {
    override parseImport(unfinished: t.Node): t.Node {
      const node = muted(this, () => super.parseImport(unfinished));
      if (node.type === "ImportDeclaration") applyImport(this, node);
      if (node.type === "TSImportEqualsDeclaration") shadow(this, node.id.name, node.id);
      return node;
    }

    override finishNode<T>(unfinished: T, type: string): T {
      const finished = super.finishNode(unfinished, type);
      const node = finished as t.Node;
      if (node.type === "MemberExpression") checkMember(this, node);
      else if (node.type === "VariableDeclarator") applyDeclarator(this, node);
      else if (node.type === "ExpressionStatement") applyRequire(this, readBareRequire(this, node));
      else if (node.type === "ExportNamedDeclaration") checkReexport(this, node);
      return finished;
    }
  };
