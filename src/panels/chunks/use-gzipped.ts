import { useEffect, useMemo, useState } from "react";
import type { GzipRequest } from "./gzip-worker.ts";
import { scaled, type FileParts, type Weights } from "./sizes.ts";

const known = new WeakMap<FileParts, Weights>();

/** The files' gzipped sizes, worked out on another thread; null until they are known. */
export function useGzipped(files: readonly FileParts[]): readonly Weights[] | "failed" | null {
  const [answer, setAnswer] = useState<{ files: readonly FileParts[]; weights: Weights[] | "failed" } | null>(
    null,
  );
  useEffect(() => {
    const unknown = files.filter((file) => !known.has(file));
    if (unknown.length === 0) return undefined;
    const worker = new Worker(new URL("./gzip-worker.ts", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<number[][]>) => {
      data.forEach(([whole = 0, ...parts], index) => known.set(unknown[index]!, scaled({ whole, parts })));
      setAnswer({ files, weights: files.map((file) => known.get(file)!) });
      worker.terminate();
    });
    worker.addEventListener("error", () => setAnswer({ files, weights: "failed" }));
    const request: GzipRequest = unknown.map(({ asset, parts }) => [
      asset.source,
      ...parts.map(({ text }) => text),
    ]);
    // Copying megabytes to the worker can wait until the step is drawn.
    const timer = setTimeout(() => worker.postMessage(request), 100);
    return () => {
      clearTimeout(timer);
      worker.terminate();
    };
  }, [files]);
  const atOnce = useMemo(
    () => (files.every((file) => known.has(file)) ? files.map((file) => known.get(file)!) : null),
    [files],
  );
  return atOnce ?? (answer?.files === files ? answer.weights : null);
}
