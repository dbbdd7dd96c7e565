/** Every compile error, by its stable code. A code names its subject first. */
import { dispatchErrors } from "./dispatch.ts";
import { hostErrors } from "./hosts.ts";
import { objectErrors } from "./objects.ts";
import { outputErrors } from "./output.ts";
import { syntaxErrors } from "./syntax.ts";
import { typeErrors } from "./types.ts";

export const catalogue = {
  ...syntaxErrors,
  ...typeErrors,
  ...dispatchErrors,
  ...objectErrors,
  ...outputErrors,
  ...hostErrors,
} satisfies Record<string, (...details: never[]) => string>;

export type Code = keyof typeof catalogue;
export type Details<C extends Code> = Parameters<(typeof catalogue)[C]>;
