import type { CompilerOptions } from "./compiler-options.ts";
import { isRecord } from "./option.ts";

/** `define`, and the one name of webpack's that loaders write into modules. "auto" makes it relative to the page. */
export function constantsOf({ define, output: { publicPath } }: CompilerOptions): CompilerOptions["define"] {
  return { __webpack_public_path__: JSON.stringify(publicPath === "auto" ? "" : publicPath), ...define };
}

/**
 * Spells out definitions as `DefinePlugin` reads them. A string is code already, and an object defines each of
 * its members as well as itself:
 *
 *   { app: { debug: true, name: '"x"' } }   app -> ({"debug":true,"name":"x"})   app.debug -> true   app.name -> "x"
 */
export function flattenDefinitions(
  definitions: Readonly<Record<string, unknown>>,
  prefix: string = "",
): [name: string, code: string][] {
  return Object.entries(definitions).flatMap(([key, value]): [string, string][] => {
    const name = prefix + key;
    if (!isRecord(value)) return [[name, toCode(value)]];
    return [[name, `(${toCode(value)})`], ...flattenDefinitions(value, `${name}.`)];
  });
}

function toCode(value: unknown): string {
  if (typeof value === "function") return `(${String(value)})`;
  if (typeof value === "bigint") return `${value}n`;
  if (Array.isArray(value)) return `[${value.map(toCode).join(",")}]`;
  if (!isRecord(value)) return Object.is(value, -0) ? "-0" : String(value);
  const members = Object.entries(value).map(([key, member]) => `${JSON.stringify(key)}:${toCode(member)}`);
  return `{${members.join(",")}}`;
}
