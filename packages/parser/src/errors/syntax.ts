export const syntaxErrors = { syntax_invalid: (reason: string): string => reason };
