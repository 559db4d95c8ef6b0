// Reports to a host that watches the run. Only the copy of the runtime that it asks for has this, and the lines
// that call it: they are cut from every bundle.
const unfinished = new Set();
// The modules whose wrapper holds hoisted modules too. Their own code does not start when the wrapper does.
export const sharedScopes = [];

export function probe(event, id) {
  // The wrapper round a CommonJS module is no module of the author's. Only a second ask for it is news.
  const wrapped = /^(.*)\|as-\w+$/.exec(id)?.[1];
  if (wrapped !== undefined) {
    const real = /^\d+$/.test(wrapped) ? Number(wrapped) : wrapped;
    if (event === "again") for (const each of ["ask", "again"]) probe(each, real);
    return;
  }
  if (event === "body" && sharedScopes.includes(id)) return;
  if (event === "start") unfinished.add(id);
  if (event === "finish" || event === "throw" || event === "wait") unfinished.delete(id);
  globalThis.glasspackProbe(event !== "again" ? event : unfinished.has(id) ? "cycle" : "hit", id);
}
