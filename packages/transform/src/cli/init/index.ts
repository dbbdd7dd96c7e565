/** `funq init`: sets a project up. */
import { userError } from "../../support/errors.ts";
import { readFlags } from "../arguments.ts";
import { ifSafe } from "./edit/values.ts";
import { MANIFEST, parseManifest, Project } from "./project.ts";
import { describeChange, describeManualStep } from "./report.ts";
import { setUpBabel } from "./steps/babel.ts";
import { setUpBun } from "./steps/bun.ts";
import { setUpBundlers } from "./steps/bundlers.ts";
import { setUpEditor } from "./steps/editor.ts";
import { setUpEslint } from "./steps/eslint.ts";
import { setUpJest } from "./steps/jest.ts";
import { tellLimits } from "./steps/limits.ts";
import { setUpMocha } from "./steps/mocha.ts";
import { setUpNest } from "./steps/nest.ts";
import { setUpNext } from "./steps/next.ts";
import { setUpPrettier } from "./steps/prettier.ts";
import { setUpScripts } from "./steps/scripts.ts";
import { setUpSettings } from "./steps/settings.ts";
import { setUpWebpack } from "./steps/webpack.ts";

const BUILD_STEPS = [
  setUpSettings,
  setUpBabel,
  setUpBundlers,
  setUpWebpack,
  setUpNext,
  setUpNest,
  setUpJest,
  setUpMocha,
  setUpBun,
  setUpScripts,
  tellLimits,
];

/** Only funq's syntax needs these. */
const SYNTAX_STEPS = [setUpEditor, setUpEslint, setUpPrettier];

function openProject(enforce: boolean): Project {
  const project = new Project(process.cwd(), enforce);
  if (!project.has(MANIFEST)) {
    throw userError(
      "path_missing",
      `There is no ${MANIFEST} here. Run funq init in a project's folder, or npm init first.`,
    );
  }
  if (!parseManifest(ifSafe(() => project.read(MANIFEST)))) {
    throw userError(
      "manifest_invalid",
      `${MANIFEST} is not a JSON object in UTF-8. Mend it, and run funq init again.`,
    );
  }
  return project;
}

export function init(args: string[]): number {
  const flags = readFlags("init", args, {
    enforce: { type: "boolean" },
    "dry-run": { type: "boolean" },
  });
  const { enforce = false, "dry-run": isDryRun = false } = flags;
  const project = openProject(enforce);
  for (const step of [...BUILD_STEPS, ...(enforce ? [] : SYNTAX_STEPS)]) {
    project.attempt("A part of the set-up", "See node_modules/funq/docs/hosts.md", () =>
      step(project),
    );
  }

  const changes = project.changes();
  if (!isDryRun) project.save();
  const { manualSteps, notes } = project;
  const paragraphs = [
    ...changes.map((change) => describeChange(change, isDryRun)),
    ...(changes.length > 0 ? [...notes].map((note) => `Note: ${note}`) : ["Nothing to change."]),
    ...manualSteps.map(describeManualStep),
  ];
  console.log(paragraphs.join("\n\n"));
  if (manualSteps.length === 0) return 0;
  const places = manualSteps.map(({ place }) => place).join(", ");
  throw userError("init_incomplete", `Not set up: ${places}. Make the edits that are shown above.`);
}
