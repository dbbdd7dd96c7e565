// Workloads on classes. From one description come funq's program and those of its rivals.

/** A fixed sequence, so that every run and every contender gets the same calls. */
export function seeded(seed) {
  return (limit) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * limit);
  };
}

/** Each class's parents, by index: a tree in which a class has up to three children. */
function tree(size) {
  return Array.from({ length: size }, (_, index) => (index ? [Math.floor((index - 1) / 3)] : []));
}

function distance(parents, from, to) {
  if (to === "*" || from === to) return 0;
  return 1 + Math.min(...parents[from].map((parent) => distance(parents, parent, to)));
}

function depth(parents, index) {
  return index === "*" ? -100 : distance(parents, index, 0);
}

function isInstance(parents, from, to) {
  return to === "*" || from === to || (from > 0 && isInstance(parents, parents[from][0], to));
}

function sum(numbers) {
  return numbers.reduce((total, each) => total + each, 0);
}

/** The variant that the rule picks; undefined for a tie. */
function winner(parents, variants, args) {
  const costs = variants.map((types) =>
    sum(types.map((type, at) => (type === "*" ? 1000 : distance(parents, args[at], type)))),
  );
  const best = Math.min(...costs);
  return costs.indexOf(best) === costs.lastIndexOf(best) ? costs.indexOf(best) : undefined;
}

function randomVariants(size, arity, count, wildcards) {
  const random = seeded(size * count);
  const root = Array(arity).fill(0);
  const variants = new Map([[String(root), root]]);
  while (variants.size < count) {
    const types = root.map(() => random(size));
    if (wildcards && random(2)) types[random(arity)] = "*";
    variants.set(String(types), types);
  }
  // With a variant on the root class, no wildcard would ever win.
  if (wildcards)
    variants.set(
      String(root),
      root.map(() => "*"),
    );
  return [...variants.values()];
}

function combinations(size, arity) {
  if (arity === 0) return [[]];
  const classes = Array.from({ length: size }, (_, index) => index);
  return combinations(size, arity - 1).flatMap((rest) => classes.map((each) => [...rest, each]));
}

/** What a class hierarchy does with no library: one virtual call for each argument. */
function visitor(parents, variants, arity) {
  const methods = parents.flatMap((_, first) => {
    if (arity === 1)
      return `C${first}.prototype.visit = function () { return ${winner(parents, variants, [first])}; };`;
    return [
      `C${first}.prototype.visit = function (b) { return b.with${first}(this); };`,
      ...parents.map(
        (_, second) =>
          `C${second}.prototype.with${first} = function (a) { return ${winner(parents, variants, [first, second])}; };`,
      ),
    ];
  });
  return `${methods.join("\n")}\nconst f = (a, b) => a.visit(b);`;
}

