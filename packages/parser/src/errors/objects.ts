/** What lowering refuses in classes and roles. */
export const objectErrors = {
  redispatch_in_signature: (callee: string): string =>
    `\`${callee}(…)\` cannot stand in a signature. Move it into the method's body.`,
  next_in_constructor: (callee: string): string =>
    `\`${callee}(…)\` cannot stand in a constructor. Call \`super(…)\`, which runs the constructors of all the parents.`,
  modifier_on_constructor: (word: string, owner: string): string =>
    `\`${word}\` cannot wrap the constructor of ${owner}. Write \`method constructor\`, and call \`super(...)\`.`,
  modifier_private_target: (word: string, name: string, owner: string): string =>
    `\`${word} ${name}\` needs a method \`${name}\` in ${owner}, with the same \`static\`.`,
  modifier_private_parent: (word: string, name: string, owner: string): string =>
    `\`${word} ${name}\` cannot work, because a private method of ${owner} has no parent. Write \`method ${name}\`.`,
  modifier_decorated: (word: string, owner: string): string =>
    `A decorator cannot stand on \`${word}\`, which is no member of ${owner}. Put it on the method, or use a trait.`,
};
