/** How much funq reads. Each is far above what people write, and below what the compiler can bear. */

export const LIMITS = {
  /** Characters in a file that uses funq. */
  source: 10_000_000,
  parameters: 255,
  /** Members, fields and elements in one type, once its generics and spreads are written out. */
  typeParts: 10_000,
  /** Levels of the tree. Each link of `a + b + c` or of `a.b().c` is one. */
  tree: 1000,
  /** Tokens that may be read, counting each retry: so many, and so many more for each character. */
  tokens: { base: 100_000, perCharacter: 16 },
  /** A function in a default or a `where` is emitted more than once, so few signatures may nest. */
  nesting: { signatures: 6, patterns: 32, quotes: 32, keywords: 32, types: 100, code: 200 },
} as const;

export type Nesting = keyof typeof LIMITS.nesting;
