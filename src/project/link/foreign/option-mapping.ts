import { Code } from "../../configs/source-text.ts";
import { isJsonObject, type JsonObject } from "../../json.ts";
import { quoted } from "../../refusal.ts";
import { COMPUTED } from "./static-value.ts";

/** Our options, by dotted name, that stand for another bundler's value; null when there are none. */
export type Mapper = (value: unknown) => JsonObject | null;

/** By the other bundler's dotted name for the option. */
export type Mapping = Readonly<Record<string, Mapper>>;

export interface MappedOptions {
  readonly options: JsonObject;
  readonly dropped: string[];
}

export function mapOptions(theirs: JsonObject, mapping: Mapping): MappedOptions {
  const options: JsonObject = {};
  const dropped: string[] = [];

  function visit(name: string, value: unknown): void {
    if (value === undefined || value === null) return;
    const hasMapper = Object.hasOwn(mapping, name);
    if (!hasMapper && isJsonObject(value) && !(value instanceof Code)) {
      for (const [key, item] of Object.entries(value)) visit(`${name}.${key}`, item);
      return;
    }
    const ours = hasMapper ? mapping[name]!(value) : null;
    if (ours === null && !isEmpty(value)) dropped.push(`Option ${quoted(name)}: ${describe(value)}`);
    for (const [ourName, item] of Object.entries(ours ?? {})) {
      const [first = "", second] = ourName.split(".");
      options[first] = second === undefined ? item : { ...(options[first] as JsonObject), [second]: item };
    }
  }

  for (const [name, value] of Object.entries(theirs)) visit(name, value);
  return { options, dropped };
}

function isEmpty(value: unknown): boolean {
  return value === "" || (Array.isArray(value) && value.length === 0);
}

function describe(value: unknown): string {
  if (value === COMPUTED || value instanceof Code) return "(code)";
  const json = JSON.stringify(value, (_, item: unknown) => (item === COMPUTED ? "(code)" : item));
  return json.length > 80 ? `${json.slice(0, 79)}…` : json;
}

export function isStrings(value: unknown): value is string[] {
  return Array.isArray(value) && value.every((item) => typeof item === "string");
}

export function isStringRecord(value: unknown): value is Record<string, string> {
  return isJsonObject(value) && isStrings(Object.values(value));
}

/** For a setting of the playground, or one that says what Glasspack does anyway. */
export const needless: Mapper = () => ({});

export function oneOf(choices: Readonly<Record<string, JsonObject>>): Mapper {
  return (value) =>
    typeof value !== "object" && Object.hasOwn(choices, String(value)) ? choices[String(value)]! : null;
}

export function sameAs(name: string, fits: (value: unknown) => boolean): Mapper {
  return (value) => (fits(value) ? { [name]: value } : null);
}

export function flag(name: string): Mapper {
  return sameAs(name, (value) => typeof value === "boolean");
}

export const publicPath: Mapper = sameAs("output.publicPath", (value) => typeof value === "string");

export const platform: Mapper = oneOf({ node: { target: "node" }, browser: {}, browsers: {} });

export const languageLevel: Mapper = oneOf({ es5: { target: "es5" }, esnext: {} });

const ES_MODULE = { "output.module": true, "output.library": { type: "module" } };
const COMMONJS = { "output.library": { type: "commonjs2" } };

export const format: Mapper = oneOf({
  ...Object.fromEntries(["es", "esm", "module", "esmodule"].map((name) => [name, ES_MODULE])),
  cjs: COMMONJS,
  commonjs: COMMONJS,
  umd: { "output.library": { type: "umd" } },
  iife: {},
  global: {},
});

/** An ES module ends in ".js" there too, and a classic script puts its exports in the global `name`. */
export function withOutputNames(options: JsonObject, name: unknown): JsonObject {
  const output = isJsonObject(options.output) ? options.output : {};
  if (output.module) return { ...options, output: { filename: "[name].js", ...output } };
  const { type = "var" } = isJsonObject(output.library) ? output.library : {};
  if (typeof name !== "string" || name === "" || (type !== "var" && type !== "umd")) return options;
  return {
    ...options,
    output: { ...output, library: { type, name: name.includes(".") ? name.split(".") : name } },
  };
}

export const sourceMap: Mapper = oneOf({
  false: {},
  true: { devtool: "source-map" },
  linked: { devtool: "source-map" },
  inline: { devtool: "inline-source-map" },
  hidden: { devtool: "hidden-source-map" },
  external: { devtool: "hidden-source-map" },
});

/** A file name with placeholders, if all of them have a match here. */
export function fileNames(name: string, suffix = ""): Mapper {
  return (value) => {
    if (typeof value !== "string") return null;
    const ours = value.replace(/\[hash(:\d+)?\]/g, "[contenthash$1]").replaceAll("[extname]", "[ext]");
    return /\[(?!(?:name|ext|contenthash(?::\d+)?)\])/.test(ours) ? null : { [name]: ours + suffix };
  };
}
