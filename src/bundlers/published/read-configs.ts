import { describeValue } from "../../../core/diagnostics/options-problems.ts";
import { baseName } from "../../../core/files/paths.ts";
import { isRecord } from "../../../core/options/option.ts";
import type { NodeLike } from "./adapter.ts";

/** A config file exports an object or an array of them, or a promise or a function that gives one. */
export async function readConfigs<Config>(
  node: NodeLike,
  path: string,
  ...given: unknown[]
): Promise<Config[]> {
  const { default: whole } = await node.import(path);
  // CommonJS that was compiled from an ES module has its default export one level down.
  const exported = await (isRecord(whole) && "default" in whole ? whole.default : whole);
  const settle = async (one: unknown): Promise<unknown> => (typeof one === "function" ? one(...given) : one);
  const value = Array.isArray(exported) ? await Promise.all(exported.map(settle)) : await settle(exported);
  const configs = [value].flat(2);
  if (configs.length > 0 && configs.every(isRecord)) return configs as Config[];
  const expected = "an object of options, an array of them, or a function that gives one";
  throw new Error(
    `The default export of ${baseName(path)} must be ${expected}. It is ${describeValue(value)}.`,
  );
}
