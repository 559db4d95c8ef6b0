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
  const value: unknown = typeof exported === "function" ? await exported(...given) : exported;
  const configs = [value].flat();
  if (configs.length > 0 && configs.every(isRecord)) return configs as Config[];
  const expected = "an object of options, an array of them, or a function that gives one";
  throw new Error(
    `The default export of ${baseName(path)} must be ${expected}. It is ${describeValue(value)}.`,
  );
}
