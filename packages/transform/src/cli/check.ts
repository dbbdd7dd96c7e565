/** `funq check`: what `tsc --noEmit` and `tsc -b` report, over the type view. */
import { loadCompiler, type Finding } from "../typescript/check/compiler.ts";
import { withSession, type Session } from "../typescript/check/session.ts";
import { checkOnce, EXIT, type Job } from "./check/once.ts";
import { isPretty, summaryOf } from "./check/report.ts";
import { folderOf, locateConfigs, readRequest, type Request } from "./check/request.ts";

/** Undefined, once it has said why, if the check cannot start. */
function prepare(session: Session, request: Request): Job | undefined {
  const { compiler } = session;
  const refuse = (errors: Finding[]): undefined =>
    void process.stdout.write(session.format(errors, isPretty(request)));

  const command = compiler.parseCommandLine(request.rest);
  if (command.errors.length > 0) return refuse(command.errors);
  // A file of arguments, `@name`, may have it.
  const { project = request.project, ...options } = command.options;
  const configs = locateConfigs(
    { ...request, project: project as string | undefined },
    command.fileNames,
    compiler.isNative,
  );
  if (!Array.isArray(configs)) return refuse([configs]);
  return { request, command: { ...command, options }, configs };
}

function checkAndSummarise(session: Session, job: Job): number {
  const { errors, exitCode, pretty } = checkOnce(session, job);
  if (pretty && exitCode === EXIT.faulty) {
    process.stdout.write(summaryOf(errors, session.compiler.isNative, !!job.request.build));
  }
  return exitCode;
}

export async function check(args: string[]): Promise<number> {
  const request = readRequest(args);
  const createCompiler = await loadCompiler(request.typescript, "funq check", folderOf(request));
  if (request.watch) {
    const { watchAndCheck } = await import("./check/watch.ts");
    const job = withSession(createCompiler, {}, (session) => prepare(session, request));
    return job ? watchAndCheck(createCompiler, job) : EXIT.notStarted;
  }
  return withSession(createCompiler, {}, (session) => {
    const job = prepare(session, request);
    return job ? checkAndSummarise(session, job) : EXIT.notStarted;
  });
}
