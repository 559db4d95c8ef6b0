import type { Segment, GeneratedAsset } from "../../../core/model/asset.ts";
import type { AssetState, BuildState, ChunkState } from "../../../core/trace/state.ts";
import type { Selection } from "../../project/view.ts";
import { shortName } from "../../state/timeline/phrases.ts";
import { moduleIn } from "../subject.ts";

/** An asset or, until a chunk has been rendered, the draft of one. */
export interface OutputFile {
  readonly name: string;
  readonly status: "assembling" | "rendered" | "written";
  readonly chunk: ChunkState | undefined;
  /** Null for a draft. */
  readonly asset: AssetState | null;
  /** Choosing it selects this. */
  readonly selection: Selection;
}

export function outputFiles(state: BuildState): OutputFile[] {
  const files = Array.from(state.assets, ([filename, asset]): OutputFile => ({
    name: filename,
    status: state.written.has(filename) ? "written" : "rendered",
    chunk: state.chunks.get(asset.asset.chunk ?? ""),
    asset,
    selection: { kind: "asset", filename },
  }));
  const rendered = new Set(files.map(({ chunk }) => chunk));
  for (const chunk of state.chunks.values()) {
    const begun =
      chunk.helpers.length > 0 || [...chunk.modules].some((id) => state.modules.get(id)?.generated);
    if (begun && !rendered.has(chunk))
      files.push({
        name: chunk.key,
        status: "assembling",
        chunk,
        asset: null,
        selection: { kind: "chunk", chunk: chunk.key },
      });
  }
  // The program starts in an entry's script, and so does the reader.
  const rank = (file: OutputFile): number => (isScript(file) ? (file.chunk?.kind === "entry" ? 0 : 1) : 2);
  return files.sort((a, b) => rank(a) - rank(b));
}

function isScript({ asset }: OutputFile): boolean {
  const made = asset?.history[0];
  return !made || made.what === "script";
}

/** The files that show a subject. */
export function filesWith(subject: Selection, files: readonly OutputFile[]): OutputFile[] {
  if (subject.kind === "chunk") return files.filter(({ chunk }) => chunk?.key === subject.chunk);
  if (subject.kind === "asset")
    return files.filter(({ asset }) =>
      asset?.history.some((step) => step.asset.filename === subject.filename),
    );
  const name = subject.kind === "helper" ? subject.helper : subject.module;
  return files.filter(({ asset, chunk }) => {
    const segments = asset && labelledVersion(asset)?.segments;
    if (segments) return segments.some((segment) => segment.name === name);
    if (asset && asset.history[0]?.what !== "script") return false;
    return moduleIn(subject) === null
      ? chunk?.helpers.some(({ helper }) => helper === name)
      : chunk?.modules.has(name);
  });
}

/** The asset as it last was with its segments, which minifying loses. */
export function labelledVersion({ history }: AssetState): GeneratedAsset | null {
  return history.findLast(({ asset }) => asset.segments)?.asset ?? null;
}

/** What a chunk has so far: its helpers, then its modules' generated code. */
export function draftOf(chunk: ChunkState, state: BuildState): GeneratedAsset {
  const segments: Segment[] = [];
  let source = "";
  const add = (kind: Segment["kind"], name: string, code: string): void => {
    segments.push({ kind, name, start: source.length, end: source.length + code.length });
    source += code.endsWith("\n") ? `${code}\n` : `${code}\n\n`;
  };
  for (const { helper, code } of chunk.helpers) add("helper", helper, code);
  for (const id of chunk.modules) {
    const generated = state.modules.get(id)?.generated;
    if (!generated) continue;
    source += `// ${shortName(id)}\n`;
    add("module", id, generated.code);
  }
  return { filename: `${chunk.key}.js`, source, segments };
}
