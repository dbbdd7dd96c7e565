/** Each construct as the plugin prints it, to be read after `HEADER`. */
export const HEADER = 'import "funq/all";\n';

export const inBothLanguages = [
  `export fun connect(
  host: string,
  :port: Int where port < 65536 = 443,
  :secure = true,
) {
  return host;
}`,
  `export default async fun* pages<T>(
  url is copy,
  :size?,
  ...
): Page<T> is retry(3) is logged {}`,
  "const half = fun (x: Int where x > 0): Int => x / 2;",
  "xs.map(async fun <T>(x: T, :y = 1) is traced => {\n  return x;\n});",
  "export default fun () => [];",
  "(fun ({ a }): A is a is b => a)();",
  "x = a ? fun (b): B => b : fun (...c) => c;",
  "const add = (a) => fun (b) => (c) => a + b + c;",
  "fun now {}",
  "fun none(): void {}",
  "fun rest(...xs: number[]) {}",
  "fun options({ a, b }: { a: Int; b: Int }) {}",
  "fun named(:color|colour, :class as kind, :z as _, :x ??= 1, ...:others) {}",
  'fun dashed(:"a-b" as ab?, :_) {}',
  "fun each(xs, &) {\n  yield(1, 2);\n}",
  "fun guarded(&_ where ok) {}",
  "fun loose(a where (b = 1), c where ((d) => d), e where (f, g)) {}",
  "multi collide(a: Ship, b: Asteroid; c) is default {\n  return next(...);\n}",
  "multi first(; a) {\n  return new (next(...).Maker)();\n}",
  "async multi fun last(a;) {\n  return next.actual.unseen(...).x;\n}",
  'multi match(0, -1, /^a/, [], [x, ...xs], { kind: "o", s: { t } }, _) {}',
  "class A {\n  @logged() static async method *[Symbol.iterator](this as me: A, x) {}\n}",
  "class A {\n  @first\n  @second\n  method #hidden(&block) {}\n}",
  "class A extends B {\n  method constructor(x) {\n    super(...);\n  }\n}",
  "class A {\n  classmethod make {}\n  static fun a() {}\n  fun b() {}\n  multi m(this) {}\n}",
  "class A extends B {\n  before a, b, [c](x) {}\n  override async a() {}\n  augment d() {}\n}",
  "class A {\n  around a(...) {\n    return orig(...);\n  }\n}",
  'const o = { method m(x) {}, multi method "a-b"(x) {}, b: fun (x) {} };',
  "(fun () {})();",
  "(method {}).call(1);",
  "class A extends f(fun () {}) {}",
  "xs.map(fun (x: Int) {\n  return x;\n});",
  "subset Anything;",
  "subset Small of Int where it < 10;",
  `export subset Port of Int
  where it > 0 && it < 65536
  where isAllowedByTheFirewall(it) || isLocal(it);`,
  "role Counter<T>(field: string, :step = 1) {\n  method [field]() {}\n  method draw();\n}",
  "export role Empty {}",
  "role Both(n) extends First, all.Second(n, fun (x) => x), (a ?? b) {}",
  `export role SomethingWithALongName
  extends TheFirstRoleWithALongName, TheSecondRoleWithALongName(1) {}`,
  "fun first([head, ...tail] as list: Row, 0 as _, :size as [w, h] as pair) {}",
  "xs.map(fun ({ kind } as shape) => kind);",
  "fun area({ kind } as shape: { kind: string }) {}",
  "multi paint(Color.Red, NaN, -Infinity, [all.Color.Red], { a: Infinity }) {}",
  'fun f(a where /^a/i, b where ["S", "M"], c where (fun (n) => n) where is.odd) {}',
  "fun pay(sum: Cents is coerce(money, more) where sum.n > 0) {}",
  "quote quc(text) is q {}\nquc/a   b/.length;",
  "quote quc(text) {}\nquc (1);\nquc [0];\nnew quc (2);",
  "const words = qw[a,b   'c'];",
  "qr{a/*b}gi.test(qq<${ a+b /* c */ } // d>);",
];

export const inTypeScript = [
  "role Both<T> extends First<T>, Second<T>(1), Third<T> {}",
  "class A {\n  public method constructor(\n    private x: number,\n    @inject() readonly y,\n  ) {}\n}",
  "abstract class A {\n  protected abstract method area?(): number;\n}",
  "export fun pad(x: string): string;\nexport fun pad(x) {}",
  "fun isCat(x): x is Cat is memoized {}",
];
