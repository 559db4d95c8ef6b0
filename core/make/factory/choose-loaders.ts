import type { Problem } from "../../diagnostics/diagnostic.ts";
import { builtInLoaderUsed, loaderNotFound } from "../../diagnostics/extensions-problems.ts";
import { relativeRequest } from "../../files/paths.ts";
import type { LoaderUse } from "../../model/module-target.ts";
import type { CompilerOptions } from "../../options/compiler-options.ts";
import type { Rule, RuleLoader } from "../../options/rules.ts";
import type { Resolver } from "../../resolve/resolver.ts";
import type { InlineRequest } from "./inline-request.ts";

// Nearly every webpack config names some of these, for work that Glasspack does by itself.
const CSS_LOADERS = ["css-loader", "style-loader", "builtin:lightningcss-loader"];
const SCRIPT_LOADERS = ["ts-loader", "babel-loader", "swc-loader", "esbuild-loader"];

export interface LoaderChain {
  readonly loaders: readonly LoaderUse[];
  /** The loaders' share of the module's id: "./loaders/upper.js!". */
  readonly idPrefix: string;
  /** Whether the built-in CSS handling stands in for loaders that are not installed. */
  readonly endsAsCss: boolean;
  readonly warnings: readonly Problem[];
}

export const NO_LOADERS: LoaderChain = { loaders: [], idPrefix: "", endsAsCss: false, warnings: [] };

/** Lists loaders post, inline, normal, pre, and finds their files. `directory` is the importer's. */
export function chooseLoaders(
  inline: InlineRequest,
  rules: readonly Rule[],
  { directory, resolver, options }: { directory: string; resolver: Resolver; options: CompilerOptions },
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

  const loaders: LoaderUse[] = [];
  const warnings: Problem[] = [];
  let idPrefix = "";
  let endsAsCss = false;
  for (const use of wanted) {
    const isInline = written.includes(use);
    const { resolved } = resolver.resolve(use.loader, "require", isInline ? directory : options.context);
    if (resolved.kind === "file") {
      const query = resolved.query + resolved.fragment;
      loaders.push({
        path: resolved.path,
        options: use.options ?? (query.slice(1) || undefined),
        ident: use.ident,
      });
      const suffix = isInline && use.ident ? `??${use.ident}` : query;
      idPrefix += `${relativeRequest(options.context, resolved.path)}${suffix}!`;
    } else if (!isInline && hasBuiltInStandIn(use.loader)) {
      warnings.push(builtInLoaderUsed(use.loader));
      endsAsCss ||= CSS_LOADERS.some((name) => use.loader.startsWith(name));
    } else if (resolved.kind === "failed") {
      return loaderNotFound(use.loader, resolved.problem);
    }
  }
  return { loaders, idPrefix, endsAsCss, warnings };
}

function hasBuiltInStandIn(request: string): boolean {
  // Rspack's "builtin:" loaders are never files.
  return (
    request.startsWith("builtin:") || [...CSS_LOADERS, ...SCRIPT_LOADERS].includes(request.split("?")[0]!)
  );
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
