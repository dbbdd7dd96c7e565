/** Prints `fun`, `method` and their kin as Prettier prints `function` and plain methods. */
import type { Doc } from "prettier";
import { nodesIn, type Node } from "../common/nodes.ts";
import { builders, utils, type Options, type Path, type Print } from "./builtin.ts";
import { isObjectType, printDecorators, printEach } from "./print-signature.ts";

const { group, join } = builders;

/** With one parameter and a long return type, it is the type that breaks. */
function breaksReturnTypeFirst(node: Node, returnType: Doc): boolean {
  const [typeParameter, another] = nodesIn((node.typeParameters as Node | undefined)?.params);
  if (another || typeParameter?.constraint || typeParameter?.default) return false;
  if (nodesIn((node.signature as Node | null)?.parameters).length !== 1) return false;
  return isObjectType(node.annotation) || utils.willBreak(returnType);
}

function onOneLine(doc: Doc): Doc {
  return utils.willBreak(doc) ? doc : group(utils.removeLines(doc));
}

/** A callback that stays on the line of its call keeps its parameters on that line too. */
function staysOnCallLine({ node, parent }: Path, args: unknown): boolean {
  if (!(args as { expandLastArg?: boolean } | undefined)?.expandLastArg) return false;
  const isBare = ({ pattern, target, annotation, right }: Node): boolean =>
    (target as Node | null)?.type === "Identifier" && !pattern && !annotation && !right;
  const parameters = nodesIn((node.signature as Node | null)?.parameters);
  const isCall = parent?.type.endsWith("CallExpression") === true;
  return isCall && (nodesIn(parent.arguments).length > 1 || parameters.every(isBare));
}

function printName(path: Path, print: Print): Doc {
  const { node } = path;
  const star = node.generator ? "*" : "";
  const names = printEach(path, print, "names").map((name, index) =>
    (node.computedNames as boolean[])[index] ? ["[", name, "]"] : name,
  );
  if (node.key) return [" ", star, join(", ", names), node.optional ? "?" : ""];
  return [star, names.length > 0 || node.typeParameters || node.signature ? " " : "", names];
}

export function printFunction(path: Path, options: Options, print: Print, args: unknown): Doc {
  const { node } = path;
  const returnType = node.annotation ? [": ", print("annotation")] : "";
  let signature = print("signature");
  if (staysOnCallLine(path, args)) signature = onOneLine(signature);
  else if (breaksReturnTypeFirst(node, returnType)) signature = group(signature);
  return [
    printDecorators(path, options, print),
    (node.words as string[]).join(" "),
    printName(path, print),
    print("typeParameters"),
    group([signature, returnType, printEach(path, print, "traits").map((trait) => [" ", trait])]),
    node.body ? [" ", print("body")] : options.semi ? ";" : "",
  ];
}
