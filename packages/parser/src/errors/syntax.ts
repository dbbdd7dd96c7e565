/** What the parser refuses. */
const importOf = (word: string, from = "funq"): string => `import { ${word} } from "${from}";`;

const generalErrors = {
  syntax_invalid: (reason: string): string => reason,
  source_too_large: (limit: number): string =>
    `A file that uses funq may have at most ${limit.toLocaleString("en-US")} characters. Split it, or move its data to a file of its own.`,
  nesting_too_deep: (what: string, limit?: number): string =>
    `The ${what === "code" ? "expressions and statements" : what} here are nested ${limit ? `more than ${limit} deep` : "too deeply to compile"}. Give the inner part a name, and move it out.`,
  chain_too_long: (limit: number): string =>
    `This chain of operators, calls or elements is more than ${limit} deep. Break it into several statements.`,
  nesting_ambiguous: (): string =>
    "The code here can be read in too many ways. Give the inner part a name, and move it out.",
};

const importErrors = {
  setting_invalid: (key: string, problem: string): string => `The funq setting ${key} ${problem}`,
  settings_unreadable: (cause: string): string =>
    `The funq settings cannot be read, because this file is not valid JSON: ${cause}`,
  option_invalid: (key: string, problem: string): string => `The option "${key}" ${problem}`,
  keyword_not_imported: (word: string, from: string): string =>
    `\`${word}\` is not switched on in this file. Add: ${importOf(word, from)}`,
  keyword_line_break: (word: string): string =>
    `A line break cannot follow the keyword \`${word}\`. Join the two lines.`,
  keyword_captured: (word: string, line: number, original: string): string =>
    `This declaration of \`${word}\` would capture the \`${word}\` on line ${line}, which was read as funq syntax. Rename the variable, or rename the import: ${importOf(`${original} as ${word}_`)}`,
  keyword_as_value: (word: string): string =>
    `\`${word}\` is syntax, not a value, so it cannot be passed, stored or exported. Write what belongs after it on the same line, or use another name.`,
  keyword_reexported: (word: string, from: string): string =>
    `\`${word}\` is syntax, so it cannot be re-exported. In each file that uses it, write: ${importOf(word, from)} To offer it from a module of your own, list it under that module in the "importMap" setting.`,
  keyword_import_form: (word: string, from: string): string =>
    `\`${word}\` is syntax, so it cannot be taken from a module's object. Write: ${importOf(word, from)} In CommonJS: const { ${word} } = require("${from}");`,
  keyword_misplaced: (word: string, place: string): string =>
    `\`${word}\` can stand only ${place}.`,
};

const functionErrors = {
  function_name_required: (word: string): string =>
    `A \`${word}\` needs a name here. Write one after the keyword.`,
  function_name_prohibited: (word: string, isArrow?: boolean): string =>
    isArrow
      ? `An arrow has no name, and its parameters stand in parentheses. Write \`${word} (…) =>\`, or a body in braces.`
      : `A \`${word}\` cannot have a name, because its "name" option is "prohibited". Remove the name.`,
  function_body_missing: (word: string): string =>
    `This \`${word}\` needs a body in braces. Only a role's requirement, or a declaration in TypeScript, goes without.`,
  constructor_invalid: (problem: string): string => `A constructor cannot be ${problem}.`,
  constructor_duplicate: (): string =>
    "This class has a constructor already. To overload it, write `multi method constructor` for each.",
  trait_conflict: (first: string, second: string): string =>
    first === second
      ? `\`is ${first}\` is written twice. Remove one.`
      : `\`is ${second}\` contradicts \`is ${first}\`. Remove one.`,
  trait_misplaced: (trait: string, place: string): string =>
    `\`is ${trait}\` can stand only on ${place}.`,
  next_misplaced: (word: string): string =>
    `\`${word}(…)\` can stand only in a method or a variant of a multi, or in an arrow function inside one.`,
  super_misplaced: (): string =>
    "`super(…)` can stand only in a `method` of a class or an object, or in the constructor of a derived class.",
  yield_without_block: (): string =>
    "`yield(…)` calls the block parameter, and this function has none. Add `&block` to its signature.",
  forward_misplaced: (): string =>
    "`(...)` passes arguments on only to `super` or `next` in a method or variant, and to `orig` in an `around`. Elsewhere, name what to spread: `(...args)`.",
};

