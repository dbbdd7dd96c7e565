/** Gives each comment inside a construct a place where it can stay from one run to the next. */
import type { Printer } from "prettier";
import { nodesIn, type Node } from "../common/nodes.ts";
import { estree } from "./builtin.ts";
import { constructOf } from "./tree.ts";

interface Context {
  comment: Node;
  enclosingNode?: Node;
  precedingNode?: Node;
  followingNode?: Node;
}

type Side = "leading" | "trailing" | "dangling";
type Placement = "ownLine" | "endOfLine" | "remaining";

function attach(comment: Node, side: Side, node: Node): true {
  Object.assign(comment, { leading: side === "leading", trailing: side === "trailing" });
  node.comments = [...nodesIn(node.comments), comment];
  return true;
}

function breaksLine(comment: Node, placement: Placement): boolean {
  return placement !== "remaining" || (comment.value as string).includes("\n");
}

function attachToBody(comment: Node, body: Node): true {
  const [first] = [...nodesIn(body.directives), ...nodesIn(body.body)].filter(
    ({ type }) => type !== "EmptyStatement",
  );
  return first ? attach(comment, "leading", first) : attach(comment, "dangling", body);
}

/** A line may not end just anywhere in a construct, so a comment that ends one may have to move. */
function placeLineEnder({ comment, precedingNode, followingNode }: Context, owner: Node): true {
  if (precedingNode?.type === "Decorator") return attach(comment, "trailing", precedingNode);
  if (owner.body) return attachToBody(comment, owner.body as Node);
  const clauses = constructOf(owner) === "function" ? [] : [owner.traits, owner.constraints];
  const isBeforeClause = clauses.flatMap(nodesIn).some((clause) => clause === followingNode);
  if (precedingNode && isBeforeClause) {
    owner.breaksClauses = true;
    return attach(comment, "trailing", precedingNode);
  }
  return attach(comment, "leading", owner);
}

/** False leaves the comment to Prettier's general rule: the nearest child. */
function place(context: Context, owner: Node, placement: Placement): boolean {
  const { comment, precedingNode, followingNode } = context;
  const construct = constructOf(owner);
  if (construct === "signature") return false;
  if (breaksLine(comment, placement)) {
    return placeLineEnder(context, owner);
  }
  if (precedingNode && [owner.signature, owner.body].includes(followingNode ?? owner)) {
    return attach(comment, "trailing", precedingNode);
  }
  return !precedingNode && !followingNode && attach(comment, "trailing", owner);
}

/** Prettier prints the parentheses of an arrow, so its signature can carry no comment outside them. */
function placeInArrow(context: Context, arrow: Node, placement: Placement): boolean {
  const { comment, precedingNode, followingNode } = context;
  const body = arrow.body as Node;
  if (breaksLine(comment, placement)) {
    const isBlock = body.type === "BlockStatement";
    return isBlock ? attachToBody(comment, body) : attach(comment, "leading", body);
  }
  if (precedingNode && precedingNode !== arrow.signature) {
    return attach(comment, "trailing", precedingNode);
  }
  return attach(comment, "leading", followingNode ?? body);
}

/** Prettier would move the comment before the `[`, where a line break ends the type. */
function placeInBrackets({ comment, followingNode }: Context, type: Node): boolean {
  if (type.type === "TSIndexedAccessType") {
    return followingNode === type.indexType && attach(comment, "leading", followingNode as Node);
  }
  if (type.type !== "TSArrayType" || followingNode) return false;
  type.holdsComments = true;
  return attach(comment, "dangling", type);
}

/** A comment inside the `Role<T>` of an `extends` would not stay where Prettier puts it. */
function placeInRoleName({ comment, followingNode }: Context, parent: Node): boolean {
  const isBeforeTypes = followingNode?.type === "TSTypeParameterInstantiation";
  return !!parent.roleBody && isBeforeTypes && attachToBody(comment, parent.roleBody as Node);
}

function handler(placement: Placement): (context: Context) => boolean {
  const builtin = estree.handleComments[placement] as unknown as (context: Context) => boolean;
  return (context) => {
    const owner = context.enclosingNode;
    if (owner && breaksLine(context.comment, placement)) {
      if (placeInBrackets(context, owner)) return true;
      if (placeInRoleName(context, owner)) return true;
    }
    if (owner && constructOf(owner) === "arrow") {
      const isInHead = context.comment.start < (owner.funq as Node).end;
      return isInHead ? placeInArrow(context, owner, placement) : builtin(context);
    }
    return owner && constructOf(owner) ? place(context, owner, placement) : builtin(context);
  };
}

export const handleComments = {
  ...estree.handleComments,
  ownLine: handler("ownLine"),
  endOfLine: handler("endOfLine"),
  remaining: handler("remaining"),
} as unknown as Printer<Node>["handleComments"];
