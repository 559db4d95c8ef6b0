import { byteLength } from "../../../core/files/decode.ts";
import type { GeneratedAsset } from "../../../core/model/asset.ts";
import type { Phase, Step, StepOf } from "../../../core/model/steps.ts";
import type { Results, Sources } from "../../project/build.ts";
import { isScript } from "../../sandbox/program.ts";
import { roleOf } from "../published/to-results.ts";
import type { Account, Call } from "./account.ts";
import { ReportedSteps } from "./reported-steps.ts";

export function toResults(account: Account, sources: Sources, entry: string): Results {
  const { calls, files, esModules, end, failure } = account;
  const reported = new ReportedSteps(sources, entry);
  const sealing = calls.findIndex(({ method }) => method === "chunk");
  const trace = calls.map((call, index): Step => {
    // The timeline's phases never go back.
    const phase: Phase = sealing < 0 || index < sealing ? "make" : "seal";
    const hook = `report.${call.method}`;
    return {
      kind: "hook",
      phase,
      hook,
      at: call.at,
      ...subjectOf(call, reported),
      shows: reported.shownBy(call),
    };
  });

  const chunks = new Set(trace.flatMap((step) => (step.kind === "hook" && step.chunk) || []));
  const assets = files.map((file): GeneratedAsset => {
    const chunk = [file.filename, file.filename.replace(/\.\w+$/, "")].find((name) => chunks.has(name));
    return chunk === undefined ? file : { ...file, chunk };
  });
  for (const asset of assets) {
    const { filename, source } = asset;
    const size = typeof source === "string" ? byteLength(source) : source.length;
    const shows: Step[] = [
      { kind: "render", phase: "seal", asset, what: roleOf(asset) },
      { kind: "write", phase: "emit", filename, path: filename, size, unchanged: false },
    ];
    trace.push({ kind: "hook", phase: "emit", hook: "return", at: end.at, filename, shows });
  }
  if (failure) {
    const { file, start = 0, end: last = 0 } = failure;
    const at = file === undefined ? undefined : { file, start, end: last };
    trace.push({ kind: "diagnostic", phase: trace.at(-1)?.phase ?? "make", diagnostic: failure, at });
  }

  const names = files.map(({ filename }) => filename);
  const script = names.includes("main.js") ? "main.js" : names.find(isScript);
  const styles = names.filter((name) => name.endsWith(".css"));
  const format = esModules.includes(script ?? "") ? "module" : undefined;
  const made = calls[sealing < 0 ? calls.length - 1 : sealing - 1]?.time ?? end.time;
  return {
    trace,
    diagnostics: failure ? [failure] : [],
    assets,
    entrypoints: script === undefined ? [] : [{ name: "main", scripts: [script], styles, format }],
    timings: { options: 0, make: made, seal: end.time - made, emit: 0 },
  };
}

function subjectOf(
  call: Call,
  reported: ReportedSteps,
): Pick<StepOf<"hook">, "module" | "request" | "chunk"> {
  if (call.method === "chunk") return { chunk: call.name };
  const module = reported.idOf(call.id);
  return call.method === "module" ? { module } : { module, request: call.request ?? undefined };
}
