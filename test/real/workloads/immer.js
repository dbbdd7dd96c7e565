// Uses of immer that its types allow. Each gives plain data.

export function misuse({ freeze }) {
  freeze({}, "deep");
}

function messageOf(action) {
  try {
    action();
  } catch (error) {
    return error.message;
  }
}

const shop = () => ({
  owner: { name: "Ada", address: { city: "London" } },
  items: [
    { id: 1, tags: ["a"], stock: 3 },
    { id: 2, tags: [], stock: 0 },
    { id: 3, tags: ["b", "c"], stock: 7 },
  ],
  prices: new Map([
    [1, { cents: 100 }],
    [2, { cents: 250 }],
  ]),
  offers: new Set([{ id: 1 }, "clearance"]),
  opened: new Date(0),
  closed: null,
});

const RECIPES = {
  nothing() {},
  "set a nested key": (draft) => void (draft.owner.address.city = "Paris"),
  "set the same value": (draft) => void (draft.owner.name = "Ada"),
  "add and delete keys"(draft) {
    draft.owner.age = undefined;
    delete draft.owner.address;
    delete draft.absent;
  },
  "move a draft"(draft) {
    draft.featured = { item: draft.items[0] };
    draft.items[0].stock--;
  },
  "push and pop": (draft) => void draft.items.push({ ...draft.items.pop(), id: 4 }, { id: 5 }),
  "shift and unshift": (draft) => void draft.items.unshift(draft.items.shift(), { id: 0 }),
  splice: (draft) => void draft.items.splice(1, 1, { id: 8 }, { id: 9 }),
  sort: (draft) => void draft.items.sort((a, b) => b.stock - a.stock),
  reverse: (draft) => void draft.items.reverse(),
  truncate: (draft) => void (draft.items.length = 1),
  filter: (draft) => void (draft.items = draft.items.filter((item) => item.stock > 0)),
  find: (draft) => void draft.items.find((item) => item.id === 2).tags.push("new"),
  "slice and concat": (draft) => void (draft.items = draft.items.slice(1).concat([{ id: 6 }])),
  "read an array"(draft) {
    const { items } = draft;
    draft.facts = [
      items.findIndex((item) => item.id === 3),
      items.some((item) => !item.stock),
      items.every((item) => item.id),
      items[2].tags.includes("c"),
      items[2].tags.join("+"),
      items.map((item) => item.id),
    ];
  },
  reflect(draft) {
    draft.facts = [
      Object.keys(draft.owner),
      "name" in draft.owner,
      Object.getOwnPropertyDescriptor(draft.owner, "name"),
      JSON.stringify(draft.items),
    ];
  },
  "change a map"(draft) {
    draft.prices.get(1).cents++;
    draft.prices.set(3, { cents: 5 }).delete(2);
  },
  "iterate a map"(draft) {
    draft.prices.forEach((price, id) => (price.cents += id));
    for (const price of draft.prices.values()) price.cents *= 2;
    draft.facts = [
      [...draft.prices.keys()],
      [...draft.prices].length,
      draft.prices.size,
      draft.prices.has(2),
    ];
  },
  "change a set": (draft) => void draft.offers.add({ id: 2 }).delete("clearance"),
  "iterate a set"(draft) {
    draft.offers.forEach((offer) => typeof offer === "object" && offer.id++);
    draft.facts = [
      [...draft.offers.entries()].length,
      draft.offers.size,
      draft.offers.has("clearance"),
    ];
  },
  clear(draft) {
    draft.prices.clear();
    draft.offers.clear();
  },
  replace: (draft) => ({ owner: draft.owner }),
};

function recipeScenarios({ produceWithPatches, applyPatches }, suffix) {
  const scenario = (recipe) => () => {
    const base = shop();
    const [next, patches, inverse] = produceWithPatches(base, recipe);
    const shared = Object.keys(base).filter((key) => base[key] === next[key]);
    return {
      base,
      next,
      shared,
      patches,
      inverse,
      frozen: Object.isFrozen(next),
      redone: applyPatches(shop(), patches),
      undone: applyPatches(next, inverse),
    };
  };
  return Object.fromEntries(
    Object.entries(RECIPES).map(([title, recipe]) => [title + suffix, scenario(recipe)]),
  );
}

