import type { ConsoleLine } from "../../sandbox/run-log.ts";

/** `toggled` holds the ids of the groups that the person has opened or closed. */
export function isOpenGroup({ id, group }: ConsoleLine, toggled: ReadonlySet<number>): boolean {
  return (group === "open") !== toggled.has(id);
}

/** The lines up to the timeline's moment, less those inside closed groups. */
export function shownLines(
  lines: readonly ConsoleLine[],
  upTo: number | null,
  toggled: ReadonlySet<number>,
): ConsoleLine[] {
  let closedAt = Infinity;
  return lines.filter((line) => {
    const depth = line.depth ?? 0;
    if (depth > closedAt || line.id > (upTo ?? Infinity)) return false;
    closedAt = line.group && !isOpenGroup(line, toggled) ? depth : Infinity;
    return true;
  });
}
