// Draws a multi's analysis: a cell for each combination of types, coloured by the variant that runs.
import { element } from "./element.js";

const COLOURS = 8;

const colourOf = (variant) => `variant variant-${(variant - 1) % COLOURS}`;
const labelOf = ({ variant, conditional }) => `${variant}${conditional ? "?" : ""}`;

function cell({ types, viable, tied }) {
  const call = `(${types.join(", ")})`;
  if (viable.length === 0)
    return element("td", { className: "hole", title: `${call}: no match` }, "–");
  const ranking = viable.map((each) => `${labelOf(each)} at distance ${each.distance}`);
  const title = `${call}: ${ranking.join(", ")}`;
  if (tied.length > 0) return element("td", { className: "tie", title }, tied.join(" = "));
  // A conditional variant may refuse, and then the next one is tried.
  const tried = viable.slice(0, viable.findIndex((each) => !each.conditional) + 1 || undefined);
  const parts = tried.map((each) =>
    element("span", { className: colourOf(each.variant) }, labelOf(each)),
  );
  return element("td", { title }, element("div", {}, ...parts));
}

function groups(items, keyOf) {
  const found = new Map();
  for (const item of items) found.set(keyOf(item), [...(found.get(keyOf(item)) ?? []), item]);
  return [...found];
}

/** The last argument runs along the top, and those before it down the side. */
function table(count, cases) {
  const rows = groups(cases, ({ types }) => types.slice(0, -1).join(", "));
  const side = (text) => (count > 1 ? [element("th", { scope: "row" }, text)] : []);
  const top = rows[0][1].map(({ types }) =>
    element("th", { scope: "col" }, types.at(-1) ?? "no arguments"),
  );
  const body = rows.map(([first, row]) => element("tr", {}, ...side(first), ...row.map(cell)));
  const drawn = element("table", {}, element("tr", {}, ...side(""), ...top), ...body);
  return element("div", { className: "scroller" }, drawn);
}

function legend({ name, lines, cases }, variants, showLine) {
  const entry = (className, sign, text) =>
    element("li", {}, element("span", { className }, sign), text);
  const own = variants.filter((each) => each.name === name);
  const entries = lines.map((line, index) => {
    const text = own[index]?.text ?? "added at run time";
    const link = element("button", { onclick: () => showLine(line), disabled: !own[index] }, text);
    return entry(colourOf(index + 1), String(index + 1), link);
  });
  const signs = [
    [({ tied }) => tied.length > 0, "tie", "=", "ambiguous: the call throws"],
    [({ viable }) => viable.length === 0, "hole", "–", "no variant matches"],
    [
      ({ viable }) => viable[0]?.conditional,
      "hole",
      "?",
      "only for some values; else the next is tried",
    ],
  ].flatMap(([occurs, ...parts]) => (cases.some(occurs) ? [entry(...parts)] : []));
  return element("ul", {}, ...entries, ...signs);
}

export function drawGrid(grid, variants, showLine) {
  const caption = element(
    "figcaption",
    {},
    "Which variant of ",
    element("code", {}, grid.name),
    " runs",
  );
  if (grid.problem) return element("figure", {}, caption, element("p", {}, grid.problem));
  const tables = groups(grid.cases, ({ types }) => types.length).map((group) => table(...group));
  return element("figure", {}, caption, ...tables, legend(grid, variants, showLine));
}
