// A half-typed line ends a build early. So that the panels do not empty with each key, the last good build
// fills in what the broken one did not reach. The timeline never sees this.

import type { BuildState, ModuleState } from "../../../core/trace/state.ts";
import { groupBy } from "../folders/nest.ts";

export interface Picture {
  readonly state: BuildState;
  /** The modules that are drawn as the earlier build had them. */
  readonly stale: ReadonlySet<string>;
}

/** The modules of `now`, and those of `earlier` that lay behind a module that does not parse, or a request that fails. */
export function withEarlierModules(now: BuildState, earlier: BuildState): Picture {
  const edgesEarlier = groupBy(earlier.edges, ({ module }) => module);
  // Of a failed build, another bundler reports little or nothing.
  const isBlank = [...now.modules.values()].every(({ facts }) => facts);
  const own = isBlank ? new Map<string, ModuleState>() : now.modules;
  const stale = new Set(isBlank ? earlier.modules.keys() : []);
  const edges = groupBy(isBlank ? [] : now.edges, ({ module }) => module);

  for (const { id, parsed, diagnostics, records } of own.values()) {
    if (!earlier.modules.has(id)) continue;
    if (!parsed && diagnostics.length > 0) stale.add(id);
    else if (diagnostics.length > 0 && records.some(({ resolution }) => resolution?.target === null)) {
      const lost = (edgesEarlier.get(id) ?? []).filter(({ target }) => !own.has(target));
      edges.set(id, [...(edges.get(id) ?? []), ...lost]);
      for (const { target } of lost) stale.add(target);
    }
  }
  for (const id of stale) {
    edges.set(id, edgesEarlier.get(id) ?? []);
    for (const { target } of edges.get(id)!) if (!own.has(target)) stale.add(target);
  }
  if (stale.size === 0) return { state: now, stale };

  // In the earlier order, so that nothing changes place.
  const modules = new Map<string, ModuleState>();
  for (const id of new Set([...earlier.modules.keys(), ...own.keys()])) {
    if (stale.has(id)) {
      const diagnostics = now.diagnostics.filter(({ module }) => module === id);
      modules.set(id, { ...earlier.modules.get(id)!, freshness: null, diagnostics });
    } else if (own.has(id)) modules.set(id, own.get(id)!);
  }
  const { entries } = isBlank ? earlier : now;
  const state = { ...now, entries, modules, edges: [...modules.keys()].flatMap((id) => edges.get(id) ?? []) };
  return { state, stale };
}
