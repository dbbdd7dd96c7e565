/**
 * The variants of a method. They and the stub are functions in a block that runs once for each class
 * or object made, and that can see its private names.
 */
import type * as t from "@babel/types";
import { compileError, isFunqFunction, type FunctionHead } from "@funq/parser";
import { keyOf } from "../../resolve/literals.ts";
import { isConstructor } from "../../resolve/signature.ts";
import type { Context } from "../context.ts";
import { declareDescriptor } from "../functions/attach.ts";
import {
  arrow,
  assign,
  at,
  block,
  call,
  constant,
  declare,
  id,
  member,
  returns,
  statement,
  thisExpression,
} from "../nodes.ts";
import { lineOf } from "./conflicts.ts";
import { constructorVariants } from "./constructors.ts";
import { partsOfFunction, usesSuper } from "./receiver.ts";
import { definition, recordOf, recordWithTraits } from "../v1/variant-record.ts";
import { buildStub } from "./stub.ts";
import type { LoweredVariant } from "./variant.ts";

type Member = t.ClassMethod | t.ClassPrivateMethod | t.ObjectMethod;

/** The same for the members that are one method. Computed names count as one if they read the same. */
export function memberKey(node: t.Node, context: Context): string | undefined {
  if (!("key" in node)) return undefined;
  const side = "static" in node && node.static ? "static " : "";
  if (node.key.type === "PrivateName") return `${side}#${node.key.id.name}`;
  if (isConstructor(node)) return "constructor";
  const known = keyOf(node as Member);
  return (
    side + (known === undefined ? `[${context.resolver.text(node.key)}]` : JSON.stringify(known))
  );
}

type Owner = t.ClassBody | t.ObjectExpression;

function membersOf(owner: Owner): t.Node[] {
  return owner.type === "ClassBody" ? owner.body : owner.properties;
}

function headOf(node: t.Node): FunctionHead | undefined {
  return isFunqFunction(node) ? node.funq : undefined;
}

/** Before any variant is lowered, while each still has its head. */
export function refuseOtherMembers(owner: Owner, context: Context): void {
  const all = new Map<string | undefined, t.Node>();
  const ordinary = new Map<string | undefined, t.Node>();
  for (const each of membersOf(owner).toReversed()) {
    const head = headOf(each);
    const key = memberKey(each, context);
    const isModifier = /before|after|around|augment/.test(head?.keyword ?? "");
    all.set(key, each);
    if (!head?.multi && !isModifier && each.type !== "TSDeclareMethod") ordinary.set(key, each);
  }
  for (const each of membersOf(owner).filter((member) => headOf(member)?.multi) as Member[]) {
    const key = memberKey(each, context) as string;
    const otherSide = key.startsWith("static ") ? key.slice("static ".length) : "static " + key;
    const other = ordinary.get(key) ?? (each.type === "ClassPrivateMethod" && all.get(otherSide));
    if (other) {
      const name = keyOf(each) ?? context.resolver.text(each.key);
      throw compileError("multi_name_taken", each.key, name, lineOf(other), !ordinary.has(key));
    }
  }
}

/** Declares the variant's function. One that uses `super` must be born a method, and goes to `methods`. */
function variantFunction(
  { signature, run }: LoweredVariant,
  home: t.Expression,
  methods: t.Node[],
  context: Context,
): t.Statement {
  const node = signature.path.node as Member;
  const { params, body, async, generator, returnType, typeParameters, loc, leadingComments } = node;
  const parts = {
    params,
    body,
    async,
    generator,
    returnType,
    typeParameters,
    loc,
    leadingComments,
  };
  if (!usesSuper(partsOfFunction(node), context)) {
    return { ...parts, type: "FunctionDeclaration", id: id(run) } as t.FunctionDeclaration;
  }
  const place =
    node.type === "ObjectMethod"
      ? { type: node.type }
      : { type: "ClassMethod", static: node.static };
  methods.push({
    ...parts,
    ...place,
    kind: "method",
    key: constant(run),
    computed: false,
  } as t.Node);
  return declare("const", id(run), context.callHelper("takeMethod", home, constant(run)));
}

export interface Group {
  name: string;
  variants: LoweredVariant[];
}

