// «…» is what funq init adds, and ‹…› what it removes.
import { expectEdits, expectLeft, init } from "./support.js";

const RULE = '"*.{ts,tsx,js,jsx}": { condition: { not: "foreign" }, loaders: ["funq/loader"] }';

const pushed = (config) => `${config}.module.rules.push({
      test: /\\.[cm]?[jt]sx?$/,
      exclude: /node_modules/,
      enforce: "pre",
      loader: "funq/loader",
    });`;

const WEBPACK = `  webpack: (config) => {
    ${pushed("config")}
    return config;
  },`;

const next = (version, build = "next build") => ({
  "package.json": { scripts: { build }, dependencies: { next: version } },
});

describe("Next", () => {
  test("its template gets both rules, and funq's check in place of its own", async () => {
    const config = `const nextConfig: NextConfig = {
  /* options */«
  turbopack: {
    rules: {
      ${RULE},
    },
  },
${WEBPACK}
  typescript: {
    ignoreBuildErrors: true,
  },»
};

export default nextConfig;`;
    const { manifest } = await expectEdits(
      { "next.config.ts": config },
      { ...next("16.0.0"), "tsconfig.json": {} },
    );
    expect(manifest.scripts.build).toBe("next typegen && funq check && next build");
  });

  test("the rules join the project's own, inside Next's plugins", () =>
    expectEdits({
      "next.config.js": `const config = {
  turbopack: { rules: { "*.svg": svg«, ${RULE}» } },
  webpack(own, { dev }) {
    «${pushed("own")}
    »// Icons
    own.resolve.alias.a = "b";
    return own;
  },
};
module.exports = withSentryConfig(withIntl()(config), { silent: true });`,
    }));

  test("Next 15 gets the rule for webpack alone", () =>
    expectEdits({ "next.config.mjs": `«export default {\n${WEBPACK}\n};\n»` }, next("^15.1.0")));

  test.each([
    ["with --enforce", "{}", ["--enforce"]],
    ["if it was off", "{ typescript: { ignoreBuildErrors: true } }", []],
  ])("the type check stays as it is %s", async (_, config, flags) => {
    const files = {
      ...next("16.0.0"),
      "tsconfig.json": {},
      "next.config.js": `export default ${config};`,
    };
    const result = await init(files, ...flags);
    expect(result.manifest.scripts.build).toBe("next build");
    expect(result.files["next.config.js"]).toContain(RULE);
    expect(result.files["next.config.js"].includes("ignoreBuildErrors")).toBe(flags.length === 0);
  });

  test.each([
    ["export default load();", next("16.0.0"), "Only running line 1"],
    ["export default { webpack: (config) => config };", next("16.0.0"), "what its webpack does"],
    [
      'export default { turbopack: { rules: { "*.{ts,tsx,js,jsx}": a } } };',
      next("16.0.0"),
      "It has a rule",
    ],
    ["export default {};", next("15.5.0", "next build --turbopack"), "needs Next 16"],
  ])("%s is left", (text, files, reason) =>
    expectLeft("next.config.js", { ...files, "next.config.js": text }, reason, RULE),
  );
});

describe("Nest with webpack", () => {
  const nest = {
    "package.json": { scripts: { build: "nest build", start: "nest start" } },
    "nest-cli.json": { compilerOptions: { webpack: true } },
  };

  test("keeps its commands, and gets a config", async () => {
    const { manifest, files } = await init(nest);
    expect(manifest.scripts).toEqual({ build: "funq check && nest build", start: "nest start" });
    expect(files["webpack.config.js"]).toContain("funq.webpack(),");
  });

  test("has its own config left", () =>
    expectLeft(
      "webpack.config.js",
      { ...nest, "webpack.config.js": "module.exports = {};" },
      "TsChecker",
    ));
});
