// A runtime is written as ordinary modules in core/runtime, and joined into one function here. A file's opening
// comment explains it, its imports say which other files it needs, and `BUILD_DATA` stands for a value that only
// the build knows. Lines that call a probe are for hosts that watch the run, and no bundle has them.

import probeSource from "../../runtime/probe.js?raw"; // oxlint-disable-line import/default
import type { RecordStep } from "../../model/steps.ts";
import type { AssetText } from "../render/asset-text.ts";

export interface Helper {
  readonly name: string;
  readonly summary: string;
  readonly needs: readonly string[];
  readonly code: string;
  readonly probedCode: string;
}

/** Helpers by name, from their files' text by path: "./load-file.js" holds the helper "loadFile". */
export function readHelpers(sources: Readonly<Record<string, string>>): Map<string, Helper> {
  return new Map(
    Object.entries(sources).map(([path, source]) => [helperNameOf(path), readHelper(path, source)]),
  );
}

export function readHelper(path: string, source: string): Helper {
  const text = source.replaceAll("\r\n", "\n").replace(/ \/\/ oxlint-.*/g, "");
  const probedCode = text.replace(/^(?:import .*\n)+\n?/m, "").replace(/^export /gm, "");
  return {
    name: helperNameOf(path),
    summary: /^(?:\/\/ .*\n)*/.exec(text)![0].replaceAll("// ", "").replaceAll("\n", " ").trim(),
    needs: [...text.matchAll(/^import (?:.* from )?"(.*)";$/gm)].map(([, needed]) => helperNameOf(needed!)),
    code: probedCode.replace(/^.*\bprobe(?:Require)?\(.*\n/gm, ""),
    probedCode,
  };
}

function helperNameOf(path: string): string {
  return /([^/]*)\.js$/.exec(path)![1]!.replace(/-(.)/g, (_, letter: string) => letter.toUpperCase());
}

export interface RuntimeRequest {
  readonly chunk: string;
  readonly library: ReadonlyMap<string, Helper>;
  /** The helpers that are called, each with the ids of the modules that call it. */
  readonly wanted: ReadonlyMap<string, readonly string[]>;
  /** Helpers that stand in for others in this build, and those that do so only when the run is watched. */
  readonly variants?: Readonly<Record<string, string>>;
  readonly probedVariants?: Readonly<Record<string, string>>;
  /** The code for each helper's `BUILD_DATA`. */
  readonly data?: Readonly<Record<string, () => string>>;
  /** The code that starts the entry, and what else there is to say of it. */
  readonly start: string;
  readonly startNote?: string;
  /** What to say instead, if it starts no entry. */
  readonly startSummary?: string;
  /** Code that the probes need, besides `probe` itself. */
  readonly probeCode?: string;
  /** Put before every line of the runtime. */
  readonly margin?: string;
}

/** Writes `(function (modules) { ... })`, and gives the same function with its probes when the build is traced. */
export function writeRuntime(
  text: AssetText,
  request: RuntimeRequest,
  record: RecordStep,
): string | undefined {
  const { chunk, library, wanted, start, startNote, probeCode = "", margin = "" } = request;
  const withMargin = (code: string): string => code.replace(/^(?=[^])/gm, margin);
  const withData = (code: string, name: string): string =>
    code.replace("BUILD_DATA", () => request.data![name]!());
  const helpers = chooseHelpers(request);

  text.add(`${margin}(function (modules) {\n`);
  for (const [name, { helper, neededByHelpers }] of helpers) {
    const code = withMargin(withData(helper.code, name));
    record?.({
      kind: "add-helper",
      chunk,
      helper: name,
      summary: helper.summary,
      code,
      neededBy: wanted.get(name) ?? [],
      neededByHelpers,
    });
    text.addSegment("helper", name, code).add(`${margin.trimEnd()}\n`);
  }
  const code = withMargin(`// Start.\n${start}\n`);
  const summary =
    request.startSummary ??
    `Runs the entry. Everything else in the bundle only runs when something asks for it.${startNote ? ` ${startNote}` : ""}`;
  record?.({ kind: "add-helper", chunk, helper: "start", summary, code, neededBy: [], neededByHelpers: [] });
  text.addSegment("helper", "start", code).add(`${margin}})`);
  if (!record) return undefined;

  const probed = [...helpers].map(([name, { helper }]) => {
    const variant = library.get(request.probedVariants?.[helper.name] ?? "") ?? helper;
    return withData(variant.probedCode, name);
  });
  return `function (modules) {\n${readHelper("probe.js", probeSource).probedCode}${probeCode}${probed.join("\n")}${code}}`;
}

type Chosen = { helper: Helper; neededByHelpers: string[] };

/** The wanted helpers and all that they need, each after its needs. */
function chooseHelpers({ library, wanted, variants = {} }: RuntimeRequest): Map<string, Chosen> {
  const chosen = new Map<string, Chosen>();
  const choose = (name: string): void => {
    if (chosen.has(name)) return;
    const helper = library.get(variants[name] ?? name)!;
    for (const need of helper.needs) {
      choose(need);
      chosen.get(need)!.neededByHelpers.push(name);
    }
    chosen.set(name, { helper, neededByHelpers: [] });
  };
  for (const name of wanted.keys()) choose(name);
  return chosen;
}
