/** `import "funq/enforce"` speaks to the compiler, which removes it. With checks off it stays, and does nothing. */
export {};
