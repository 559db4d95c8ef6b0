import type { FileSystem } from "../files/file-system.ts";
import type { UserCodeHost } from "./user-code.ts";

/** The second argument of `glasspack()`. */
export interface Host extends UserCodeHost {
  readonly fs: FileSystem;
}
