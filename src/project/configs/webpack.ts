// Glasspack's options have webpack's names, so most go into the config as they are. What Glasspack does by itself,
// such as compiling TypeScript, is a rule or a plugin there.

import isBelow from "semver/functions/lt.js";
import { CONFIG_FILES } from "../../../core/config/config-files.ts";
import { relativePath } from "../../../core/files/paths.ts";
import type { PublishedChoice } from "../bundler-choice.ts";
import { isJsonObject, type JsonObject } from "../json.ts";
import type { Project } from "../project.ts";
import type { BundlerConfig } from "./config.ts";
import { ROOT } from "./input-files.ts";
import { settingsOf, type Settings } from "./settings.ts";
import { Code, toSource, unlessEmpty } from "./source-text.ts";
import { rspackTools, testFor, webpackTools, type Tools } from "./webpack-tools.ts";

const CONDITIONS = ["test", "include", "exclude", "resource", "issuer"];
const WITHOUT_EXTENSION = /\b(?:from|import)\s*\(?["']\.\.?(?:\/(?:[^"'\n]*\/)?[^"'./\n]*)?["']/;
/** Glasspack's page loads the bundle in place of the scripts that index.html names. */
const OWN_SCRIPT = /<script\b[^>]*\ssrc=(?!["']?(?:\w+:|\/\/))[^>]*>\s*<\/script>/gi;

export function webpackConfig({ name, version }: PublishedChoice, project: Project): BundlerConfig {
  const settings = settingsOf(project);
  const { options, sources, isSet } = settings;
  const isBefore = (first: string): boolean => version !== undefined && isBelow(version, first);
  const tools = name === "rspack" ? rspackTools(settings, isBefore) : webpackTools(settings, isBefore);
  const {
    define,
    hot,
    trace: _trace,
    configFile: _file,
    devServer: _server,
    plugins: _plugins,
    ...given
  } = project.options;
  const {
    runtime,
    html: _html,
    cssFilename: _css,
    cssChunkFilename: _chunk,
    ...output
  } = objectIn(given.output);

  const folder = relativePath(ROOT, options.context);
  const absolute = (path: string): Code => {
    tools.imports.add('import path from "node:path";');
    const parts = folder === "" ? [path] : [folder, path];
    return new Code(`path.resolve(${parts.map(toSource).join(", ")})${/.\/$/.test(path) ? ' + "/"' : ""}`);
  };
  const ownRules = [objectIn(given.module).rules ?? []].flat();
  const { alias, fallback } = objectIn(given.resolve);
  const toTargets = (aliases: unknown): unknown =>
    mapStrings(aliases, (target) =>
      /^\.\.?(?:\/|$)/.test(target) ? absolute(target.replace(/\/$/, "")) : target,
    );
  const isUsual = (extension: string): boolean => [".js", ".json"].includes(extension);
  const extensions = options.resolve.extensions.filter((one) => isUsual(one) || sources.extensions.has(one));

  const rules = [
    ...builtInRules(settings, project),
    ...tools.rules,
    ...ownRules.map((rule) => toRule(rule, absolute)),
  ];
  const plugins = [
    isJsonObject(define) && unlessEmpty(define) && tools.define(define),
    ...tools.plugins,
    pagePlugin(settings, project, tools),
  ].filter(Boolean);
  const config = {
    mode: options.mode,
    entry: isSet("entry") ? undefined : options.entry.main?.[0],
    devtool: false,
    ...given,
    context: folder === "" ? undefined : absolute("."),
    target: given.target === "es5" ? ["web", "es5"] : given.target,
    output: unlessEmpty({
      ...output,
      path: typeof output.path === "string" ? absolute(output.path) : undefined,
      module: options.output.module || undefined,
      ...tools.output,
    }),
    resolve: unlessEmpty({
      extensions: extensions.every(isUsual) ? undefined : extensions,
      extensionAlias: extensionAliasOf(settings),
      ...objectIn(given.resolve),
      alias: toTargets(alias),
      fallback: toTargets(fallback),
    }),
    module: unlessEmpty({ ...objectIn(given.module), rules: unlessEmpty(rules) }),
    plugins: unlessEmpty(plugins),
    experiments: unlessEmpty({ ...tools.experiments, ...objectIn(given.experiments) }),
  };

  const dropped = [
    ...CONFIG_FILES.filter((path) => project.files.has(path)).map(
      (path) => `${path}: ${tools.title} does not read it.`,
    ),
    runtime !== undefined && runtime !== "esm" && `output.runtime: ${tools.title} emits its own runtime.`,
    hot === true && `hot: under ${tools.title}, hot updates need its development server.`,
  ];
  const imports = [...tools.imports].sort(
    (one, other) => Number(other.includes("node:")) - Number(one.includes("node:")),
  );
  return {
    path: `${name}.config.mjs`,
    made: [...imports, ...(imports.length > 0 ? [""] : []), `export default ${toSource(config)};\n`].join(
      "\n",
    ),
    needs: tools.needs,
    dropped: dropped.filter((note) => note !== false),
  };
}

function objectIn(value: unknown): JsonObject {
  return isJsonObject(value) ? value : {};
}

/** The rules that need no loader. */
function builtInRules({ sources }: Settings, { files }: Project): object[] {
  const isStrict =
    sources.extensions.has(".mjs") || /"type"\s*:\s*"module"/.test(String(files.get("package.json")));
  return [
    isStrict &&
      sources.mentions(WITHOUT_EXTENSION) && {
        test: new Code("/\\.m?js$/"),
        resolve: { fullySpecified: false },
      },
    sources.assets.length > 0 && { test: testFor(sources.assets), type: "asset/resource" },
  ].filter((rule) => rule !== false);
}

/** TypeScript lets "./a.js" mean a.ts. */
function extensionAliasOf({ sources }: Settings): object | undefined {
  const meant = { ".js": [".ts", ".tsx"], ".mjs": [".mts"], ".cjs": [".cts"] };
  const aliases = Object.entries(meant).flatMap(([written, others]) => {
    const found = others.filter((other) => sources.extensions.has(other));
    return found.length > 0 && sources.mentions(new RegExp(`\\${written}["']`))
      ? [[written, [written, ...found]]]
      : [];
  });
  return unlessEmpty(Object.fromEntries(aliases));
}

function pagePlugin({ options }: Settings, { files }: Project, tools: Tools): Code | false {
  const path = relativePath(ROOT, `${options.context}/index.html`);
  const page = files.get(path);
  if (options.output.html === false || (page === undefined && options.output.html !== true)) return false;
  const scriptLoading = options.output.module ? "module" : undefined;
  if (page === undefined || String(page).search(OWN_SCRIPT) < 0)
    return tools.page({ template: page === undefined ? undefined : "index.html", scriptLoading });
  tools.imports.add('import fs from "node:fs";');
  const templateContent = new Code(
    `fs\n  .readFileSync(${toSource(path)}, "utf8")\n  .replace(${OWN_SCRIPT}, "")`,
  );
  return tools.page({ templateContent, scriptLoading });
}

/** webpack wants absolute paths where Glasspack also takes relative ones. */
function toRule(rule: unknown, absolute: (path: string) => Code): unknown {
  if (!isJsonObject(rule)) return rule;
  const convert = (key: string, value: unknown): unknown => {
    if (CONDITIONS.includes(key)) return mapStrings(value, absolute);
    return ["rules", "oneOf"].includes(key) && Array.isArray(value)
      ? value.map((inner) => toRule(inner, absolute))
      : value;
  };
  return Object.fromEntries(Object.entries(rule).map(([key, value]) => [key, convert(key, value)]));
}

function mapStrings(value: unknown, change: (text: string) => unknown): unknown {
  if (typeof value === "string") return change(value);
  if (Array.isArray(value)) return value.map((item) => mapStrings(item, change));
  if (!isJsonObject(value)) return value;
  return Object.fromEntries(Object.entries(value).map(([key, item]) => [key, mapStrings(item, change)]));
}
