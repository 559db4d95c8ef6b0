import type { Checkpoint } from "../../model/asset.ts";
import type { Module } from "../../model/module.ts";
import type { ProbeEvent } from "../../trace/probe.ts";
import type { Sealing } from "../sealing.ts";
import type { Scope } from "./assign-scopes.ts";

/** A module's turn to run: one of the scope's own, or a wrapped one that it imports. */
export interface Turn {
  readonly module: Module;
  /** The module that asked for it first. */
  readonly importer: Module | undefined;
  /** What a runtime would have reported since the turn before. */
  readonly events: Checkpoint["events"];
}

/** Walks the imports depth first, as core/runtime/esm/evaluate.js would at run time, and notes the order instead. */
export function orderScope({ root, entry, modules }: Scope, { usage, ids, record }: Sealing): Turn[] {
  const turns: Turn[] = [];
  let events: Checkpoint["events"][number][] = [];
  const note = (module: Module, ...happened: ProbeEvent[]): void => {
    if (record) for (const event of happened) events.push([event, ids.modules.get(module)!]);
  };
  const addTurn = (module: Module, importer: Module | undefined): void => {
    turns.push({ module, importer, events });
    events = [];
  };

  const importsOf = (module: Module): Iterator<Module> => usage.kept.get(module)!.imports.values();
  const stack: { module?: Module; imports: Iterator<Module> }[] = [
    entry ? { imports: entry.roots.values() } : { module: root, imports: importsOf(root) },
  ];
  const isFinished = new Map<Module, boolean>(entry ? [] : [[root, false]]);
  let position = 0;

  while (stack.length > 0) {
    const { module, imports } = stack.at(-1)!;
    const next = imports.next().value as Module | undefined;
    if (!next) {
      stack.pop();
      if (!module) continue;
      const importer = stack.at(-1)?.module;
      if (module.format === "esm") note(module, "body");
      addTurn(module, importer);
      note(module, "finish");
      isFinished.set(module, true);
      record?.({
        kind: "hoist",
        module: module.id,
        root: root.id,
        wrapped: !entry,
        position: ++position,
        of: modules.size,
        importer: importer?.id ?? null,
      });
    } else if (next.format === "css") {
      continue;
    } else if (isFinished.has(next)) {
      note(next, "ask", isFinished.get(next) ? "hit" : "cycle");
    } else if (modules.has(next)) {
      note(next, "ask", "start");
      isFinished.set(next, false);
      stack.push({ module: next, imports: importsOf(next) });
    } else {
      isFinished.set(next, true);
      addTurn(next, module);
    }
  }
  return turns;
}
