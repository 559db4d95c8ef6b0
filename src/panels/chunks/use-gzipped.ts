import { useEffect, useState } from "react";
import type { GzipRequest } from "./gzip-worker.ts";
import { scaled, type FileParts, type Weights } from "./sizes.ts";

/** The files' gzipped sizes, worked out on another thread; null until they are known. */
export function useGzipped(files: readonly FileParts[]): readonly Weights[] | "failed" | null {
  const [answer, setAnswer] = useState<{ files: readonly FileParts[]; weights: Weights[] | "failed" } | null>(
    null,
  );
  useEffect(() => {
    if (files.length === 0) return undefined;
    const worker = new Worker(new URL("./gzip-worker.ts", import.meta.url), { type: "module" });
    worker.addEventListener("message", ({ data }: MessageEvent<number[][]>) => {
      setAnswer({ files, weights: data.map(([whole = 0, ...parts]) => scaled({ whole, parts })) });
      worker.terminate();
    });
    worker.addEventListener("error", () => setAnswer({ files, weights: "failed" }));
    worker.postMessage(
      files.map(({ asset, parts }) => [asset.source, ...parts.map(({ text }) => text)]) satisfies GzipRequest,
    );
    return () => worker.terminate();
  }, [files]);
  return answer?.files === files ? answer.weights : null;
}
