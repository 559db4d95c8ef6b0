// Where the built-in handling takes css-loader's place, it follows that loader's options, or says that it does not.

import type { Diagnostic, Problem } from "../../diagnostics/diagnostic.ts";
import type { CssSettings } from "../../model/module-target.ts";
import { isRecord, Option } from "../../options/option.ts";
import { testRegExp, type RuleLoader } from "../../options/rules.ts";
import { isCssModuleFile } from "./query-type.ts";

/** `extract` is mini-css-extract-plugin's loader. */
export function readCssOptions(
  css: RuleLoader | undefined,
  extract: RuleLoader | undefined,
  path: string,
): { css: CssSettings; warnings: Problem[] } {
  const diagnostics: Diagnostic[] = [];
  const read = (use: RuleLoader | undefined): Option =>
    new Option(`${use?.ident}.options`, use && optionsOf(use), diagnostics);

  // Both kinds of export are always there, and each `url()` is made to lead from its sheet to its file.
  const { publicPath } = read(extract).fields(["publicPath", "esModule", "defaultExport"]);
  if (publicPath.isSet && !/^(?:auto|[./]*\.\/?|)$/.test(String(publicPath.value)))
    publicPath.lack('"output.publicPath" is used');

  const given = read(css).fields(["modules", "url", "importLoaders", "sourceMap", "esModule"]);
  const urls = (isRecord(given.url.value) ? given.url.lack() : given.url.boolean()) ?? true;
  return {
    css: { urls, modules: readModules(given.modules, path) },
    warnings: diagnostics.map(({ code, message }) => ({ code, message })),
  };
}

/** "css-loader?modules" is `{ modules: true }`. */
function optionsOf({ loader, options }: RuleLoader): unknown {
  if (isRecord(options)) return options;
  const query = new URLSearchParams(String(options ?? loader.split("?")[1] ?? ""));
  return Object.fromEntries(
    [...query].map(([key, value]) => [key, /^(?:true|false|)$/.test(value) ? value !== "false" : value]),
  );
}

const MODES = ["local", "global", "pure", "icss"] as const;

function readModules(option: Option, path: string): CssSettings["modules"] {
  if (!isRecord(option.value)) {
    const value = option.oneOf([true, false, ...MODES]) ?? isCssModuleFile(path);
    return value !== false && value !== "icss" && { isGlobal: value === "global", convention: "as-is" };
  }
  const given = option.fields(["auto", "mode", "localIdentName", "exportLocalsConvention", "namedExport"]);
  const auto = given.auto.value;
  const isChosen =
    auto instanceof RegExp
      ? testRegExp(auto, path)
      : typeof auto === "function"
        ? auto(path, "", "")
        : auto === undefined || (auto && isCssModuleFile(path));
  const stringOf = (field: Option): string | undefined =>
    typeof field.value === "function" ? field.lack() : field.string();
  const mode = stringOf(given.mode) && given.mode.oneOf(MODES);
  // Without named exports, css-loader 7 gives only camel case and 6 only the names as written. This gives both.
  const convention = given.namedExport.value === false ? "camel-case" : "as-is";
  const modules = {
    isGlobal: mode === "global",
    localIdentName: stringOf(given.localIdentName),
    convention: stringOf(given.exportLocalsConvention) ?? convention,
  };
  return Boolean(isChosen) && mode !== "icss" && modules;
}
