// Methods, redispatch and modifiers, each against what one would write by hand.
import { load, measure, report } from "./harness.js";

const CALLS = 100_000;

/** A batch of calls to the method `m` of the class `Last`. */
async function calling(classes, settings) {
  const module = await load(
    `import "funq/all";
    import { mix } from "funq";
    ${classes}
    const object = new Last();
    export function batch() {
      let sum = 0;
      for (let index = 0; index < ${CALLS}; index++) sum = (sum + object.m(index, 1)) | 0;
      return sum;
    }`,
    settings,
  );
  return module.batch;
}

const BASE = "class Base { calls = 0; m(a, b) { return a + b; } }";

/** Three classes, each of which calls up. */
function chain(keyword, call, first = "Base") {
  const method = `${keyword} m(a, b) { return ${call} + 1; }`;
  return `${BASE}
    class First extends ${first} { ${method} }
    class Second extends First { ${method} }
    class Last extends Second { ${method} }`;
}

const BY_SUPER = chain("", "super.m(a, b)");

const WRAPPED_BY_HAND = `${BASE}
  class Last extends Base {
    before(a, b) { this.calls++; }
    around(a, b) { return super.m(a, b) + 1; }
    after(a, b) { this.calls--; }
    m(a, b) {
      this.before(a, b);
      const result = this.around(a, b);
      this.after(a, b);
      return result;
    }
  }`;

const MODIFIERS = `
  before m(a, b) { self.calls++; }
  around m(a, b) { return orig(...) + 1; }
  after m(a, b) { self.calls--; }`;

const workloads = [
  {
    name: "method, checks off",
    byHand: "class Last { base = 1; m(a, b) { return a + b + this.base; } }",
    funq: "class Last { base = 1; method m(a, b) { return a + b + self.base; } }",
    settings: { checks: false },
    atMost: 1.05,
  },
  {
    name: "method, arguments counted",
    byHand: "class Last { base = 1; m(a, b) { return a + b + this.base; } }",
    funq: "class Last { base = 1; method m(a, b) { return a + b + self.base; } }",
  },
  {
    name: "super(...), checks off",
    byHand: BY_SUPER,
    funq: chain("method", "super(...)"),
    settings: { checks: false },
    atMost: 1.2,
  },
  {
    name: "super(...), both as `method`",
    byHand: chain("method", "super.m(a, b)"),
    funq: chain("method", "super(...)"),
    atMost: 1.2,
  },
  { name: "next(...)", byHand: BY_SUPER, funq: chain("method", "next(...)"), atMost: 5 },
  {
    name: "next(...), over a role",
    byHand: BY_SUPER,
    funq: "role Role {}" + chain("method", "next(...)", "mix(Base, Role)"),
    atMost: 5,
  },
  {
    name: "next(...), over two classes",
    byHand: BY_SUPER,
    funq: chain("method", "next(...)", "mix(class {}, Base)"),
    atMost: 5,
  },
  {
    name: "next(...), across 4 siblings",
    byHand: BY_SUPER,
    funq: `${BASE}
      const sibling = () => class { method m(a, b) { return next(...) + 1; } };
      const Last = mix(sibling(), sibling(), sibling(), Base);`,
    // A quarter of what funq/v1 output takes.
    atMost: { 20: 32, 24: 155 }[process.versions.bun ?? process.versions.node.split(".")[0]],
  },
  {
    name: "before, around, after, checks off",
    byHand: WRAPPED_BY_HAND,
    funq: `${BASE} class Last extends Base { ${MODIFIERS} }`,
    settings: { checks: false },
    atMost: 2,
  },
  {
    name: "the same, arguments counted",
    byHand: WRAPPED_BY_HAND,
    funq: `${BASE} class Last extends Base { ${MODIFIERS} }`,
    atMost: 2,
  },
  {
    name: "the same, from a role",
    byHand: WRAPPED_BY_HAND,
    funq: `${BASE} role Role { ${MODIFIERS} } class Last extends mix(Base, Role) {}`,
    atMost: 2,
  },
];

// All are loaded and run before any is timed: the runtime's code is shared, as in a real program.
const contenders = [];
for (const { byHand, funq, settings } of workloads) {
  contenders.push({ byHand: await calling(byHand), funq: await calling(funq, settings) });
  contenders.at(-1).funq();
}

report(
  "Objects: time over hand-written code",
  workloads.map(({ name, atMost }, index) => {
    const { byHand, funq } = measure(contenders[index]);
    const perCall = 1e6 / CALLS;
    return {
      name,
      ratio: funq / byHand,
      atMost,
      "funq, ns": funq * perCall,
      "by hand, ns": byHand * perCall,
    };
  }),
);
