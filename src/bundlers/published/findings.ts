import type { Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import type { Entrypoint, GeneratedAsset } from "../../../core/model/asset.ts";
import type { HookCall, Report, ReportedChunk, ReportedEdge, ReportedModule } from "./report.ts";

/** A report as it fills. A config file may hold several builds, and what they have in common is told once. */
export class Findings {
  readonly hooks: HookCall[] = [];
  readonly modules = new Map<string, ReportedModule>();
  readonly chunks = new Map<string, ReportedChunk>();
  readonly diagnostics: Diagnostic[] = [];
  readonly #edges = new Map<string, ReportedEdge>();
  readonly #entries = new Map<string, Entrypoint>();
  readonly #start = performance.now();

  /** Gives its place among `hooks`. */
  called(call: Omit<HookCall, "time">): number {
    return this.hooks.push({ ...call, time: performance.now() - this.#start }) - 1;
  }

  addEdge(edge: ReportedEdge): void {
    this.#edges.set(JSON.stringify(edge), edge);
  }

  /** An entry that is written in several formats is one program, so only the first that can run is its entrypoint. */
  addEntry(name: string, module: string, files: Omit<Entrypoint, "name">): void {
    const known = this.#entries.get(module);
    if (known && known.format !== "amd" && known.format !== "system") return;
    const isTaken = [...this.#entries].some(([other, entry]) => other !== module && entry.name === name);
    this.#entries.set(module, { name: isTaken ? module : name, ...files });
  }

  toReport(assets: readonly GeneratedAsset[]): Report {
    return {
      hooks: this.hooks,
      entries: [...this.#entries].map(([module, { name }]) => ({ name, module })),
      modules: [...this.modules.values()],
      edges: [...this.#edges.values()],
      chunks: [...this.chunks.values()],
      assets,
      entrypoints: [...this.#entries.values()],
      diagnostics: this.diagnostics,
    };
  }
}
