// A service worker that adds the headers of src/cli/isolation-headers.ts, for a host that cannot send them.
// It keeps nothing: every answer is the host's own.

const SITE = new URL("./", location.href).href;
const EMBEDDER = { "cross-origin-embedder-policy": "require-corp" };

/** Other sites may live below this one's folder, so it leaves alone all but our own documents and workers. */
function headersFor({ url, mode, destination }) {
  if (!url.startsWith(SITE)) return null;
  const [path] = url.slice(SITE.length).split(/[?#]/);
  if (destination === "worker" && path.startsWith("assets/")) return EMBEDDER;
  if (mode !== "navigate") return null;
  if (path === "" || path === "index.html") return { ...EMBEDDER, "cross-origin-opener-policy": "same-origin" };
  if (!path.startsWith("isolated/")) return null;
  return { ...EMBEDDER, "document-isolation-policy": "isolate-and-require-corp" };
}

async function answer(request, added) {
  const response = await fetch(request);
  // A redirect cannot be read. The browser follows it, and asks again.
  if (response.type === "opaqueredirect") return response;
  const { body, status, statusText } = response;
  return new Response(body, { status, statusText, headers: { ...Object.fromEntries(response.headers), ...added } });
}

addEventListener("install", () => skipWaiting());
addEventListener("fetch", (event) => {
  const added = headersFor(event.request);
  if (added) event.respondWith(answer(event.request, added));
});
