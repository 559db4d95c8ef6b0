import { LineIndex } from "../../../core/files/place.ts";
import { unguardedOffset } from "../guard/marks.ts";
import type { StackFrame } from "../messages.ts";

/** V8 writes "at name (address:1:2)"; Firefox and Safari write "name@address:1:2". */
const FRAME = /^\s*(?:at (?:async )?(?:(.*?) \()?|(.*?)@)(\S+):(\d+):(\d+)\)?$/;

interface KnownScript {
  readonly guarded: string;
  readonly origin: Pick<StackFrame, "file" | "evaluated" | "version">;
  /** The length of what was put before it. */
  readonly lead: number;
  lines?: LineIndex;
  readonly offsets: Map<number, number>;
}

const scripts = new Map<string, KnownScript>();

/** `address` is what stack traces will call it. */
export function registerScript(
  address: string,
  guarded: string,
  origin: KnownScript["origin"],
  lead = 0,
): void {
  scripts.set(address, { guarded, origin, lead, offsets: new Map() });
}

/** The frames of a stack trace that are in the program's scripts. */
export function readStack(stack: unknown): StackFrame[] {
  if (typeof stack !== "string") return [];
  return stack.split("\n", 50).flatMap((row) => {
    const [, v8Name, name, address, line, column] = FRAME.exec(row.slice(0, 2000)) ?? [];
    const script = scripts.get(address ?? "");
    if (!script) return [];
    const at = (script.lines ??= new LineIndex(script.guarded)).offsetOf({ line: +line!, column: +column! });
    if (!script.offsets.has(at))
      script.offsets.set(at, Math.max(0, unguardedOffset(script.guarded, at) - script.lead));
    return { name: v8Name ?? name ?? "", ...script.origin, offset: script.offsets.get(at)! };
  });
}
