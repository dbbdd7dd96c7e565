/** How much funq reads. Each is far above what people write, and far below the stack's depth. */
export const LIMITS = {
  /** Characters in a file that uses funq. */
  source: 10_000_000,
  /** Operators, members or calls in one chain. */
  chain: 1000,
  /** Tokens that may be read, counting each retry: so many, and so many more for each character. */
  tokens: { base: 100_000, perCharacter: 16 },
  /** Levels of nesting, by what nests. */
  nesting: {
    quotes: 32,
    signatures: 32,
    keywords: 32,
    types: 100,
    code: 400,
  },
} as const;

export type Nesting = keyof typeof LIMITS.nesting;
