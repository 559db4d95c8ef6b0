/**
 * What lets Rolldown and Rspack share memory between threads. Chromium isolates the one frame; Firefox, only a
 * whole page. On a host that cannot send these, public/isolation-headers.js adds them.
 */
export function isolationHeaders(url: string): Record<string, string> {
  return {
    "cross-origin-opener-policy": "same-origin",
    "cross-origin-embedder-policy": "require-corp",
    ...(url.startsWith("/isolated/") && { "document-isolation-policy": "isolate-and-require-corp" }),
  };
}
