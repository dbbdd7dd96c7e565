/** `useDefineForClassFields: false`: a field is an assignment, and nothing at all if it has no value. */
import type { NodePath } from "@babel/traverse";
import type * as t from "@babel/types";
import { isConstructor } from "../../analyze/types/heads.ts";
import {
  assign,
  at,
  block,
  call,
  id,
  replace,
  sequence,
  statement,
  thisExpression,
} from "../../lower/nodes.ts";
import { dottedName } from "../../support/babel-versions.ts";
import { constantOf } from "../../support/literals.ts";

type Member = t.ClassBody["body"][number];
type Field = t.ClassProperty | t.ClassPrivateProperty;

const privateName = (name: string): t.PrivateName => ({ type: "PrivateName", id: id(name) });

const staticBlock = (step: t.Statement): t.StaticBlock => ({ type: "StaticBlock", body: [step] });

function ofThis(property: t.Expression | t.PrivateName, computed = false): t.MemberExpression {
  return { type: "MemberExpression", object: thisExpression(), property, computed };
}

function assignment(field: Field, value: t.Expression): t.Statement {
  const { key } = field;
  const target =
    key.type === "PrivateName"
      ? ofThis(privateName(key.id.name))
      : ofThis(key, (field as t.ClassProperty).computed || key.type !== "Identifier");
  return at(field, statement(assign(target, value)));
}

/** The `this.x = x` that a parameter property has become. Nobody wrote it, so it has no place. */
function storesParameter(node: t.Node): boolean {
  const store = node.type === "ExpressionStatement" ? node.expression : node;
  return (
    store.type === "AssignmentExpression" &&
    !store.loc &&
    store.left.type === "MemberExpression" &&
    store.left.object.type === "ThisExpression" &&
    store.right.type === "Identifier"
  );
}

/** Puts a step into a list of statements or expressions, after the parameter properties there. */
function insertAfterStores<Node extends t.Node>(list: Node[], from: number, step: Node): void {
  list.splice(Math.max(from, list.findLastIndex(storesParameter) + 1), 0, step);
}

/** Has a constructor initialize the fields, if it has parameter properties that they may read. */
function initializeIn(
  constructor: NodePath<t.ClassMethod>,
  initialize: () => t.Expression,
): boolean {
  const supers: NodePath[] = [];
  const stores: NodePath[] = [];
  constructor.traverse({
    Class: (path) => path.skip(),
    Super: ({ key, parentPath }) => void (key === "callee" && supers.push(parentPath)),
    AssignmentExpression: (path) => void (storesParameter(path.node) && stores.push(path)),
  });
  const holder = stores[0]?.getFunctionParent();
  if (!holder) return false;
  if (supers.length === 0) {
    // The variants of a multi constructor are arrows in one list.
    const variants = holder === constructor ? [holder.node] : (holder.container as t.Function[]);
    for (const { body } of variants) {
      insertAfterStores((body as t.BlockStatement).body, 0, statement(initialize()));
    }
  }
  for (const { node, parent, parentPath } of supers) {
    const after = (list: t.Node[], each: t.Node): number => list.indexOf(each) + 1;
    if (parent.type === "ExpressionStatement" && Array.isArray(parentPath?.container)) {
      const list = parentPath.container as t.Statement[];
      insertAfterStores(list, after(list, parent), statement(initialize()));
    } else if (parent.type === "SequenceExpression" && parent.expressions.some(storesParameter)) {
      insertAfterStores(parent.expressions, after(parent.expressions, node), initialize());
    } else {
      replace(node as t.Expression, (old) => sequence([old, initialize(), thisExpression()]));
    }
  }
  return true;
}

/** A private method keeps the constructor's parameters out of the values' sight. */
function assignIn(path: NodePath<t.Class>): void {
  const { node, scope } = path;
  const steps: t.Statement[] = [];

  function rewrite(member: Member): Member[] {
    const isPublic = member.type === "ClassProperty";
    if (!isPublic && (member.type !== "ClassPrivateProperty" || member.static)) return [member];
    const { key, value } = member;
    if (!value) return isPublic ? [] : [member];
    if (member.static) return [staticBlock(assignment(member, value))];
    if (!isPublic || dottedName(key) || constantOf(key) !== undefined) {
      steps.push(assignment(member, value));
      return isPublic ? [] : [{ ...member, value: null }];
    }
    // Such a key is worked out once, with the class.
    const { name } = scope.parent.generateDeclaredUidIdentifier("key");
    steps.push(assignment({ ...member, key: id(name) }, value));
    return [staticBlock(statement(assign(id(name), key as t.Expression)))];
  }

  // A standard decorator needs its field.
  if (node.body.body.some((each) => "value" in each && each.decorators?.length)) return;
  const name = scope.generateUid("fields");
  const initialize = (): t.Expression => call(ofThis(privateName(name)));
  const members = node.body.body.flatMap(rewrite);
  if (steps.length > 0) {
    const constructor = path.get("body.body").find((each) => isConstructor(each.node));
    if (!constructor || !initializeIn(constructor as NodePath<t.ClassMethod>, initialize)) {
      const key = privateName(scope.generateUid("assigned"));
      members.push({ type: "ClassPrivateProperty", key, value: initialize(), static: false });
    }
    members.push({
      type: "ClassPrivateMethod",
      kind: "method",
      static: false,
      params: [],
      key: privateName(name),
      body: block(steps),
    });
  }
  node.body.body = members;
}

/** For a tree that has lost its types. */
export function assignFields(program: NodePath<t.Program>): void {
  program.traverse({ Class: { exit: assignIn } });
}
