import { gzipSync } from "fflate";
import { toBytes } from "../../../core/files/decode.ts";

/** For each file, its whole content and then its parts. The answer has their gzipped sizes in the same shape. */
export type GzipRequest = readonly (readonly (string | Uint8Array)[])[];

addEventListener("message", ({ data }: MessageEvent<GzipRequest>) => {
  postMessage(data.map((contents) => contents.map((content) => gzipSync(toBytes(content)).length)));
});
