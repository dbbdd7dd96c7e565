const INSERTS =
  `fun method multi quote subset role next super orig yield await async static export default is where
  of as this self _ ... : ; , ? = ??= | & * < > ( ) [ ] { } \${ \` " ' / \\ # @ => q/ qq{ 0 #x __proto__ constructor
  before around augment override inner arguments new.target`.split(/\s+/);

/** Changes a few tokens in the part of a program that follows `from`. */
export function mutate(source, random, from) {
  const tokens = source.slice(from).match(/[\w$]+|\s+|[^]/gu);
  for (let left = 1 + random.below(3); left > 0; left--) {
    const [at, other] = [random.below(tokens.length), random.below(tokens.length)];
    random.pick(
      () => tokens.splice(at, 1 + random.below(3)),
      () => tokens.splice(at, 0, ` ${random.pick(...INSERTS)} `),
      () => tokens.splice(at, 1, random.pick(...INSERTS, "\n")),
      () => tokens.splice(at, 1, tokens[other] ?? ""),
      () => tokens.splice(at, 0, ...tokens.slice(other, other + random.below(20))),
      () => (random.chance(20) ? tokens.splice(at) : undefined),
    );
  }
  return source.slice(0, from) + tokens.join("");
}
