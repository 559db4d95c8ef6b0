import isBelow from "semver/functions/lt.js";
import type { PublishedChoice } from "../bundler-choice.ts";
import type { Project } from "../project.ts";
import type { BundlerConfig } from "./config.ts";
import { ConfigFile, stylesheetOf } from "./rollup-family.ts";
import { settingsOf } from "./settings.ts";
import { toSource, unlessEmpty } from "./source-text.ts";
import { URL_OF_FILE } from "./survey.ts";

/** From this version on, `define` belongs under `transform`. */
const DEFINE_MOVED = "1.0.0-beta.44";

const RESOLVE_OPTIONS = [
  "extensions",
  "extensionAlias",
  "mainFields",
  "mainFiles",
  "conditionNames",
  "modules",
] as const;

export function rolldownConfig({ version }: PublishedChoice, project: Project): BundlerConfig {
  const settings = settingsOf(project);
  const { options, sources, format, isSet } = settings;
  const file = new ConfigFile();

  const alias = options.resolve.alias.map(({ name, exact, targets }) => {
    const places = targets.flatMap((target) => (target === false ? [] : [file.aliasTarget(target)]));
    return [exact ? `${name}$` : name, places.length > 1 ? places : (places[0] ?? false)];
  });
  const resolve = RESOLVE_OPTIONS.filter((key) => isSet(`resolve.${key}`)).map((key) => [
    key,
    options.resolve[key],
  ]);
  const define = unlessEmpty(options.define);
  const isEarly = version !== undefined && isBelow(version, DEFINE_MOVED);
  const styles = sources.extensions.has(".css")
    ? file.ownPlugin("css", cssPlugin(stylesheetOf(settings)))
    : undefined;
  const types = sources.assets.map((extension) => [extension, "asset"]);

  const own = {
    output: { minify: options.optimization.minimize || undefined },
    // It would take CommonJS output to be for Node.
    platform: options.target === "node" ? "node" : format === "cjs" ? "browser" : undefined,
    resolve: unlessEmpty({ alias: unlessEmpty(Object.fromEntries(alias)), ...Object.fromEntries(resolve) }),
    define: isEarly ? define : undefined,
    transform: unlessEmpty({
      define: isEarly ? undefined : define,
      jsx: sources.classicJsx
        ? { runtime: "classic" }
        : unlessEmpty({ importSource: sources.jsxImportSource }),
    }),
    moduleTypes: unlessEmpty(Object.fromEntries(types)),
    experimental: sources.mentions(URL_OF_FILE) ? { resolveNewUrlToAsset: true } : undefined,
    plugins: styles && [styles],
  };
  const carried = ["optimization.sideEffects", ...RESOLVE_OPTIONS.map((key) => `resolve.${key}`)];
  return file.finish("rolldown.config.mjs", settings, own, settings.dropped("Rolldown", carried));
}

/** The one that Rollup's config uses fails under Rolldown when the build has an asset. */
function cssPlugin(filename: string): string {
  return `const sheets = new Map();
const css = {
  name: "css",
  transform(code, id) {
    if (!id.endsWith(".css")) return null;
    sheets.set(id, code);
    return { code: "", map: { mappings: "" }, moduleType: "js", moduleSideEffects: "no-treeshake" };
  },
  generateBundle(options, bundle) {
    const ids = Object.values(bundle).flatMap((file) => file.moduleIds ?? []);
    const source = ids.flatMap((id) => sheets.get(id) ?? []).join("\\n");
    this.emitFile({ type: "asset", fileName: ${toSource(filename)}, source });
  },
};
`;
}
