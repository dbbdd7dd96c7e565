/**
 * Nest's command has no way in ahead of tsc or SWC, so funq's own commands take its place in the
 * scripts. Where it builds with webpack or Rspack, those get the plugin.
 */
import { posix } from "node:path";
import { UnsafeEdit } from "../edit/unsafe.ts";
import { hasPlugin } from "../plugins.ts";
import { parseManifest, type Project } from "../project.ts";
import { checkBefore, rewriteScripts } from "../scripts/rewrite.ts";
import { REGISTER } from "../scripts/runners.ts";
import { hasFlag, optionOf, type Command } from "../scripts/shell.ts";
import { buildCommand, quoted } from "../scripts/tsc.ts";
import { readTsconfig, TSCONFIG } from "../tsconfig.ts";

/** The part of nest-cli.json that is used. */
interface NestConfig {
  sourceRoot?: string;
  entryFile?: string;
  compilerOptions?: {
    builder?: string | { type: string; options?: { configPath?: string } };
    webpack?: boolean;
    webpackConfigPath?: string;
    tsConfigPath?: string;
    plugins?: unknown[];
  };
}

const CONFIG = "nest-cli.json";
const ADVICE = `Build with \`funq check && funq build src -o dist\`, and start with \`node ${REGISTER} src/main.ts\`.`;
const KNOWN_ARGUMENT = /^(build|start|-[wd]|--watch|--debug|--preserveWatchOutput)$/;

function configOf(project: Project): NestConfig {
  const config = parseManifest(project.read(CONFIG) ?? "{}") as NestConfig | undefined;
  if (!config) throw new UnsafeEdit(`${CONFIG} is not plain JSON.`);
  if (config.compilerOptions?.plugins?.length) {
    throw new UnsafeEdit(
      `The plugins in ${CONFIG} need tsc to read the sources, which it cannot do behind funq.`,
    );
  }
  return config;
}

function bundlerOf(
  { compilerOptions: options = {} }: NestConfig,
  command: Command,
): string | undefined {
  const { builder } = options;
  const configured = options.webpack
    ? "webpack"
    : typeof builder === "object"
      ? builder.type
      : builder;
  const name = hasFlag(command, "--webpack")
    ? "webpack"
    : (optionOf(command, "--builder", "-b") ?? configured);
  return name === "webpack" || name === "rspack" ? name : undefined;
}

/** Nest's own type checker is among the plugins that it passes. */
function bundlerConfig(bundler: string, isModule: boolean): string {
  const head = isModule
    ? 'import funq from "funq/unplugin";\n\nexport default'
    : 'const funq = require("funq/unplugin");\n\nmodule.exports =';
  return `${head} (options) => ({
  ...options,
  plugins: [
    funq.${bundler}(),
    ...options.plugins.filter((plugin) => !plugin.constructor.name.includes("TsChecker")),
  ],
});
`;
}

function setUpBundler(
  project: Project,
  { compilerOptions = {} }: NestConfig,
  bundler: string,
  command: Command,
): void {
  const { builder, webpackConfigPath } = compilerOptions;
  const configured =
    webpackConfigPath ?? (typeof builder === "object" ? builder.options?.configPath : undefined);
  const name = posix.normalize(
    optionOf(command, `--${bundler}Path`) ?? configured ?? `${bundler}.config.js`,
  );
  const text = bundlerConfig(bundler, project.manifest.type === "module");
  project.attempt(name, text, () => {
    if (!project.has(name)) project.write(name, text);
    else if (!hasPlugin(project.open(name)))
      throw new UnsafeEdit("It has to drop Nest's type checker as well.");
  });
}

function replaceNest(project: Project, config: NestConfig, command: Command): string {
  const unknown = command.args.find(({ value }) => !KNOWN_ARGUMENT.test(value));
  if (unknown) throw new UnsafeEdit(`funq has nothing like Nest's ${unknown.text}.`);
  project.notes.add("nest build and nest start do not go through funq. Use the scripts, which do.");
  const watch = hasFlag(command, "--watch", "-w");
  if (command.args[0]?.value === "build") {
    const usual = project.has("tsconfig.build.json") ? "tsconfig.build.json" : TSCONFIG;
    return buildCommand(
      project,
      readTsconfig(project, config.compilerOptions?.tsConfigPath ?? usual),
      { watch },
    );
  }
  const entry = posix.join(config.sourceRoot ?? "src", `${config.entryFile ?? "main"}.ts`);
  const flags = [hasFlag(command, "--debug", "-d") && "--inspect", watch && "--watch"].filter(
    Boolean,
  );
  return ["node", ...flags, REGISTER, quoted(entry)].join(" ");
}

export function setUpNest(project: Project): void {
  const runs = ({ tool, args }: Command, ...actions: string[]): boolean =>
    tool === "nest" && actions.includes(args[0]?.value ?? "");
  let bundles = false;
  rewriteScripts(project, ADVICE, (command) => {
    if (!runs(command, "build", "start")) return undefined;
    const config = configOf(project);
    const bundler = bundlerOf(config, command);
    if (!bundler) return replaceNest(project, config, command);
    bundles = true;
    setUpBundler(project, config, bundler, command);
  });
  if (bundles) checkBefore(project, "funq check", (command) => runs(command, "build"));
}
