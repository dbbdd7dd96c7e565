/** What a host would lose or refuse, because it reads a file with a parser of its own. */

const NEXT_FIX =
  "Move the code that has keywords to a file of its own, and import or re-export it here. " +
  'Or write plain functions, and check them with `import "funq/enforce"`.';

export const hostErrors = {
  next_export_unreadable: (name: string) =>
    `Next reads \`${name}\` from this file with its own parser, which stops at funq's keywords, so it would be ignored. ${NEXT_FIX}`,
  next_route_unreadable: () =>
    `Turbopack reads this file with its own parser, which stops at funq's keywords. ${NEXT_FIX}`,
};
