/** Keeps views on disk, since making them is most of what `funq check` adds to tsc's time. */
import { mayUseFunq } from "@funq/parser";
import type { SourceFile } from "../../analyze/modules/source-file.ts";
import { CacheSlot, sha } from "../../support/disk-cache.ts";
import { RecentScans } from "../../support/folders.ts";
import type { Span, TypeView } from "../view/mapping.ts";
import { createWorkspace, type Workspace } from "../view/workspace.ts";
import { createViewInputs, type Question } from "./view-inputs.ts";

interface Stored {
  answers: [Question, string][];
  /** Absent for a file that TypeScript can read as it is. */
  view?: Omit<TypeView, "spans"> & { spans: string };
}

/** Spans are most of a view, and are needed only where there is a finding. */
function restored({ spans: json, ...rest }: NonNullable<Stored["view"]>, source: string): TypeView {
  let spans: Span[] | undefined;
  return {
    ...rest,
    source,
    get spans() {
      return (spans ??= JSON.parse(json) as Span[]);
    },
  };
}

const stored = (view: TypeView): Stored["view"] => ({
  ...view,
  source: "",
  spans: JSON.stringify(view.spans),
});

export function createStoringWorkspace(): Workspace {
  const inputs = createViewInputs();
  /** What the view that is being made has read so far. */
  let opened = new Set<string>();
  let usesAmbient = false;

  class NotedScans extends RecentScans<SourceFile[]> {
    override get(key: string, scan: () => [SourceFile[], number]): SourceFile[] {
      const outer = opened;
      // This scan opens every file of the project, and only those that it gives have a say.
      if (key.startsWith("project ")) opened = new Set();
      const files = super.get(key, scan);
      opened = outer;
      for (const { filename } of files) opened.add(filename);
      usesAmbient = true;
      return files;
    }
  }

  const workspace = createWorkspace(
    (path) => {
      opened.add(path);
      return inputs.textOf(path);
    },
    { ambientFiles: new NotedScans(), onDependency: (path) => opened.add(path) },
  );

  return {
    missingImport: workspace.missingImport,
    viewOf(filename, source, purpose) {
      const project = inputs.projectOf(filename);
      if (!project || !mayUseFunq(source, project)) {
        return workspace.viewOf(filename, source, purpose);
      }
      const name = `view ${JSON.stringify(purpose)} ${filename}`;
      const slot = new CacheSlot<Stored>(project.root, name, sha(source));
      const known = slot.read();
      if (known?.answers.every(([question, answer]) => inputs.answer(question) === answer)) {
        return known.view && restored(known.view, source);
      }

      opened = new Set([filename]);
      usesAmbient = false;
      const view = workspace.viewOf(filename, source, purpose);
      if (!slot.isOn || view?.errors.length) return view;
      const questions = [...opened].map((path): Question => `file ${path}`);
      if (usesAmbient) questions.push(`ambient ${project.root}`);
      const answers = questions.map((question) => [question, inputs.answer(question)] as const);
      if (answers.every(([, answer]) => answer !== undefined)) {
        slot.write({ answers: answers as Stored["answers"], view: view && stored(view) });
      }
      return view;
    },
  };
}
