import isBelow from "semver/functions/lt.js";
import type { PublishedChoice } from "../bundler-choice.ts";
import type { Project } from "../project.ts";
import type { BundlerConfig } from "./config.ts";
import { ConfigFile, isClassic, stylesheetOf } from "./rollup-family.ts";
import { settingsOf, type Settings } from "./settings.ts";
import { Code, unlessEmpty } from "./source-text.ts";
import { URL_OF_FILE } from "./survey.ts";

/** Each official plugin's range, then the ranges for a Rollup that is older than some version. */
const RANGES = {
  alias: ["^5.1.1"],
  "node-resolve": ["^16.0.0", ["2.78.0", "^11.2.1"]],
  commonjs: ["^29.0.0", ["2.38.3", "^11.1.0"], ["2.68.0", "^21.1.0"]],
  json: ["^6.1.0"],
  replace: ["^6.0.0"],
  sucrase: ["^5.0.0", ["2.53.1", "^3.1.0"]],
  terser: ["^1.0.0"],
  url: ["^8.0.0"],
} as const satisfies Record<string, readonly [string, ...[below: string, range: string][]]>;

const LANGUAGES = [
  { extensions: [".ts", ".mts", ".cts"], transforms: ["typescript"] },
  { extensions: [".tsx"], transforms: ["typescript", "jsx"] },
  { extensions: [".jsx"], transforms: ["jsx"] },
];

const COMMONJS = /\brequire\s*\(|\bmodule\.exports\b|(?<![\w$.])exports(?:\.\w|\[|,)/;

type CallPlugin = (name: keyof typeof RANGES, options?: object) => Code;

/** Rollup itself reads only ES modules, by their paths. Everything else is a plugin's work. */
export function rollupConfig({ version }: PublishedChoice, project: Project): BundlerConfig {
  const settings = settingsOf(project);
  const { options, sources, format } = settings;
  const { usesPackages, extensions, assets } = sources;
  const file = new ConfigFile();
  const plugin: CallPlugin = (name, given) => {
    const [newest, ...older] = RANGES[name];
    const range = older.find(([below]) => version !== undefined && isBelow(version, below))?.[1] ?? newest;
    return file.plugin(
      name === "node-resolve" ? "nodeResolve" : name,
      [`@rollup/plugin-${name}`, range],
      given,
    );
  };

  const aliases = options.resolve.alias.filter(({ name, targets }) => !name.includes("*") && targets[0]);
  const entries = aliases.map(({ name, exact, targets }) => ({
    find: exact ? new Code(String(new RegExp(`^${name.replace(/[$()*+.?[\\\]^{|}]/g, "\\$&")}$`))) : name,
    replacement: file.aliasTarget(String(targets[0])),
  }));
  const values = Object.entries(options.define).filter(([name]) => usesPackages || sources.mentions(name));
  const hasCommonJs = extensions.has(".cjs") || sources.mentions(COMMONJS);
  const { publicPath } = options.output;

  const plugins = [
    entries.length > 0 && plugin("alias", { entries }),
    (usesPackages || sources.hasLooseRequests) && plugin("node-resolve", resolveOptions(settings)),
    ...languagePlugins(settings, plugin),
    values.length > 0 && plugin("replace", { preventAssignment: true, values: Object.fromEntries(values) }),
    (usesPackages || hasCommonJs) &&
      plugin("commonjs", { transformMixedEsModules: hasCommonJs || undefined }),
    (usesPackages || extensions.has(".json")) && plugin("json"),
    extensions.has(".css") &&
      file.plugin("css", ["rollup-plugin-css-only", "^4.5.0"], { output: stylesheetOf(settings) }),
    assets.length > 0 &&
      plugin("url", {
        include: globsOf(assets),
        limit: 0,
        publicPath: publicPath === "auto" ? undefined : publicPath,
      }),
    options.optimization.minimize && plugin("terser"),
  ].filter(Boolean);

  const output = { inlineDynamicImports: isClassic(format) || undefined };
  const dropped = [
    ...settings.dropped("Rollup", ["output.publicPath", "optimization.sideEffects"]),
    ...options.resolve.alias
      .filter((alias) => !aliases.includes(alias))
      .map(({ name }) => `resolve.alias: "${name}" has no like in @rollup/plugin-alias.`),
    ...(sources.mentions(URL_OF_FILE) ? ["new URL(): Rollup does not emit the file that it names."] : []),
  ];
  return file.finish("rollup.config.mjs", settings, { output, plugins: unlessEmpty(plugins) }, dropped);
}

function resolveOptions({ options, sources, isSet }: Settings): object {
  const { extensions, mainFields, conditionNames } = options.resolve;
  const isCompiled = LANGUAGES.some((language) =>
    language.extensions.some((one) => sources.extensions.has(one)),
  );
  const isNode = options.target === "node";
  return {
    browser: !isNode || undefined,
    preferBuiltins: isNode,
    extensions:
      isSet("resolve.extensions") || isCompiled || sources.extensions.has(".cjs") ? extensions : undefined,
    mainFields: isSet("resolve.mainFields") ? mainFields : undefined,
    exportConditions: isSet("resolve.conditionNames")
      ? conditionNames
      : conditionNames.filter((name) => !["webpack", "module"].includes(name)),
  };
}

/** One call for each language, since `<T>value` is a cast in TypeScript and a tag in JSX. */
function languagePlugins({ sources }: Settings, plugin: CallPlugin): Code[] {
  const { classicJsx } = sources;
  const jsx = classicJsx
    ? { jsxPragma: classicJsx.factory, jsxFragmentPragma: classicJsx.fragment, production: true }
    : { jsxRuntime: "automatic", jsxImportSource: sources.jsxImportSource, production: true };
  return LANGUAGES.flatMap(({ extensions, transforms }) => {
    const include = globsOf(extensions.filter((extension) => sources.extensions.has(extension)));
    if (include.length === 0) return [];
    return plugin("sucrase", {
      include,
      transforms,
      disableESTransforms: true,
      ...(transforms.includes("jsx") && jsx),
    });
  });
}

function globsOf(extensions: readonly string[]): string[] {
  return extensions.map((extension) => `**/*${extension}`);
}
