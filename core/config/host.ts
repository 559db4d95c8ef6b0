import type { FileSystem } from "../files/file-system.ts";

/** The second argument of `glasspack()`. All but `fs` is about the project's own code: config, loaders and plugins. */
export interface Host {
  readonly fs: FileSystem;
  /** Lends Node's built-in modules, by name without "node:". Undefined leaves a name to Glasspack's stand-ins. */
  readonly builtins?: (name: string) => unknown;
  /**
   * Told whose code is running, such as `the loader "./upper.js"`, and null when none is. Nothing inside a thread
   * can stop an endless loop, so a host that ends the thread can at least name the culprit.
   */
  readonly onUserCode?: (label: string | null) => void;
  /** For how many milliseconds a loader or a tap may stay silent before it is given up. */
  readonly timeout?: number;
}