const signatureErrors = {
  parameter_expected: (): string =>
    "Expected a parameter: a name, `:name`, `...rest`, `&block`, a pattern or a literal.",
  parameter_limit: (limit: number): string =>
    `A signature may have at most ${limit} parameters. Pass the others in an array or an object.`,
  parameter_unfinished: (): string =>
    "Expected `,` or `)`. The parts of a parameter go in this order: name, `?`, `: Type`, `is trait`, `where condition`, `= default`.",
  parameter_duplicate: (name: string): string =>
    `The name \`${name}\` is used twice in this signature. Rename one.`,
  parameter_hides_invocant: (name: string): string =>
    `\`${name}\` is this method's invocant. Rename the parameter, or rename the invocant with \`this as me\`.`,
  parameter_required_after_optional: (): string =>
    "A required parameter cannot follow an optional one. Move it forward, make it optional, or make it named.",
  parameter_positional_after_named: (): string =>
    "A positional parameter cannot follow a named one. Move it forward.",
  parameter_after_rest: (rest: string): string =>
    `This parameter cannot follow \`${rest}\`, which takes all that is left. Move it forward.`,
  parameter_rest_duplicate: (): string => "A signature can have only one rest. Remove one.",
  parameter_named_with_rest: (): string =>
    "Named parameters and a rest parameter cannot share a signature, since both would take the last argument. Take the rest as an array.",
  parameter_rest_optional: (): string =>
    "A rest parameter may be empty already, so it takes no `?` and no default. Remove it.",
  parameter_optional_with_default: (): string =>
    "A parameter with a default is optional already. Remove the `?`.",
  parameter_inner_name: (name: string): string =>
    `${name} cannot be a variable's name. Give the parameter another with \`as\`: \`:${name} as value\`.`,
  parameter_property_misplaced: (modifier: string): string =>
    `\`${modifier}\` makes a property, so it can stand only before a plain or named parameter of a constructor.`,
  block_duplicate: (): string =>
    "A signature can have only one block parameter. Remove the `&` from the other.",
  block_in_generator: (): string =>
    "A generator cannot have a block parameter, since `yield` has its own meaning there. Remove the `&`, and call the parameter by name.",
  invocant_misplaced: (isArrow?: boolean): string =>
    isArrow
      ? "An arrow has the `this` of the code around it, so it takes no invocant. Remove it."
      : "The invocant `this` must come first in the signature.",
  invocant_optional: (): string =>
    "The invocant is always there, so it takes no `?` and no default. Remove it.",
  boundary_misplaced: (): string =>
    "A `;` can stand only once in a signature, and only in a multi. Separate parameters with `,`.",
};

const quoteErrors = {
  quote_unterminated: (name: string, close: string): string =>
    `This \`${name}\` quote never ends. Close it with \`${close}\`; if \`${name}\` is meant as a value, put a space after it.`,
  quote_escape_invalid: (escape: string): string =>
    `\`${escape}\` is not a valid escape. For a backslash, write \`\\\\\`.`,
  quote_pattern_invalid: (cause: string): string => `This is not a valid RegExp: ${cause}.`,
  quote_kind_mismatch: (name: string, declared: string, read: string): string =>
    `\`${name}\` is a "${declared}" operator, but is imported as "${read}". Write: with { quote: "${declared}" }`,
  quote_import_form: (): string =>
    'The `quote` attribute needs the names of functions. Write: import { name } from "…" with { quote: "q" };',
  quote_not_declared: (reason: string, name: string): string =>
    `${reason} If \`${name}\` is a quote operator, say how to read it: add \`with { quote: "q" }\` to its import (or "qq", "qw", "tag").`,
};

const pluginErrors = {
  plugin_not_found: (plugin: string): string =>
    `The keyword plugin "${plugin}" cannot be found. Give a path from the package.json with the settings, or install the package.`,
  plugin_in_dependency: (plugin: string): string =>
    `The keyword plugin "${plugin}" is named by a dependency's settings, which may not run code in your build. The dependency must be compiled before it is published.`,
  plugin_invalid: (plugin: string, problem: string): string =>
    `The keyword plugin "${plugin}" is not valid: ${problem}`,
  plugin_failed: (plugin: string, cause: string): string =>
    `The keyword plugin "${plugin}" failed: ${cause}`,
  plugin_output_invalid: (plugin: string, cause: string): string =>
    `The keyword plugin "${plugin}" made code that cannot stand here: ${cause}`,
  plugin_refused: (word: string, message: string): string => `${word}: ${message}`,
};

export const syntaxErrors = {
  ...pluginErrors,
  ...generalErrors,
  ...importErrors,
  ...functionErrors,
  ...signatureErrors,
  ...quoteErrors,
};
