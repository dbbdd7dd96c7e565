/** Follows a name through imports, exports and namespaces, to its declarations. */
import type * as t from "@babel/types";
import { isTypeScriptFile } from "@funq/parser";
import { dottedName, innerNamespace } from "../../support/babel-versions.ts";
import { isDeclarationFile, isDependency, isRelative } from "../../support/extensions.ts";
import { keyOf } from "../../support/literals.ts";
import { Ambient, isScript } from "./ambient.ts";
import { isRuntime, Modules } from "./files.ts";
import { childPath, closest, statementOf, type Module, type Path } from "./paths.ts";
import {
  bodyOf,
  declaredBy,
  isErased,
  isGlobalBlock,
  lookup,
  namespaceName,
  namespaceOpenedBy,
  nearestDeclared,
  statementsOf,
} from "./scopes.ts";
import { SourceFile } from "./source-file.ts";
import { starsFor } from "./stars.ts";

export interface Linked {
  /** Several where they merge. A whole module is its `Program`. An import that leads nowhere stands for itself. */
  declarations: Path[];
  /** Whether an `import type` or an `export type` on the way leaves the name no value. */
  erased: boolean;
}

/** Of imports and exports, which are followed by recursion. */
const LONGEST_CHAIN = 300;

const NOTHING: Linked = { declarations: [], erased: false };

const found = (declarations: Path[]): Linked => ({ declarations, erased: false });
const nameOf = (node: t.Node): string => keyOf({ key: node }) as string;
const isTypeOnly = (node: t.Node): boolean => "exportKind" in node && node.exportKind === "type";

function joined(parts: Linked[]): Linked {
  const some = parts.filter(({ declarations }) => declarations.length > 0);
  return {
    declarations: [...new Set(some.flatMap((each) => each.declarations))],
    erased: some.length > 0 && some.every((each) => each.erased),
  };
}

export function isImport({ node }: Path): boolean {
  return /^(Import\w*Specifier|TSImportEqualsDeclaration)$/.test(node.type);
}

/** In a declaration file or a `declare` block, all is exported unless there is an `export {}`. */
function exportsAll(scope: Path): boolean {
  const isAmbient =
    isDeclarationFile(scope.module.filename) ||
    !!closest(scope, (node) => "declare" in node && !!node.declare);
  const isExplicit = (node: t.Node): boolean =>
    node.type === "TSExportAssignment" ||
    (node.type === "ExportNamedDeclaration" && !node.declaration);
  return isAmbient && !statementsOf(scope.node).some(isExplicit);
}

export class Linker {
  readonly modules: Modules;
  /** Undefined unless the project's `types` are "all". */
  readonly ambient: Ambient | undefined;
  readonly #exports = new Map<unknown, Map<string, Linked>>();
  #depth = 0;
  readonly #misses: (() => void)[] = [];

  constructor(modules: Modules) {
    this.modules = modules;
    this.ambient = modules.project.types === "all" ? new Ambient(modules) : undefined;
  }

  /** What a dotted name means at `scope`. */
  link(names: string[], from: Path): Linked {
    const [[name = "", ...members], scope] = this.qualified(names, from);
    const declared = nearestDeclared(scope, name);
    const local = declared
      ? (declaredBy(declared.scope).get(name) ?? [])
      : lookup(scope, name).filter(({ node }) => node.type === "TSDeclareFunction");
    return this.members(
      this.follow(local.length > 0 ? local : this.undeclared(name, scope)),
      members,
    );
  }

  /**
   * A name that the file exports from another block of a namespace around `scope`, as it is written outside that
   * namespace. Any other is left as it is, and so is one that has no declaration which `counts`.
   */
  qualified(
    names: string[],
    scope: Path,
    counts: (declaration: Path) => boolean = () => true,
  ): [names: string[], scope: Path] {
    const [name = ""] = names;
    for (let at: Path | undefined = scope; at; at = at.parent) {
      const own = declaredBy(at).get(name);
      const namespace = namespaceOpenedBy(at);
      // A namespace may be declared here, and go on elsewhere.
      const mayGoOn = !own || own.every(({ node }) => node.type === "TSModuleDeclaration");
      const all = (namespace && mayGoOn ? this.#inOtherBlocks(namespace, name) : []).filter(
        ({ module }) => module === scope.module,
      );
      const isElsewhere = own
        ? all.includes(own[0] as Path) && all.length > own.length
        : all.some(counts);
      if (namespace && isElsewhere)
        return this.qualified(
          [...namespaceName(namespace), ...names],
          statementOf(namespace).parent as Path,
        );
      if (own) break;
    }
    return [names, scope];
  }

  /** What a name may mean though no scope around it declares it. */
  undeclared(name: string, scope: Path, withPackages = true): Path[] {
    for (let block: Path | undefined = scope; block; block = block.parent) {
      const inside =
        block.node.type === "TSModuleDeclaration"
          ? this.#inOtherBlocks(block as Path<t.TSModuleDeclaration>, name)
          : [];
      if (inside.length > 0) return inside;
    }
    return this.ambient?.globals(name, scope.module, withPackages) ?? [];
  }