export function scenarios(immer) {
  const { produce, current, original, isDraft, isDraftable, createDraft, finishDraft, Immer } =
    immer;
  immer.enablePatches();
  immer.enableMapSet();
  return {
    ...recipeScenarios(immer, ""),
    curried() {
      const add = produce((draft, step, times) => void (draft.count += step * times), { count: 0 });
      return [add(undefined, 2, 3), add({ count: 1 }, 1, 1)];
    },
    "primitives and nothing": () => [
      produce(1, (n) => n + 1),
      produce(null, () => "a"),
      produce({}, () => immer.nothing),
    ],
    "collections at the root": () => [
      produce([1], (draft) => void draft.push(2)),
      produce(new Map(), (draft) => void draft.set("a", [1])),
      produce(new Set([1]), (draft) => void draft.add(2)),
    ],
    "nested producers": () =>
      produce(shop(), (draft) => {
        draft.owner = produce(draft.owner, (owner) => void (owner.address.city = "Rome"));
        draft.items[0].stock = 0;
      }),
    "a patch listener"() {
      const heard = [];
      produce(shop(), RECIPES.splice, (...patches) => heard.push(patches));
      return heard;
    },
    "patches on a draft": () =>
      produce(
        shop(),
        (draft) =>
          void immer.applyPatches(draft, [
            { op: "add", path: ["items", "-"], value: { id: 4 } },
            { op: "remove", path: ["prices", 1] },
          ]),
      ),
    "current and original"() {
      const draft = createDraft(shop());
      RECIPES["change a map"](draft);
      RECIPES["change a set"](draft);
      const seen = [
        current(draft),
        original(draft.items),
        isDraft(draft.owner),
        isDraft(draft.opened),
      ];
      RECIPES.sort(draft);
      const patches = [];
      return [seen, finishDraft(draft, (forward) => patches.push(...forward)), patches];
    },
    classes() {
      class Clock {
        [immer.immerable] = true;
        hour = 1;
        get next() {
          return this.hour + 1;
        }
        set next(hour) {
          this.hour = hour - 1;
        }
      }
      const later = produce(new Clock(), (draft) => void (draft.next += 5));
      return [
        later instanceof Clock,
        later.hour,
        [new Clock(), new Date(), [], 1, null].map((each) => isDraftable(each)),
      ];
    },
    "symbols and bare objects"() {
      const key = Symbol.for("key");
      return produce(
        Object.assign(Object.create(null), { [key]: { n: 1 } }),
        (draft) => void draft[key].n++,
      );
    },
    freeze: () => [false, true].map((deep) => Object.isFrozen(immer.freeze(shop(), deep).items[0])),
    options: () =>
      [
        { autoFreeze: false },
        { useStrictShallowCopy: true },
        { useStrictShallowCopy: "class_only" },
        { useStrictIteration: true },
      ].map((options) => {
        const next = new Immer(options).produce(shop(), RECIPES["move a draft"]);
        return [next, Object.isFrozen(next)];
      }),
    errors: () =>
      [
        () => produce({ a: 1 }, (draft) => ({ a: draft.a++ })),
        () => produce({}, (draft) => void Object.defineProperty(draft, "a", { value: 1 })),
        () => produce({}, (draft) => void Object.setPrototypeOf(draft, null)),
        () => produce({}, () => JSON.parse("{")),
        () => produce(shop(), RECIPES.clear).prices.set(1, 1),
        () => immer.applyPatches({}, [{ op: "add", path: ["a", "b"], value: 1 }]),
      ].map(messageOf),
    "a long history"() {
      let state = { rows: [] };
      const undo = [];
      for (let step = 0; step < 200; step++) {
        state = produce(
          state,
          ({ rows }) => {
            if (step % 5 === 4) rows.splice(step % rows.length, 1);
            else rows.push({ step, seen: 0 });
            rows[(step * 7) % rows.length].seen++;
          },
          (_, inverse) => undo.unshift(...inverse),
        );
      }
      return [state, immer.applyPatches(state, undo)];
    },
    // The plugin cannot be switched off again, so these come last.
    "switch on the array methods": () => immer.enableArrayMethods(),
    ...recipeScenarios(immer, ", with the array methods"),
  };
}
