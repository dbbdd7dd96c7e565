/** How the arguments of a call line up with a variant's parameters. */
import {
  isPositional,
  type ResolvedParameter,
  type ResolvedSignature,
} from "../../resolve/signature.ts";
import { countBounds } from "../functions/checks.ts";

/** The fewest and the most arguments; the named ones count as one. */
export function countsOf(signature: ResolvedSignature): [min: number, max: number] {
  const { parameters } = signature;
  const [min, max] = countBounds(signature);
  const needsNames = parameters.some(({ node, optional }) => node.kind === "named" && !optional);
  return [needsNames ? parameters.filter(isPositional).length + 1 : min, max];
}

/** The positional or rest parameter that takes the argument at `position`. */
export function parameterFor(
  { parameters }: ResolvedSignature,
  position: number,
): ResolvedParameter | undefined {
  const own = parameters[position];
  return own && isPositional(own) ? own : parameters.find(({ node }) => node.kind === "rest");
}
