import type { OutputOptions } from "./compiler-options.ts";
import { isRecord, type Option } from "./option.ts";

/**
 * "module" is fetched with `await import()`. "static" is the same under `output.module`, where it stays an import.
 * "promise" is an expression to await.
 */
export type ExternalType = "global" | "commonjs" | "module" | "static" | "umd" | "promise";

/** One item of `externals`, as webpack takes it. `type` is for a value that does not name its own. */
export interface External {
  readonly match: string | RegExp | Readonly<Record<string, unknown>> | ExternalFunction;
  readonly type: ExternalType | undefined;
}

export type ExternalFunction = (...parameters: unknown[]) => unknown;

/** webpack's names for the ways to reach an external, and which of Glasspack's each comes to. */
export const EXTERNAL_TYPES: ReadonlyMap<string, ExternalType> = new Map([
  ["var", "global"],
  ["global", "global"],
  ["window", "global"],
  ["self", "global"],
  ["this", "global"],
  ["root", "global"],
  ["assign", "global"],
  ["promise", "promise"],
  ["commonjs-module", "commonjs"],
  ["commonjs-static", "commonjs"],
  ["commonjs", "commonjs"],
  ["commonjs2", "commonjs"],
  ["node-commonjs", "commonjs"],
  ["module", "module"],
  ["import", "module"],
  ["module-import", "module"],
  ["umd", "umd"],
  ["umd2", "umd"],
]);

export function readExternals(option: Option, typeOption: Option, output: OutputOptions): External[] {
  // Unless it is told otherwise, a library reaches its externals in the way that it is reached itself.
  const own = output.module ? "module" : (output.library?.type ?? "");
  const type = EXTERNAL_TYPES.get(typeOption.oneOf([...EXTERNAL_TYPES.keys()]) ?? own);
  return option.items().flatMap((item) => {
    const { value } = item;
    if (isRecord(value)) {
      const entries = item.entries().filter(([, entry]) => isExternalValue(entry));
      return { match: Object.fromEntries(entries.map(([request, entry]) => [request, entry.value])), type };
    }
    if (typeof value === "string" || value instanceof RegExp) return { match: value, type };
    if (typeof value === "function") return { match: value as ExternalFunction, type };
    return item.reject("a string, an object, a regular expression or a function") ?? [];
  });
}

function isExternalValue(option: Option): boolean {
  if (["string", "boolean", "object"].includes(typeof option.value)) return true;
  return option.reject('a global\'s name, a string such as "commonjs react", or true') ?? false;
}