  follow(declarations: Path[]): Linked {
    return joined(
      declarations.map((each) => (isImport(each) ? this.#imported(each) : found([each]))),
    );
  }

  members(holder: Linked, names: string[]): Linked {
    return names.reduce(({ declarations, erased }, name) => {
      const inside = joined(declarations.map((each) => this.#member(each, name)));
      return { ...inside, erased: erased || inside.erased };
    }, holder);
  }

  /** One export of a module, or with no `name` the module itself. */
  exportOf(specifier: string, importer: Module | string, name?: string): Linked {
    const { modules } = this;
    const from = typeof importer === "string" ? modules.own.module : importer;
    const filename = modules.resolve(
      specifier,
      typeof importer === "string" ? importer : modules.nameOf(importer),
    );
    const file = filename === undefined ? undefined : modules.open(filename);
    const isTyped = !!file && isTypeScriptFile(file.filename);
    const blocks =
      isTyped || isRelative(specifier) || isRuntime(specifier)
        ? []
        : (this.ambient?.moduleBlocks(specifier, from, true) ?? []);
    const declared = blocks.filter((each) => each.specifier === specifier).map(({ body }) => body);
    if (declared.length > 0) return name ? this.members(found(declared), [name]) : found(declared);
    if (!file) return NOTHING;
    return name
      ? this.#fromFile(file, name)
      : found([
          {
            node: { type: "Program" } as t.Program,
            parent: undefined,
            module: { ...file, typescript: isTyped },
          },
        ]);
  }

  /** With what other files, or other blocks, add to an interface, an enum or a namespace. */
  merged(declarations: Path[]): Path[] {
    const [first] = declarations;
    const name = first && "id" in first.node && first.node.id && dottedName(first.node.id)?.[0];
    const scope = first && statementOf(first).parent;
    if (!name || !scope) return declarations;
    const around = scope.node.type === "TSModuleBlock" ? scope.parent : scope;
    const holder =
      around?.node.type === "TSModuleDeclaration"
        ? (around as Path<t.TSModuleDeclaration>)
        : undefined;
    const isGlobal =
      scope.node.type === "Program" &&
      scope.module !== this.modules.own.module &&
      isScript(scope.node);
    const added = holder
      ? this.#inOtherBlocks(holder, name)
      : isGlobal
        ? this.undeclared(name, scope, isDependency(scope.module.filename ?? ""))
        : [];
    const nodes = new Set(declarations.map(({ node }) => node));
    const blocks =
      scope.node.type === "Program"
        ? (this.ambient?.moduleBlocks(name, scope.module, false) ?? [])
        : [];
    for (const { specifier, body } of blocks) {
      const additions = declaredBy(body).get(name) ?? [];
      const targets =
        additions.length > 0 ? this.exportOf(specifier, body.module, name).declarations : [];
      if (targets.some(({ node }) => nodes.has(node))) added.push(...additions);
    }
    return [...new Map([...declarations, ...added].map((each) => [each.node, each])).values()];
  }

  /** Why an import stands for itself. */
  failureOf(declaration: Path): string {
    const { node, parent, module } = declaration;
    if (parent?.node.type !== "ImportDeclaration") return "what it imports cannot be found";
    return this.whyNot(
      parent.node.source.value,
      module,
      node.type === "ImportSpecifier" ? nameOf(node.imported) : "it",
    );
  }

  whyNot(specifier: string, importer: Module, name: string): string {
    const filename = this.modules.resolve(specifier, this.modules.nameOf(importer));
    if (!filename) return `"${specifier}" cannot be found`;
    return this.modules.program(filename)
      ? `no declaration of ${name} can be found in "${specifier}"`
      : `"${specifier}" cannot be parsed`;
  }

  #inOtherBlocks(namespace: Path<t.TSModuleDeclaration>, name: string): Path[] {
    const { node, module } = namespace;
    if (isGlobalBlock(node)) return this.ambient?.globals(name, module, true) ?? [];
    if (node.id.type === "StringLiteral")
      return [...this.exportOf(node.id.value, module, name).declarations];
    const siblings =
      declaredBy(statementOf(namespace).parent as Path).get(dottedName(node.id)?.[0] ?? "") ?? [];
    return [...this.members(found(this.merged(siblings)), [name]).declarations];
  }

  #imported(declaration: Path): Linked {
    const { node, parent, module } = declaration;
    const target = this.#once(node, "", () => {
      if (node.type === "TSImportEqualsDeclaration") {
        const reference = node.moduleReference;
        if (reference.type !== "TSExternalModuleReference")
          return this.link(dottedName(reference) ?? [], parent as Path);
        const assigned = this.exportOf(reference.expression.value, module, "=");
        return assigned.declarations.length > 0
          ? assigned
          : this.exportOf(reference.expression.value, module);
      }
      const name =
        node.type === "ImportSpecifier"
          ? nameOf(node.imported)
          : node.type === "ImportDefaultSpecifier"
            ? "default"
            : undefined;
      return this.exportOf((parent?.node as t.ImportDeclaration).source.value, module, name);
    });
    const declarations = target.declarations.length > 0 ? target.declarations : [declaration];
    return { declarations, erased: target.erased || isErased(declaration) };
  }

