import { resolvePath } from "../files/paths.ts";
import { isRecord, type Option } from "./option.ts";
import { readTemplate } from "./output.ts";

/** A string matches the start of the value. An array matches when any of its items does. */
export type Condition =
  | string
  | RegExp
  | ((value: string) => unknown)
  | readonly Condition[]
  | { readonly and: readonly Condition[] }
  | { readonly not: Condition };

export interface RuleLoader {
  readonly loader: string;
  readonly options?: unknown;
  /** Its place in the config: "module.rules[0].use[1]". */
  readonly ident: string;
}

export interface Rule {
  /** Its place in the config: "module.rules[0].oneOf[1]". */
  readonly name: string;
  /** `test`, `include`, `exclude` and `resource` in one. */
  readonly resource?: Condition;
  readonly resourceQuery?: Condition;
  readonly resourceFragment?: Condition;
  readonly issuer?: Condition;
  readonly use: readonly RuleLoader[];
  readonly enforce?: "pre" | "post";
  /** "asset" is inline up to `maxInlineSize` bytes, and a file of its own above that. */
  readonly type?: (typeof MODULE_TYPES)[number];
  readonly maxInlineSize?: number;
  readonly sideEffects?: boolean;
  readonly assetFilename?: string;
  readonly rules: readonly Rule[];
  readonly oneOf: readonly Rule[];
}

/** webpack's module types, less the ones that Glasspack lacks. */
export const MODULE_TYPES = [
  "javascript/auto",
  "javascript/esm", // .mjs, .mts, or under "type": "module"
  "javascript/dynamic", // .cjs, .cts, or under "type": "commonjs"
  "json",
  "css",
  "css/module",
  "asset",
  "asset/resource",
  "asset/inline",
  "asset/source",
] as const;

const RULE_KEYS = [
  "test",
  "include",
  "exclude",
  "resource",
  "resourceQuery",
  "resourceFragment",
  "issuer",
  "use",
  "loader",
  "options",
  "enforce",
  "type",
  "parser",
  "generator",
  "sideEffects",
  "rules",
  "oneOf",
] as const;

export function readRules(option: Option, context: string): Rule[] {
  return option.truthyItems().flatMap((item) => {
    if (item.value === "...") return [];
    return isRecord(item.value) ? readRule(item, context) : (item.reject("an object") ?? []);
  });
}

function readRule(option: Option, context: string): Rule {
  const rule = option.fields(RULE_KEYS);
  const resource = [rule.test, rule.include, rule.resource].flatMap((part) =>
    part.isSet ? [readCondition(part, context)] : [],
  );
  if (rule.exclude.isSet) resource.push({ not: readCondition(rule.exclude, context) });
  if (rule.options.isSet && !rule.loader.isSet) rule.loader.require('a loader, since the rule has "options"');

  return {
    name: option.name,
    resource: resource.length > 1 ? { and: resource } : resource[0],
    resourceQuery: rule.resourceQuery.isSet ? readCondition(rule.resourceQuery) : undefined,
    resourceFragment: rule.resourceFragment.isSet ? readCondition(rule.resourceFragment) : undefined,
    issuer: rule.issuer.isSet ? readCondition(rule.issuer, context) : undefined,
    use: [...(rule.loader.isSet ? readLoader(option.name, rule) : []), ...readUse(rule.use)],
    enforce: rule.enforce.oneOf(["pre", "post"]),
    type: readType(rule.type),
    maxInlineSize: rule.parser
      .fields(["dataUrlCondition"])
      .dataUrlCondition.fields(["maxSize"])
      .maxSize.number(0),
    sideEffects: rule.sideEffects.boolean(),
    assetFilename: readTemplate(rule.generator.fields(["filename"]).filename),
    rules: readRules(rule.rules, context),
    oneOf: readRules(rule.oneOf, context),
  };
}

function readType(option: Option): Rule["type"] {
  if (option.value === "css/auto" || option.value === "css/global") return "css";
  return option.oneOf(MODULE_TYPES);
}

/** With a `context`, strings are paths, and may be relative to it: options in a link know no absolute path. */
function readCondition(option: Option, context?: string): Condition {
  const { value } = option;
  if (typeof value === "string") {
    if (context === undefined || value === "") return value;
    // A string is the start of a path, so "\\.txt$", "*.txt" or ".txt" would silently match nothing.
    if (/\$\/?\w?$|\*|^\.\w+$/.test(value))
      return option.reject("a regular expression, or the start of a path") ?? [];
    return resolvePath(context, value.replaceAll("\\", "/")) + (/.[/\\]$/.test(value) ? "/" : "");
  }
  if (value instanceof RegExp || typeof value === "function") return value as Condition;
  const readAll = (list: Option): Condition[] => list.items().map((item) => readCondition(item, context));
  if (Array.isArray(value)) return readAll(option);
  // JSON turns a regular expression into {}, which must not match every file.
  if (!isRecord(value) || Object.keys(value).length === 0) {
    return option.reject("a regular expression, a string, a function, an array or { and, or, not }") ?? [];
  }
  const { and, or, not } = option.fields(["and", "or", "not"]);
  return { and: [...readAll(and), ...(or.isSet ? [readAll(or)] : []), { not: readAll(not) }] };
}

function readUse(option: Option): RuleLoader[] {
  return option.items().flatMap((item) => {
    if (!item.value) return [];
    if (typeof item.value === "function") return item.lack() ?? [];
    if (isRecord(item.value)) return readLoader(item.name, item.fields(["loader", "options", "ident"]));
    if (typeof item.value === "string") return { loader: item.path()!, ident: item.name };
    return item.reject("a loader's request, or { loader, options }") ?? [];
  });
}

function readLoader(ident: string, { loader, options }: Record<"loader" | "options", Option>): RuleLoader[] {
  if (typeof loader.value !== "string" || !loader.value) return loader.require("a loader's request") ?? [];
  const isUsable = typeof options.value === "string" || typeof options.value === "object";
  const value = isUsable ? options.value : options.reject("an object or a query string");
  return [{ loader: loader.path()!, options: value, ident }];
}

/** `test` would carry on from the last match when the expression has the "g" flag. */
export function testRegExp(expression: RegExp, text: string): boolean {
  return text.search(expression) !== -1;
}
