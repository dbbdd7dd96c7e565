// Which folders of the source may import which, as ESLint's `no-restricted-imports`.
import { readdirSync } from "node:fs";
import { posix } from "node:path";

const RULE = ["dispatch/model.ts", "hierarchy", "signatures", "types"];
const ANALYSES = ["analyze/modules", "analyze/types", "analyze/dispatch", "analyze/validate"];

/** For each package: what all of it may import, and what each part may besides. */
const PACKAGES = {
  runtime: {
    open: ["state.ts", "errors.ts", "messages"],
    parts: {
      messages: ["types/model.ts"],
      types: [],
      signatures: ["types", "info"],
      info: ["types", "signatures"],
      quotes: ["types"],
      view: ["types"],
      hierarchy: ["types"],
      objects: ["hierarchy", "types", "info"],
      "dispatch/model.ts": ["hierarchy", "signatures", "types"],
      "dispatch/rule": RULE,
      "dispatch/call": [...RULE, "dispatch/rule"],
      "dispatch/cache": [...RULE, "dispatch/rule", "dispatch/call", "info"],
      "dispatch/api": [...RULE, "dispatch/rule", "dispatch/call", "dispatch/cache", "info"],
    },
  },
  transform: {
    open: ["support"],
    parts: {
      support: [],
      ...Object.fromEntries(ANALYSES.map((part, at) => [part, ANALYSES.slice(0, at)])),
      analyze: [],
      lower: ["analyze"],
      pipeline: ["analyze", "lower"],
      typescript: ["analyze"],
      hosts: ["pipeline", "typescript/declarations.ts"],
      cli: ["hosts", "pipeline", "typescript"],
    },
  },
};

const isIn = (path, part) => path === part || path.startsWith(part + "/");

function mayImport(name, from, to) {
  if (name === "parser") {
    const [tool] = /^tools\/\w+/.exec(to) ?? [];
    return !tool || isIn(from, tool) || (tool === "tools/common" && isIn(from, "tools"));
  }
  const { open, parts } = PACKAGES[name];
  const own = Object.keys(parts).find((part) => isIn(from, part));
  // The entries of a package may import all of it.
  return !own || [own, ...open, ...parts[own]].some((part) => isIn(to, part));
}

function rulesFor(name) {
  const root = `packages/${name}/src`;
  const files = readdirSync(new URL(`../${root}`, import.meta.url), { recursive: true })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => path.endsWith(".ts"));
  const patterns = [
    name === "runtime"
      ? { regex: "^[^.]|/src/", message: "The runtime has no dependencies." }
      : {
          regex: "/src/(?!internal\\.ts$)",
          message: "Use @funq/parser, or the runtime's internal.ts.",
        },
  ];
  return files.map((from) => {
    const paths = files
      .filter((to) => !mayImport(name, from, to))
      .map((to) => ({
        name: posix.relative(posix.dirname(from), to).replace(/^(?!\.)/, "./"),
        message: "That goes against the flow. See docs/architecture.md.",
      }));
    if (name === "transform" && isIn(from, "lower")) {
      const message = "Lowering raises no user error: that is for analyze/validate.";
      paths.push({ name: "@funq/parser", importNames: ["compileError"], message });
    }
    return {
      files: [`${root}/${from}`],
      rules: { "no-restricted-imports": ["error", { paths, patterns }] },
    };
  });
}

export const importRules = ["runtime", "parser", "transform"].flatMap(rulesFor);