/** Leaves one member for each group, and the methods that must be born there. */
export function lowerMembers(owner: Owner, groups: Group[], context: Context): void {
  const gone = new Set(
    groups.flatMap(({ variants }) =>
      variants.slice(1).map((each): t.Node => each.signature.path.node),
    ),
  );
  const added = groups.flatMap((group) => lowerGroup(owner, group, context));
  const members = [...membersOf(owner).filter((each) => !gone.has(each)), ...added];
  Object.assign(owner, owner.type === "ClassBody" ? { body: members } : { properties: members });
}

function lowerGroup(owner: Owner, { name, variants }: Group, context: Context): t.Node[] {
  const [first] = variants as [LoweredVariant];
  const { path } = first.signature;
  const node = path.node as Member;
  const nodes = variants.map((each) => each.signature.path.node as Member);
  const inClass = owner.type === "ClassBody";
  const { names, members } = context;
  const homeName = names.unique("home");
  const home = (): t.Expression =>
    !inClass
      ? id(homeName)
      : "static" in node && node.static
        ? thisExpression()
        : member(thisExpression(), "prototype");

  const statements: t.Statement[] = variants.flatMap(({ descriptor, signature }) => {
    const assignment = declareDescriptor(descriptor, signature.path, context);
    return assignment ? [statement(assignment)] : [];
  });
  const methods: t.Node[] = [];
  const constructs = isConstructor(node) && constructorVariants(variants);
  const functions = constructs
    ? constructs.functions
    : variants.map((each) => variantFunction(each, home(), methods, context));
  statements.push(...functions, ...variants.flatMap((each) => each.test?.declaration ?? []));

  const wraps: t.Statement[] = [];
  const records = variants.map((variant) => {
    if (variant.signature.traits.length === 0) return recordOf(variant, context);
    const record = names.unique(variant.run + "_variant");
    statements.push(declare("const", id(record), recordWithTraits(variant, context)));
    wraps.push(statement(at(variant.signature.head, call(member(id(record), "wrap")))));
    return id(record);
  });
  const [stubName, multi] = [names.unique(name), names.unique(name + "Multi")];
  const stub = buildStub(stubName, variants, id(multi), context);
  const hidden = !!constructs || node.type === "ClassPrivateMethod";
  const key = (): t.Expression => members.keyOf(path);
  const made = hidden
    ? context.callHelper(
        "defineMulti",
        id(stubName),
        constant(name),
        ...definition(records, first, context),
      )
    : context.callHelper(
        "defineMultiMethod",
        home(),
        key(),
        id(stubName),
        ...definition(records, first, context),
      );
  statements.push(stub.declaration, ...stub.functions, declare("const", id(multi), made));

  // The first variant's place keeps the method. It is replaced by the stub if it can be, or else calls it.
  const decorators = nodes.flatMap((each) => each.decorators ?? []);
  const body: t.Statement[] = [];
  if (hidden || decorators.length > 0) {
    const variable = context.pending.nearest(path).variable(name + "Stub");
    statements.push(statement(assign(id(variable), id(stubName))));
    const forwarded = call(
      member(id(variable), "apply"),
      constructs ? constructs.bodies : thisExpression(),
      id("arguments"),
    );
    const result = at(first.signature.head, forwarded);
    // Compiled for old engines, a constructor's `return` reads `this` before its operand has run.
    if (constructs) body.push(declare("const", names.local("result"), result));
    body.push(returns(constructs ? names.local("result") : result));
  } else {
    statements.push(statement(context.callHelper("installMethod", home(), key(), id(stubName))));
  }
  if (constructs && context.project.info) {
    statements.push(
      statement(context.callHelper("describeConstructor", thisExpression(), id(stubName))),
    );
  }
  statements.push(...wraps);
  Object.assign(node, {
    params: [],
    body: block(body),
    decorators: decorators.length > 0 ? decorators : undefined,
    async: false,
    generator: false,
    returnType: undefined,
    typeParameters: undefined,
    loc: undefined,
    leadingComments: undefined,
    trailingComments: undefined,
  });
  if (owner.type === "ClassBody") members.atClassStart(owner, block(statements));
  else {
    const define = arrow([id(homeName)], block([...statements, returns(home())]));
    members.withHome(path, (literal) => call(define, literal));
  }
  return methods;
}
