import type { Place, Position } from "../../core/files/place.ts";
import type { StackFrame } from "./messages.ts";
import type { Property } from "./value.ts";

export interface Location extends Place, Position {}

/** What a console can ask about the run that it shows. */
export interface ConsoleSource {
  /** Null once the program has stopped. */
  readonly expand: (handle: number) => Promise<readonly Property[] | null>;
  readonly locate?: (frame: StackFrame) => Promise<Location | null>;
}
