import type { PublishedChoice } from "../bundler-choice.ts";
import type { Project } from "../project.ts";
import type { BundlerConfig } from "./config.ts";
import { type External, namesOf, settingsOf } from "./settings.ts";
import { Code, toSource, unlessEmpty } from "./source-text.ts";
import { URL_OF_FILE } from "./survey.ts";

const FORMATS = { es: "esm", cjs: "cjs", iife: "iife", umd: "iife" };
const SOURCE_MAPS = { "source-map": true, "inline-source-map": "inline", "hidden-source-map": "external" };
const DOTTED_NAME = /^[A-Za-z_$][\w$]*(?:\.[A-Za-z_$][\w$]*)*$/;

/** esbuild has no config file of its own. This one's default export is the options of its `build`. */
export function esbuildConfig(_choice: PublishedChoice, project: Project): BundlerConfig {
  const settings = settingsOf(project);
  const { options, sources, format, isSet } = settings;
  const { resolve, optimization, output } = options;
  const dropped = settings.dropped("esbuild", ["output.publicPath", "optimization.sideEffects"]);
  if (format === "umd") dropped.push("output.library: esbuild has no UMD, so the library is a global.");
  if (sources.mentions(URL_OF_FILE)) dropped.push("new URL(): esbuild does not emit the file that it names.");

  const define = Object.entries(options.define).flatMap(([name, code]) => {
    const value = DOTTED_NAME.test(code) ? code : toJson(code);
    if (DOTTED_NAME.test(name) && value !== undefined) return [[name, value]];
    dropped.push(
      `define: "${name}" is left out, since esbuild replaces only a name, with JSON or another name.`,
    );
    return [];
  });
  const alias = resolve.alias.flatMap(({ name, targets: [target] }) => {
    if (target && !/^[./]|\*/.test(name)) return [[name, target]];
    dropped.push(`resolve.alias: "${name}" has no like in esbuild.`);
    return [];
  });
  const globals = settings.externals.filter(({ isGlobal }) => isGlobal);
  const imported = settings.externals.filter(({ isGlobal }) => !isGlobal);
  for (const { request, name } of imported) if (name !== request) alias.push([request, name]);

  // esbuild adds the extension itself.
  const names = (option: Parameters<typeof namesOf>[1]): string | undefined =>
    namesOf(settings, option)?.replace(/\.[cm]?js$|\[extname\]/, "");
  const extension = /\.[cm]js$/.exec(output.filename)?.[0];
  const config = {
    entryPoints: settings.entries,
    outdir: settings.folder,
    bundle: true,
    format: FORMATS[format],
    splitting: format === "es" || undefined,
    globalName: FORMATS[format] === "iife" ? settings.globalName : undefined,
    platform: options.target === "node" ? "node" : undefined,
    external: unlessEmpty(imported.map(({ name }) => name)),
    treeShaking: optimization.usedExports && undefined,
    minify: optimization.minimize || undefined,
    sourcemap: options.devtool ? SOURCE_MAPS[options.devtool] : undefined,
    define: unlessEmpty(Object.fromEntries(define)),
    jsx:
      !sources.classicJsx && [".jsx", ".tsx"].some((one) => sources.extensions.has(one))
        ? "automatic"
        : undefined,
    jsxImportSource: sources.jsxImportSource,
    loader: unlessEmpty(Object.fromEntries(sources.assets.map((asset) => [asset, "file"]))),
    alias: unlessEmpty(Object.fromEntries(alias)),
    resolveExtensions:
      isSet("resolve.extensions") || sources.hasLooseRequests ? resolve.extensions : undefined,
    mainFields: isSet("resolve.mainFields") ? resolve.mainFields : undefined,
    conditions: isSet("resolve.conditionNames") ? resolve.conditionNames : undefined,
    entryNames: names("filename"),
    chunkNames: names("chunkFilename"),
    assetNames: names("assetModuleFilename"),
    outExtension: extension && { ".js": extension },
    publicPath: output.publicPath === "auto" ? undefined : output.publicPath,
    plugins: globals.length > 0 ? [new Code("fromGlobals")] : undefined,
  };
  const made = `${globals.length > 0 ? globalsPlugin(globals) : ""}export default ${toSource(config)};\n`;
  return { path: "esbuild.config.mjs", made, needs: new Map(), dropped };
}

/** The code as JSON, where it is that but for its brackets or its quotes. */
function toJson(code: string): string | undefined {
  const text = code.replace(/^\((.*)\)$/s, "$1").replace(/^'([^'"\\]*)'$/, '"$1"');
  try {
    JSON.parse(text);
    return text;
  } catch {
    return undefined;
  }
}

function globalsPlugin(globals: readonly External[]): string {
  const toCode = (name: string): string =>
    DOTTED_NAME.test(name) ? name : `globalThis[${JSON.stringify(name)}]`;
  return `const globals = ${toSource(Object.fromEntries(globals.map(({ request, name }) => [request, toCode(name)])))};

const fromGlobals = {
  name: "globals",
  setup(build) {
    build.onResolve({ filter: /./ }, ({ path }) => (Object.hasOwn(globals, path) ? { path, namespace: "global" } : null));
    build.onLoad({ filter: /./, namespace: "global" }, ({ path }) => ({ contents: \`module.exports = \${globals[path]};\` }));
  },
};

`;
}
