import { unifiedDiff, type Texts } from "./unified-diff.ts";

addEventListener("message", ({ data: [before, after] }: MessageEvent<readonly [Texts, Texts]>) => {
  postMessage(unifiedDiff(before, after));
});
