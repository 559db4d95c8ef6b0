import { extensionOf } from "./paths.ts";

const TYPES = new Map<string, string>([
  ...["png", "gif", "webp", "avif", "bmp", "jpeg"].map((name) => [`.${name}`, `image/${name}`] as const),
  ...["woff", "woff2", "ttf", "otf"].map((name) => [`.${name}`, `font/${name}`] as const),
  ...["css", "html", "csv"].map((name) => [`.${name}`, `text/${name}`] as const),
  ...["json", "wasm", "pdf", "xml"].map((name) => [`.${name}`, `application/${name}`] as const),
  [".jpg", "image/jpeg"],
  [".svg", "image/svg+xml"],
  [".ico", "image/x-icon"],
  [".mp3", "audio/mpeg"],
  [".wav", "audio/wav"],
  [".ogg", "audio/ogg"],
  [".mp4", "video/mp4"],
  [".webm", "video/webm"],
  [".txt", "text/plain"],
  [".js", "text/javascript"],
  [".mjs", "text/javascript"],
]);

export function mediaTypeOf(path: string): string {
  return TYPES.get(extensionOf(path).toLowerCase()) ?? "application/octet-stream";
}

export function toDataUrl(bytes: Uint8Array, mediaType: string): string {
  let binary = "";
  // In slices, because a call can take only so many arguments.
  for (let start = 0; start < bytes.length; start += 8192)
    binary += String.fromCharCode(...bytes.subarray(start, start + 8192));
  return `data:${mediaType};base64,${btoa(binary)}`;
}
