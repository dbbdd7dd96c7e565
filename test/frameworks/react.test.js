import { frameworkProject, inBrowser, indexPage, recipe } from "./support.js";

const packages = ["vite", "react", "react-dom", "@vitejs/plugin-react"];

const body = (name) => `{
  const [count, setCount] = useState(0);
  return <button onClick={() => setCount(count + 1)}>${name} was {count}</button>;
}`;

/** Each way to write a component. The last is plain, and is enforced. */
const FORMS = `import { fun } from "funq";
  import "funq/enforce";
  import { memo, useState } from "react";
  interface Props { n: number }
  export const Expression = fun (props: Props) ${body("expression")};
  export const Arrow = fun (props: Props) => ${body("arrow")};
  export const Memo = memo(fun (props: Props) ${body("memo")});
  export fun Named(:n: number, ...) ${body("named")}
  fun Inner(props: Props): object ${body("inner")}
  const InnerArrow = fun (props: Props) => ${body("inner arrow")};
  export const Plain = ({ n }: Props) => ${body("plain")};
  export default fun Outer({ n }: Props) { return <><Inner n={n} /><InnerArrow n={n} /></>; }`;

const NAMES = ["expression", "arrow", "memo", "named", "inner", "inner arrow", "plain"];

const project = () =>
  frameworkProject(
    {
      ...recipe("React"),
      "index.html": indexPage("src/main.tsx"),
      "src/Forms.tsx": FORMS,
      "src/main.tsx": `import { createRoot } from "react-dom/client";
        import { Counter } from "./Counter";
        import Outer, { Arrow, Expression, Memo, Named, Plain } from "./Forms";
        const others = [Outer, Arrow, Expression, Memo, Named, Plain].map((Each, key) => <Each key={key} n={1} />);
        createRoot(document.querySelector("#app")).render(<><Counter label={location.hash ? 5 : "count"} />{others}</>);`,
    },
    packages,
  );

test("a built page passes good props, and refuses bad ones", () => {
  const { errors, warnings } = inBrowser(
    project(),
    "build",
    `await page.getByText("count is 0").click();
    await shows("count is 1");
    await Promise.all([page.waitForEvent("pageerror"), page.goto(page.url() + "?#bad")]);`,
  );
  expect(warnings).toBe("");
  expect(errors).toEqual([expect.stringMatching(/^Counter\([^]*string[^]*5/)]);
});

test("fast refresh keeps the state of each form of component, until its hooks change", () => {
  const { result, errors, loads, warnings } = inBrowser(
    project(),
    "serve",
    `const texts = () => page.locator("button").allTextContents();
    await shows("count is 0");
    for (const button of await page.locator("button").all()) await button.click();
    edit("src/Counter.tsx", " is ", " is now ");
    await page.getByText("count is now").waitFor();
    edit("src/Forms.tsx", / was /g, " has ");
    await page.getByText("plain has").waitFor();
    const kept = await texts();
    edit("src/Forms.tsx", /(const \\[count[^]*?) has /g, "useState(5); $1 got ");
    await page.getByText("plain got").waitFor();
    return { kept, reset: await texts() };`,
  );
  const sorted = (texts) => ["count is now 1", ...texts].sort();
  expect(result.kept.sort()).toEqual(sorted(NAMES.map((name) => `${name} has 1`)));
  expect(result.reset.sort()).toEqual(sorted(NAMES.map((name) => `${name} got 0`)));
  expect({ errors, loads, warnings }).toEqual({ errors: [], loads: 1, warnings: "" });
});
