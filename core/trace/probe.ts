/** What a probed runtime reports while the bundle runs. */
export type ProbeEvent =
  | "ask" // a module, or the entry, asks for `id`
  | "hit" // it has run before, so the cache answers
  | "cycle" // it has started and not finished, so the asker gets it as it is
  | "start" // it begins: first its imports, then its own code
  | "body" // an ES module's imports are done, and its own code runs
  | "wait" // it leaves the stack unfinished, held up by a top-level await
  | "finish"
  | "throw"
  | "load-chunk" // for these three, `id` is a chunk's
  | "chunk-loaded"
  | "chunk-failed";

/** The global `glasspackProbe`. Ids are the ones in the bundle: see the "assign-ids" step. */
export type Probe = (event: ProbeEvent, id: string | number) => void;
