/** How much funq reads. Each is far above what people write, and far below the stack's depth. */
export const LIMITS = {
  /** Characters in a file that uses funq. */
  source: 10_000_000,
  /** Levels of nesting, by what nests. */
  nesting: {
    quotes: 32,
    signatures: 32,
    keywords: 32,
    types: 100,
    "expressions and statements": 400,
  },
} as const;

export type Nesting = keyof typeof LIMITS.nesting;
