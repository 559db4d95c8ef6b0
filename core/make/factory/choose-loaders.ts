import type { Problem } from "../../diagnostics/diagnostic.ts";
import { builtInLoaderUsed, loaderNotFound } from "../../diagnostics/extensions-problems.ts";
import { directoryOf, relativeRequest } from "../../files/paths.ts";
import type { CssSettings, LoaderUse } from "../../model/module-target.ts";
import { pathOf } from "../../model/resolution.ts";
import type { CompilerOptions } from "../../options/compiler-options.ts";
import type { Rule, RuleLoader } from "../../options/rules.ts";
import type { Resolver } from "../../resolve/resolver.ts";
import { readCssOptions } from "./css-loader-options.ts";
import type { InlineRequest } from "./inline-request.ts";

// Nearly every webpack config names some of these, for work that Glasspack does by itself.
const EXTRACT_LOADER = "mini-css-extract-plugin";
const CSS_LOADERS = ["css-loader", "style-loader", "builtin:lightningcss-loader", EXTRACT_LOADER];
const SCRIPT_LOADERS = ["ts-loader", "babel-loader", "swc-loader", "esbuild-loader"];

export interface LoaderChain {
  readonly loaders: readonly LoaderUse[];
  /** The loaders' share of the module's id: "./loaders/upper.js!". */
  readonly idPrefix: string;
  /** Set when the built-in CSS handling stands in for the last loaders. */
  readonly css?: CssSettings;
  readonly warnings: readonly Problem[];
}

export const NO_LOADERS: LoaderChain = { loaders: [], idPrefix: "", warnings: [] };

interface Surroundings {
  readonly path: string;
  /** The importer's. */
  readonly directory: string;
  readonly resolver: Resolver;
  readonly options: CompilerOptions;
  readonly hasNode: boolean;
}

/** Lists loaders post, inline, normal, pre, and finds their files. */
export function chooseLoaders(
  inline: InlineRequest,
  rules: readonly Rule[],
  { path, directory, resolver, options, hasNode }: Surroundings,
): LoaderChain | Problem {
  const fromRules = (enforce: Rule["enforce"]): RuleLoader[] =>
    rules.filter((rule) => rule.enforce === enforce).flatMap((rule) => rule.use);
  const written = inline.loaders.map((request) => readInlineLoader(request, options.module.rules));
  const wanted = [
    ...(inline.prefix === "!!" ? [] : fromRules("post")),
    ...written,
    ...(inline.prefix === "" ? fromRules(undefined) : []),
    ...(inline.prefix === "" || inline.prefix === "!" ? fromRules("pre") : []),
  ];

  const found = wanted.map((use) => {
    const isInline = written.includes(use);
    const { resolved } = resolver.resolve(use.loader, "require", isInline ? directory : options.context);
    return { use, isInline, resolved, name: isInline ? "" : packageOf(use.loader) };
  });
  // These loaders hand each other JavaScript, so the built-in handling takes the place of all of them or of none.
  const endsAsCss = found.some(
    ({ name, resolved }) =>
      name === EXTRACT_LOADER || (CSS_LOADERS.includes(name) && resolved.kind !== "file"),
  );
  const named = (wish: string): RuleLoader | undefined => found.find(({ name }) => name === wish)?.use;
  const extracts = named(EXTRACT_LOADER);

  const loaders: LoaderUse[] = [];
  const warnings: Problem[] = [];
  let idPrefix = "";
  for (const { use, isInline, resolved, name } of found) {
    if (endsAsCss && CSS_LOADERS.includes(name)) {
      if (!extracts && resolved.kind !== "file") warnings.push(builtInLoaderUsed(use.loader));
    } else if (resolved.kind === "file") {
      const obstacle = name === "ts-loader" && obstacleToTypeScript(use, resolved.path, resolver, hasNode);
      if (obstacle) {
        warnings.push(builtInLoaderUsed(use.loader, obstacle, "Types are erased, and not checked."));
        continue;
      }
      const query = resolved.query + resolved.fragment;
      loaders.push({
        path: resolved.path,
        options: use.options ?? (query.slice(1) || undefined),
        ident: use.ident,
      });
      const suffix = isInline && use.ident ? `??${use.ident}` : query;
      idPrefix += `${relativeRequest(options.context, resolved.path)}${suffix}!`;
    } else if (name.startsWith("builtin:") || SCRIPT_LOADERS.includes(name)) {
      // Rspack's "builtin:" loaders are never files.
      warnings.push(builtInLoaderUsed(use.loader));
    } else if (resolved.kind === "failed") {
      return loaderNotFound(use.loader, resolved.problem);
    }
  }
  const read = endsAsCss ? readCssOptions(named("css-loader"), extracts, path) : undefined;
  return { loaders, idPrefix, css: read?.css, warnings: [...warnings, ...(read?.warnings ?? [])] };
}

/** "css-loader", from "css-loader?modules" and from what `require.resolve("css-loader")` gives. */
function packageOf(request: string): string {
  return request.replace(/\?.*/s, "").split("/node_modules/").at(-1)!.split("/")[0]!;
}

/** ts-loader drives the JavaScript API of the project's TypeScript, which reads files through Node. */
function obstacleToTypeScript(
  use: RuleLoader,
  loader: string,
  resolver: Resolver,
  hasNode: boolean,
): string | undefined {
  if (!hasNode) return "cannot run outside Node";
  const { compiler = "typescript" } = Object(use.options);
  const path = pathOf(resolver.resolve(`${compiler}/package.json`, "require", directoryOf(loader)).resolved);
  const version = path && resolver.packages.around(directoryOf(path))?.fields.version;
  return parseInt(String(version)) >= 7 ? `cannot drive TypeScript ${String(version)}` : undefined;
}

/** A pitching loader can hand the rest of its chain back as a request, where "??" names a rule's options. */
function readInlineLoader(request: string, rules: readonly Rule[]): RuleLoader {
  const [loader = "", ident = ""] = request.split("??");
  return {
    loader,
    ident,
    options: ident ? everyLoader(rules).find((use) => use.ident === ident)?.options : undefined,
  };
}

function everyLoader(rules: readonly Rule[]): RuleLoader[] {
  return rules.flatMap((rule) => [...rule.use, ...everyLoader(rule.rules), ...everyLoader(rule.oneOf)]);
}
