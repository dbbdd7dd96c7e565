/**
 * The variants of a method. They and the stub are functions in a block that runs once for each class
 * or object made, and that can see its private names.
 */
import type * as t from "@babel/types";
import type { Multi } from "../../analyze/dispatch/multis.ts";
import { isConstructor } from "../../analyze/types/heads.ts";
import { partsOfFunction, usesSuper } from "../../support/receiver.ts";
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
import { definition, recordOf, recordWithTraits } from "../v2/variant-record.ts";
import { constructorVariants } from "./constructors.ts";
import { buildStub } from "./stub.ts";
import type { LoweredVariant } from "./variant.ts";

type Member = t.ClassMethod | t.ClassPrivateMethod | t.ObjectMethod;

type Owner = t.ClassBody | t.ObjectExpression;

function membersOf(owner: Owner): t.Node[] {
  return owner.type === "ClassBody" ? owner.body : owner.properties;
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
  if (!usesSuper(partsOfFunction(node))) {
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

export interface Group extends Multi {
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
  statements.push(
    stub.declaration,
    ...stub.functions,
    declare("const", id(multi), stub.equip(made)),
  );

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
