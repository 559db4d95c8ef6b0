// The thread's side: one call of the default export of a project's file, which gives back files.

import { SilenceError, UserCode } from "../../../../core/config/user-code.ts";
import { diagnose, type Diagnostic, type Site } from "../../../../core/diagnostics/diagnostic.ts";
import { messageOf } from "../../../../core/diagnostics/extensions-problems.ts";
import { describeValue } from "../../../../core/diagnostics/options-problems.ts";
import type { FileSystem } from "../../../../core/files/file-system.ts";
import { InputFiles } from "../../../../core/files/input-files.ts";
import type { Place } from "../../../../core/files/place.ts";
import { isRecord } from "../../../../core/options/option.ts";
import { type Babel, loadBabel } from "../../../../core/syntax/lazy-tools.ts";
import { collectFiles } from "../../../project/paths.ts";
import type { FileData } from "../../../project/project.ts";
import { removeGuards } from "../../../sandbox/guard/marks.ts";
import { isScript } from "../../../sandbox/program.ts";
import { takePrinted } from "../../thread/inside/printed.ts";
import type { Calls } from "../../thread/messages.ts";
import type { Account, Call } from "../account.ts";
import { BundlerFault, NEVER_SETTLED, notAFunction, wrongResult } from "../problems.ts";
import { babelFrom, filesIn } from "./given.ts";
import { LoopStopper } from "./loop-stopper.ts";
import { OwnCode } from "./own-code.ts";
import { makeReport } from "./reporter.ts";

/** For a promise that never settles. */
const SILENCE_LIMIT = 3000;
/** A new report is progress, until there are more than the text that was read can account for. */
const BYTES_FOR_A_REPORT = 10;
/** Enough of an endless loop's reports to see what went wrong. */
const CALLS_KEPT_WHEN_STUCK = 500;

export async function runOwn(
  fs: FileSystem,
  { file, entry }: Calls["run-own"],
  onRead: (bytesRead: number) => void = () => {},
): Promise<Account> {
  const standalone = await loadBabel();
  onRead(0);
  const [stopper, userCode] = [new LoopStopper(), new UserCode({ timeout: SILENCE_LIMIT })];
  const code = new OwnCode(fs, userCode, () => {
    userCode.showLife();
    stopper.guard();
  });
  const start = performance.now();
  const now = (site: Site | undefined): { at: Place | undefined; time: number } => ({
    at: site && { file: site.file, start: site.start, end: site.end },
    time: performance.now() - start,
  });

  const calls: Call[] = [];
  const pathsOfTexts = new Map<FileData, string>();
  let bytesRead = 0;
  function noteProgress(bytes: number = 0): void {
    stopper.showProgress(bytes);
    onRead((bytesRead += bytes));
  }
  function noteRead(path: string, data: FileData): void {
    pathsOfTexts.set(data, path);
    noteProgress(data.length);
  }
  const given = {
    entry,
    files: filesIn(new InputFiles(fs), noteRead),
    babel: babelFrom(standalone, (text) => pathsOfTexts.get(text), noteProgress),
    report: makeReport(calls, () => {
      if (calls.length < bytesRead / BYTES_FOR_A_REPORT) stopper.showProgress(0);
      return now(code.locate(new Error()));
    }),
  };

  let files: Account["files"] = [];
  let failure: Diagnostic | undefined;
  const { stackTraceLimit } = Error;
  // Babel's own frames would fill the usual ten.
  Error.stackTraceLimit = 100;
  takePrinted();
  try {
    const returned = await userCode.wait(file, async () => {
      const exported = await code.defaultExportOf(file);
      if (typeof exported !== "function") throw new BundlerFault(notAFunction(file, exported));
      return (await exported(given)) as unknown;
    });
    if (stopper.fault) throw stopper.fault;
    files = readReturned(file, returned);
  } catch (error) {
    failure = explain(stopper.fault ?? error, code, file);
    if (failure.code === NEVER_SETTLED.code) calls.splice(CALLS_KEPT_WHEN_STUCK);
  } finally {
    Error.stackTraceLimit = stackTraceLimit;
    code.stopTimers();
  }
  const end = now(code.locateDefaultExport(file));
  const esModules = files.filter((each) => isEsModule(each, standalone)).map(({ filename }) => filename);
  return { calls, files, esModules, end, ran: code.paths, failure, printed: takePrinted() };
}

function explain(error: unknown, code: OwnCode, file: string): Diagnostic {
  const site = code.locate(error) ?? code.locateDefaultExport(file);
  if (error instanceof BundlerFault) return diagnose("error", error.problem, site);
  if (error instanceof SilenceError) return diagnose("error", NEVER_SETTLED, site);
  // Guards have moved the column that the parser gives for the bundler's own file.
  const message = removeGuards(messageOf(error)).replace(/^(?!In )(.*) \(\d+:\d+\)$/, "$1");
  // As V8 and SpiderMonkey put it.
  const help = /call stack size|too much recursion/.test(message)
    ? "Look for a function that calls itself without end, as it would on a cycle of imports."
    : undefined;
  return diagnose("error", { code: "BUNDLER_ERROR", message: help ? `${message}.` : message, help }, site);
}

function readReturned(file: string, returned: unknown): Account["files"] {
  function refuse(problem: string): never {
    throw new BundlerFault(wrongResult(`${file} returned ${problem}`));
  }
  if (returned instanceof Map) refuse("a Map.");
  if (!isRecord(returned)) refuse(`${describeValue(returned)}.`);
  const entries = Object.entries(returned).map(([name, source]): [string, FileData] => {
    // A runtime may be written as a function, and turned into text.
    if (typeof source === "string") return [name, removeGuards(source)];
    if (source instanceof Uint8Array) return [name, new Uint8Array(source)];
    const what = source instanceof Promise ? "a promise" : describeValue(source);
    return refuse(`${what} as the file ${JSON.stringify(name)}.`);
  });
  try {
    return [...collectFiles(entries)].map(([filename, source]) => ({ filename, source }));
  } catch (error) {
    return refuse(`a file that cannot be written. ${messageOf(error)}`);
  }
}

function isEsModule({ filename, source }: Account["files"][number], { packages }: Babel): boolean {
  if (!isScript(filename) || typeof source !== "string") return false;
  if (!/\b(?:import|export|await)\b/.test(source)) return false;
  try {
    return packages.parser.parse(source, { sourceType: "unambiguous" }).program.sourceType === "module";
  } catch {
    // Running it shows the syntax error.
    return false;
  }
}