  #member(holder: Path, name: string): Linked {
    const { node, module } = holder;
    if (node.type === "Program")
      return this.#fromFile(this.modules.open(module.filename ?? "") as SourceFile, name);
    if (node.type === "TSModuleBlock") return this.#fromScope(holder, name);
    if (node.type !== "TSModuleDeclaration") return NOTHING;
    return innerNamespace(node)
      ? found(declaredBy(holder).get(name) ?? [])
      : this.#fromScope(bodyOf(holder as Path<typeof node>), name);
  }

  /** A file is parsed only if its text has the name. */
  #fromFile(file: SourceFile, name: string): Linked {
    return this.#once(file, name, () => {
      const { filename, source } = file;
      const mayHave = name === "=" ? false : source.includes(name);
      const program =
        mayHave || /\bexport\s*=/.test(source) ? this.modules.program(filename) : undefined;
      const own = program ? this.#fromScope(program, name) : NOTHING;
      if (own.declarations.length > 0 || name === "default" || name === "=") return own;
      for (const specifier of starsFor(name, file, this.modules)) {
        const further = this.exportOf(specifier, filename, name);
        if (further.declarations.length > 0) return further;
      }
      const blocks = this.ambient?.moduleBlocks(name, this.modules.own.module, false) ?? [];
      const adding = blocks.filter(
        ({ specifier, body }) =>
          this.modules.resolve(specifier, this.modules.nameOf(body.module)) === filename,
      );
      return found(adding.flatMap(({ body }) => declaredBy(body).get(name) ?? []));
    });
  }

  #fromScope(scope: Path, name: string): Linked {
    return this.#once(scope.node, name, () => {
      const isExported = (each: Path): boolean =>
        [each.parent, each.parent?.parent].some(
          (holder) => holder?.node.type === "ExportNamedDeclaration",
        ) ||
        ("isExport" in each.node && each.node.isExport) ||
        (!isImport(each) && exportsAll(scope));
      const declared = this.follow((declaredBy(scope).get(name) ?? []).filter(isExported));
      const statements = statementsOf(scope.node);
      const named = joined([
        declared,
        ...statements.map((each) => this.#fromStatement(each, scope, name)),
      ]);
      // The stars of a file are read from its text.
      const stars =
        named.declarations.length > 0 || scope.node.type === "Program"
          ? []
          : statements.filter((each) => each.type === "ExportAllDeclaration");
      return joined([
        named,
        ...stars.map((each) => this.exportOf(each.source.value, scope.module, name)),
      ]);
    });
  }

  #fromStatement(node: t.Node, scope: Path, name: string): Linked {
    if (node.type === "TSExportAssignment") {
      const assigned = this.link(dottedName(node.expression) ?? [], scope);
      return name === "=" || name === "default" ? assigned : this.members(assigned, [name]);
    }
    if (node.type === "ExportDefaultDeclaration" && name === "default") {
      const { declaration } = node;
      const names = dottedName(("id" in declaration && declaration.id) || declaration);
      return names
        ? this.link(names, scope)
        : found([childPath(childPath(scope, node), declaration)]);
    }
    if (node.type !== "ExportNamedDeclaration") return NOTHING;
    const specifier = node.specifiers.find((each) => nameOf(each.exported) === name);
    if (!specifier) return NOTHING;
    const local = "local" in specifier ? nameOf(specifier.local) : undefined;
    const target = node.source
      ? this.exportOf(node.source.value, scope.module, local)
      : this.link([local ?? ""], scope);
    return { ...target, erased: target.erased || isTypeOnly(node) || isTypeOnly(specifier) };
  }

  /** A name that leads back to itself is nowhere. What was missed on such a round is not remembered. */
  #once(holder: unknown, name: string, find: () => Linked): Linked {
    const known = this.#exports.get(holder) ?? new Map<string, Linked>();
    this.#exports.set(holder, known);
    if (known.has(name)) return known.get(name) as Linked;
    if (this.#depth >= LONGEST_CHAIN) return NOTHING;
    known.set(name, NOTHING);
    if (this.#depth++ === 0) this.#misses.length = 0;
    const linked = find();
    known.set(name, linked);
    if (linked.declarations.length === 0) this.#misses.push(() => known.delete(name));
    if (--this.#depth === 0 && linked.declarations.length > 0)
      for (const forget of this.#misses) forget();
    return linked;
  }
}