export function classWorkload({ name, atMost, size, arity = 2, count, ...options }) {
  const parents = tree(size);
  if (options.mixed)
    for (let leaf = 5; leaf < size; leaf += 2) parents[leaf].push(parents[leaf][0] === 2 ? 3 : 2);
  const variants = options.variants ?? randomVariants(size, arity, count, options.wildcards);
  const names = ["a", "b", "c"].slice(0, arity);
  const list = names.join(", ");
  const ordered = [...variants.entries()].sort(
    ([, a], [, b]) =>
      sum(b.map((each) => depth(parents, each))) - sum(a.map((each) => depth(parents, each))),
  );
  // A chain sees neither ties, nor later parents, nor depth: it is timed where it is still right.
  const calls = (options.calls ?? combinations(size, arity)).filter((args) => {
    const first = ordered.find(([, types]) =>
      types.every((type, at) => isInstance(parents, args[at], type)),
    );
    return first[0] === winner(parents, variants, args);
  });

  const classes = parents.map((list, index) => {
    const heritage =
      list.length > 1 ? `mix(${list.map((each) => "C" + each)})` : list.length ? `C${list}` : "";
    return `class C${index} ${heritage && "extends " + heritage} {}`;
  });
  const everyClass = parents.map((_, index) => "C" + index).join(", ");
  const typeName = (type, any) => (type === "*" ? any : "C" + type);
  const declare = (keyword) => (types, index) =>
    `// funq-ignore\n${keyword} f(${types.map((type, at) => names[at] + (type === "*" ? "" : `: C${type}`)).join(", ")}) { return ${index}; }`;
  const tests = ordered.map(([index, types]) => {
    const checks = types.flatMap((type, at) =>
      type === "*" ? [] : `${names[at]} instanceof C${type}`,
    );
    return `if (${checks.join(" && ") || true}) return ${index};`;
  });
  const chain = `f(${list}) { ${tests.join("\n")} throw new TypeError("no match"); }`;
  const asMethod = (members) => `class World { ${members} }\nconst world = new World();`;

  const functions = variants.map(declare("multi fun"));
  const funq = options.method
    ? asMethod(variants.map(declare("multi method")).join("\n"))
    : options.added
      ? `import { f } from "./base.js";\n${functions.slice(1).join("\n")}`
      : functions.join("\n");
  const workload = {
    name,
    atMost,
    arity,
    files: {
      "classes.js": `import { mix } from "funq";\n${classes.join("\n")}\nexport { ${everyClass} };`,
      "base.js": `import "funq";\nimport { C0 } from "./classes.js";\n${functions[0].replace("multi", "export multi")}`,
    },
    prelude: options.local ? classes.join("\n") : `import { ${everyClass} } from "./classes.js";`,
    calls: `const make = [${everyClass}];\nconst calls = ${JSON.stringify(calls)}.map((args) => args.map((each) => new make[each]()));`,
    callee: options.method ? "world.f" : "f",
    contenders: { chain: options.method ? asMethod(chain) : `function ${chain}`, funq },
  };
  const typed = `
    const instance = typed.create();
    instance.addTypes([${parents.map((_, index) => `{ name: "C${index}", test: (x) => x instanceof C${index} }`).reverse()}]);
    const f = instance({ ${variants.map((types, index) => `"${types.map((type) => typeName(type, "any"))}": () => ${index}`)} });`;
  if (options.method) {
    workload.contenders.typed = `${typed}\n${asMethod("")}\nWorld.prototype.f = f;`;
    return workload;
  }

  // A table looks up exact classes, so each combination that occurs is spelled out.
  const answers = calls.map((args) => [args, `bodies[${winner(parents, variants, args)}]`]);
  const bodies = `const bodies = [${variants.map((_, index) => `() => ${index}`)}];`;
  const patternOf = (type) => (type === "*" ? "P._" : `P.instanceOf(C${type})`);
  const key = (ids) => ids.reduce((high, low) => `(${high}) * ${size} + ${low}`);
  Object.assign(workload.contenders, {
    typed,
    pattern: `
      ${bodies}
      ${variants.map((types, index) => `const p${index} = ${arity > 1 ? `[${types.map(patternOf)}]` : patternOf(types[0])};`).join("\n")}
      const f = (${list}) => match(${arity > 1 ? `[${list}]` : list})
        ${ordered.map(([index]) => `.with(p${index}, bodies[${index}])`).join("\n")}
        .run();`,
    defmulti: `
      ${bodies}
      [${everyClass}].forEach((each, id) => (each.prototype.id = id));
      const f = defmulti((${list}) => ${key(names.map((each) => each + ".id"))});
      ${answers.map(([args, body]) => `f.add(${key(args)}, ${body});`).join("\n")}`,
    maps: `
      ${bodies}
      const table = new Map();
      const inner = (map, key) => map.get(key) ?? map.set(key, new Map()).get(key);
      const put = (keys, body) => keys.slice(0, -1).reduce(inner, table).set(keys.at(-1), body);
      ${answers.map(([args, body]) => `put([${args.map((each) => "C" + each)}], ${body});`).join("\n")}
      const f = (${list}) => table${names.map((each) => `.get(${each}.constructor)`).join("")}(${list});`,
    ...(arity < 3 && { visitor: visitor(parents, variants, arity) }),
  });
  return workload;
}
