import { diagnose, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { configNotAnObject, configNotFound, severalConfigs } from "../diagnostics/extensions-problems.ts";
import { describeValue } from "../diagnostics/options-problems.ts";
import type { InputFiles } from "../files/input-files.ts";
import { relativePath, resolvePath } from "../files/paths.ts";
import { toJsonValue, type JsonValue } from "../options/json-value.ts";
import { isRecord } from "../options/option.ts";
import { CONFIG_FILES } from "./config-files.ts";
import type { HostModules } from "./host-modules.ts";
import type { Values } from "./merge-options.ts";

export interface LoadedConfig {
  /** Relative to the context. */
  readonly file: string;
  /** Undefined when the file failed. */
  readonly values: Values | undefined;
  /** The same, made fit for JSON. */
  readonly shown: JsonValue;
  readonly diagnostics: readonly Diagnostic[];
}

/** Options that name an entry are taken to be complete, unless they ask for a config file. */
export function findConfigFile(given: Values, context: string, files: InputFiles): string | undefined {
  const wanted = given.configFile ?? (given.entry ?? undefined) === undefined;
  if (typeof wanted === "string") return resolvePath(context, wanted.replaceAll("\\", "/"));
  const name =
    wanted === true ? CONFIG_FILES.find((file) => files.list(context).get(file) === "file") : undefined;
  return name && resolvePath(context, name);
}

export async function loadConfig(
  path: string,
  given: Values,
  { context, files, modules }: { context: string; files: InputFiles; modules: HostModules },
): Promise<LoadedConfig> {
  const file = relativePath(context, path);
  const failed = (diagnostic: Diagnostic): LoadedConfig => ({
    file,
    values: undefined,
    shown: {},
    diagnostics: [diagnostic],
  });
  if (files.kindOf(path) !== "file") return failed(diagnose("error", configNotFound(file)));

  const who = `the config file "${file}"`;
  try {
    const exports = await modules.load(path, who, context);
    const exported = await modules.userCode.wait(who, () => evaluateExport(exports, given));
    const values: unknown = Array.isArray(exported) ? exported[0] : exported;
    if (!isRecord(values))
      return failed({ ...diagnose("error", configNotAnObject(file, describeValue(values))), file });
    const count = Array.isArray(exported) ? exported.length : 1;
    return {
      file,
      values,
      shown: toJsonValue(values),
      diagnostics: count > 1 ? [diagnose("warning", severalConfigs(file, count))] : [],
    };
  } catch (error) {
    const { problem, site } = modules.explain("CONFIG_ERROR", who, error, context);
    return failed({ file, ...diagnose("error", problem, site) });
  }
}

/** A config is an object, a promise of one, or a function that webpack's command calls with `(env, argv)`. */
async function evaluateExport(exports: unknown, given: Values): Promise<unknown> {
  const exported = await (isRecord(exports) && (exports.__esModule || "default" in exports)
    ? exports.default
    : exports);
  const env = {};
  return typeof exported === "function" ? exported(env, { mode: given.mode, env }) : exported;
}
