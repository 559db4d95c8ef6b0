import { join, relative, resolve, sep } from "node:path";
import { diagnose, formatDiagnostic } from "../../core/diagnostics/diagnostic.ts";
import { decodeText, toBytes } from "../../core/files/decode.ts";
import type { RawOptions } from "../../core/options/raw-options.ts";
import { isJsonObject } from "../project/json.ts";
import { phraseFor } from "../project/bundler-choice.ts";
import { failedWith, hasErrors } from "../project/build.ts";
import { formatSize, sizeOf } from "../project/limits.ts";
import { OPTIONS_FILE, takeOptionsFile } from "../project/options-file.ts";
import type { ProjectOptions } from "../project/project.ts";
import type { Arguments } from "./arguments.ts";
import { type FolderBuild, CompilerThread } from "./compiler-thread.ts";
import { withEntry } from "./folder-entry.ts";
import { existingFolder, isInside, readIfPresent, STARTED_IN } from "./folder.ts";
import { count, printNote, printResult } from "./terminal.ts";
import { DEFAULT_TIMEOUT_SECONDS, UsageError } from "./usage.ts";
import { buildOnEveryChange } from "./watch.ts";

const BAD_OPTIONS_FILE = diagnose("error", {
  code: "CONFIG_ERROR",
  message: `${OPTIONS_FILE} is not valid JSON of the form { "version": 1, "options": {} }.`,
});

export async function build({ operands: [name = "."], flags }: Arguments): Promise<number> {
  if (flags.mode !== undefined && !["development", "production", "none"].includes(flags.mode)) {
    throw new UsageError(`--mode must be development, production or none, not "${flags.mode}".`);
  }
  const timeout = Number(flags.timeout ?? DEFAULT_TIMEOUT_SECONDS) * 1000;
  if (!(timeout > 0))
    throw new UsageError(`--timeout must be a number of seconds above 0, not "${flags.timeout}".`);
  const folder = existingFolder(name);
  // A config takes process.cwd() and path.resolve("dist") to mean its own project.
  process.chdir(folder);

  const thread = new CompilerThread();
  async function buildOnce(): Promise<FolderBuild> {
    const saved = readOptionsFile(folder);
    const report = saved
      ? await thread.build({ options: optionsFor(folder, saved, flags), timeout })
      : failedWith(BAD_OPTIONS_FILE);
    printReport(report);
    return report;
  }
  try {
    if (flags.watch !== undefined) await buildOnEveryChange(folder, buildOnce);
    return hasErrors(await buildOnce()) ? 1 : 0;
  } finally {
    thread.stop();
  }
}

/** Null when the file is there and cannot be read: a build without its options would be a wrong one. */
function readOptionsFile(folder: string): ProjectOptions | null {
  const saved = readIfPresent(join(folder, OPTIONS_FILE));
  if (saved === undefined) return {};
  const { files, options, bundler, dropped } = takeOptionsFile(
    new Map([[OPTIONS_FILE, decodeText(toBytes(saved)).text]]),
  );
  if (files.has(OPTIONS_FILE)) return null;
  for (const note of dropped) printNote(`Not used: ${note}`);
  if (bundler) {
    printNote(
      `This project's bundler is ${phraseFor(bundler)}, but this command builds with Glasspack. "glasspack serve" runs it on its own bundler, and offers a zip for "npm run build".`,
    );
  }
  return options;
}

/** Flags override the options file, and both override the config file. */
function optionsFor(
  folder: string,
  saved: ProjectOptions,
  { mode, out, entry }: Arguments["flags"],
): RawOptions {
  const options = { ...withEntry(folder, saved, entry) };
  if (mode !== undefined) options.mode = mode;
  // As in Vite, the shell's variables override those of the .env files.
  for (const [key, value] of Object.entries(process.env).filter(([name]) => name.startsWith("VITE_")))
    options.define = {
      [`import.meta.env.${key}`]: JSON.stringify(value),
      ...(isJsonObject(options.define) && options.define),
    };
  if (out !== undefined) {
    options.output = {
      ...(isJsonObject(options.output) && options.output),
      path: resolve(STARTED_IN, out).replaceAll(sep, "/"),
    };
  }
  return { ...options, context: folder.replaceAll(sep, "/"), configFile: true };
}

function printReport({ diagnostics, assets, outputPath = "", milliseconds = 0 }: FolderBuild): void {
  for (const diagnostic of diagnostics) printNote(`${formatDiagnostic(diagnostic)}\n`);
  const errors = diagnostics.filter(({ severity }) => severity === "error").length;
  const warnings = diagnostics.length - errors;
  if (errors > 0) return printNote(`The build failed with ${count(errors, "error")}.`);

  const shownFolder = isInside(STARTED_IN, outputPath) ? relative(STARTED_IN, outputPath) : outputPath;
  const paths = assets.map(({ filename }) => join(shownFolder, filename));
  const width = paths.reduce((widest, path) => Math.max(widest, path.length), 0);
  assets.forEach(({ source }, index) =>
    printResult(`${paths[index]!.padEnd(width)}  ${formatSize(sizeOf(source))}`),
  );
  printResult(
    `Built in ${Math.round(milliseconds)} ms${warnings > 0 ? `, with ${count(warnings, "warning")}` : ""}.`,
  );
}
