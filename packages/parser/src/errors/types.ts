export const typeErrors = {
  parameter_decorated: (what: string): string =>
    `A decorator cannot stand on ${what}, since the compiled method has no parameter to put it on. Move it to a positional parameter of a plain \`method\`.`,
  condition_always_true: (text: string, isSubset: boolean): string =>
    `The condition ${text} is an object, and so is always true. ${isSubset ? "Write a subset as the type, after a colon." : "Ask it about the value, or give it a name: a function, a RegExp, an array or a Set is matched by its name."}`,
  type_unchecked: (type: string, cause: string, isPlain?: boolean): string =>
    `The type ${type} cannot be checked at run time, because ${cause}. Use one that can, or ${isPlain ? "exempt the function with `// funq-ignore`" : "mark the parameter `is assumed`"}.`,
  type_too_large: (limit: number): string =>
    `Written out, this type has more than ${limit} parts. Check the value with a subset or a schema.`,
  type_rest_not_array: (type: string): string =>
    `A rest parameter is an array, so it can never be ${type}. Write ${type.includes(" ") ? `(${type})` : type}[].`,
  parameter_condition_it: (): string =>
    "`it` exists only in a subset. A parameter's `where` uses the parameter's own name.",
  parameter_read_only: (name: string): string =>
    `${name} is read-only (\`is ro\`) and cannot be assigned to. Use a new variable, or remove the trait.`,
  invocant_read_only: (name: string): string =>
    `${name} is the method's invocant, a constant, and cannot be assigned to. Use a new variable.`,
  trait_on_constructor: (): string =>
    "A constructor cannot be replaced, so it takes no trait. Put the trait on a static method that calls `new`.",
};
