/** One run of the checker over views, with its findings brought back to the user's files. */
import { existsSync } from "node:fs";
import { dirname, join } from "node:path";
import { readText } from "../../support/read-source.ts";
import { ERROR_CODE, placeOf, userMessage, type ViewError } from "../view/mapping.ts";
import type { Compiler, CompilerFactory, Configuration } from "./compiler.ts";
import type { Finding, Options, Program } from "./compiler.ts";
import { absolute, checkerName, createDisk, isGateway, realName } from "./disk.ts";
import type { Inputs } from "./inputs.ts";
import { createStoringWorkspace } from "./stored-views.ts";

export interface Session {
  compiler: Compiler;
  inputs: Inputs | undefined;
  /** Its findings are at the user's positions, and those of `syntax` and `types` include funq's own. */
  createProgram(configuration: Configuration, overrides: Options): Program;
  format(findings: Finding[], pretty: boolean): string;
}

export interface SessionOptions {
  forDeclarations?: boolean;
  inputs?: Inputs;
}

export function findConfig(folder: string): string | undefined {
  const found = ["tsconfig.json", "jsconfig.json"]
    .map((name) => join(folder, name))
    .find(existsSync);
  return found ?? (dirname(folder) === folder ? undefined : findConfig(dirname(folder)));
}

const toFinding = (file: string, error: ViewError, category = 1): Finding => ({
  ...error,
  file,
  code: ERROR_CODE,
  category,
  related: [],
});

/** In tsc's order, and each once. */
export function sorted(findings: Finding[]): Finding[] {
  const key = ({ file, start, code, message }: Finding): string =>
    [file, start, code, message].join();
  const byFile = ({ file: a = "" }: Finding, { file: b = "" }: Finding): number =>
    +(a > b) - +(a < b);
  return [...new Map(findings.map((each) => [key(each), each])).values()].sort(
    (a, b) => byFile(a, b) || a.start - b.start,
  );
}

export function withSession<T>(
  createCompiler: CompilerFactory,
  options: SessionOptions,
  use: (session: Session) => T,
): T {
  const session = openSession(createCompiler, options);
  try {
    return use(session);
  } finally {
    session.compiler.close();
  }
}

function openSession(
  createCompiler: CompilerFactory,
  { forDeclarations = false, inputs }: SessionOptions,
): Session {
  const workspace = createStoringWorkspace();
  const disk = createDisk(
    workspace,
    (file) => ({
      forDeclarations,
      needsCopies: forDeclarations && !compiler.declaresBySymbol(file),
    }),
    inputs,
  );
  const compiler: Compiler = createCompiler(disk);

  function located(finding: Finding): Finding[] {
    const { file, code } = finding;
    const view = file === undefined ? undefined : disk.views.get(file);
    const place = view ? placeOf(view, finding, code) : finding;
    if (!place || (file && isGateway(file))) return [];
    const { start, end } = place;
    const related = finding.related.flatMap(located);
    return [
      {
        ...finding,
        file: file && realName(file),
        start,
        end,
        related,
        message: userMessage(finding.message),
      },
    ];
  }

  function ownFindings(kind: "errors" | "mistakes" | "warnings"): Finding[] {
    return [...disk.views].flatMap(([file, view]) =>
      view[kind].map((error) => toFinding(realName(file), error, kind === "warnings" ? 0 : 1)),
    );
  }

  /** Where funq's parser has spoken, what TypeScript makes of the same text adds nothing. */
  function withOwnErrors(findings: Finding[]): Finding[] {
    const own = ownFindings("errors");
    for (const file of new Set(findings.map((each) => each.file))) {
      if (!file || disk.views.has(checkerName(file))) continue;
      const error = workspace.missingImport(file, readText(file) ?? "");
      if (error) own.push(toFinding(file, error));
    }
    return [...own, ...findings.filter(({ file }) => !own.some((each) => each.file === file))];
  }

  return {
    compiler,
    inputs,
    createProgram(configuration, overrides) {
      disk.views.clear();
      const program = compiler.createProgram(configuration, overrides);
      return {
        findings(stage) {
          const findings = program.findings(stage).flatMap(located);
          if (stage === "types")
            findings.push(...ownFindings("mistakes"), ...ownFindings("warnings"));
          return sorted(stage === "syntax" ? withOwnErrors(findings) : findings);
        },
        declarationsOf(file) {
          const { text, findings } = program.declarationsOf(checkerName(absolute(file)));
          return { text, findings: findings.flatMap(located) };
        },
      };
    },
    format: (findings, pretty) => compiler.format(findings, (file) => readText(file) ?? "", pretty),
  };
}
