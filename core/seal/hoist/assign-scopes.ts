// Which modules can share a scope? Written-out code runs in one order, from top to bottom. So a module may join a
// scope only if every way to it leads through that scope: then nothing can make it run sooner, later or not at all.
//
//   index ──> cart ──> money           Importers are decided first.
//     │        └─────> text
//     └─import()─> help ──> text       index  starts the entry's scope, which needs no wrapper
//                    └────> topics     cart   has one way in, from that scope, and joins it; so does money
//                                      help   runs when import() says, so it keeps a wrapper and starts a scope there
//                                      topics joins help's scope
//                                      text   has ways in from two scopes. Either may be first, or throw before it
//                                             gets there, so it keeps a wrapper and the runtime runs it once
//
// A cycle is decided as one module would be, and can start a scope only if all ways into it meet at one member.

import { hasTopLevelAwait, isStaticExternal, type Module } from "../../model/module.ts";
import type { EntryGroup } from "../chunk/chunk-graph.ts";
import { findComponents } from "../components.ts";
import type { Sealing } from "../sealing.ts";
import { findObstacle, type Refusal } from "./find-obstacle.ts";
import type { Survey, Way } from "./survey-imports.ts";

export interface Scope {
  /** The module that runs last, and whose exports are the scope's. */
  readonly root: Module;
  /** Set if the scope is this entry's own code. Any other is inside its root's wrapper. */
  readonly entry: EntryGroup | undefined;
  readonly modules: Set<Module>;
}

export function assignScopes(survey: Survey, sealing: Sealing): Scope[] {
  const unwrapped = new Map<EntryGroup, readonly Module[]>();
  for (const entry of sealing.chunks.entries) {
    const needed = startsAtOnce(entry, sealing) ? findAwaitChain(entry, survey, sealing) : undefined;
    if (needed) unwrapped.set(entry, needed);
  }

  // An entry's scope is a hope until its own module has joined it. If that fails, the runtime starts the entry.
  for (;;) {
    const { scopes, refusals } = decide(unwrapped, survey, sealing);
    const failed = scopes.find(
      ({ entry, root, modules }) =>
        entry && ![root, ...unwrapped.get(entry)!].every((each) => modules.has(each)),
    );
    if (failed) {
      unwrapped.delete(failed.entry!);
      continue;
    }
    for (const [{ id, origin }, { range, ...refusal }] of sealing.record ? refusals : [])
      sealing.record!({ kind: "keep-wrapped", module: id, ...refusal, at: range && origin.placeOf(range) });
    return scopes.filter(({ entry, modules }) => entry || modules.size > 1);
  }
}

function decide(
  unwrapped: ReadonlyMap<EntryGroup, readonly Module[]>,
  survey: Survey,
  sealing: Sealing,
): { scopes: Scope[]; refusals: Map<Module, Refusal> } {
  const scopeOf = new Map<Module | EntryGroup, Scope>();
  const refusals = new Map<Module, Refusal>();
  const mayAwait = new Set([...unwrapped.values()].flat());
  for (const entry of unwrapped.keys())
    scopeOf.set(entry, { root: [...entry.roots].at(-1)!, entry, modules: new Set() });

  for (const component of survey.components) {
    const first = component[0]!;
    if (first.format === "css" || isStaticExternal(first)) continue;
    const members = new Set(component);
    const isInside = ({ how, from }: Way): boolean => how === "import" && members.has(from as Module);
    const doors = component.filter((module) => !survey.waysInto.get(module)!.every(isInside));
    const ways = doors.flatMap((door) => survey.waysInto.get(door)!.filter((way) => !isInside(way)));

    for (const module of component) {
      const obstacle = findObstacle(module, mayAwait.has(module), survey, sealing);
      if (obstacle) refusals.set(module, obstacle);
    }
    const spoiler = component.find(
      (module) =>
        refusals.has(module) ||
        survey.homes.get(module) !== survey.homes.get(first) ||
        survey.waysInto
          .get(module)!
          .some(({ how, from }) => how === "require" && members.has(from as Module)),
    );
    const refusal = spoiler ? undefined : whyNotJoin(first, ways, scopeOf, survey);
    if (spoiler || (refusal && doors.length > 1)) {
      const by = (spoiler ? [spoiler] : doors).map(({ id }) => id);
      for (const module of component)
        if (!refusals.has(module)) refusals.set(module, { because: spoiler ? "cycle" : "cycle-doors", by });
      continue;
    }

    if (refusal) refusals.set(doors[0]!, refusal);
    const scope = refusal
      ? { root: doors[0]!, entry: undefined, modules: new Set<Module>() }
      : scopeOf.get(ways[0]!.from)!;
    for (const module of component) {
      scope.modules.add(module);
      scopeOf.set(module, scope);
    }
  }
  return { scopes: [...new Set(scopeOf.values())], refusals };
}

/** Nothing, if all the ways in are imports from one scope that is in the same files. */
function whyNotJoin(
  module: Module,
  ways: readonly Way[],
  scopeOf: ReadonlyMap<Module | EntryGroup, Scope>,
  { homes }: Survey,
): Refusal | undefined {
  const idsOf = (some: readonly Way[]): string[] =>
    some.flatMap((way) => (way.how === "entry" ? [] : way.from.id));
  const asked = ways.find(({ how }) => how === "dynamic" || how === "require");
  if (asked) return { because: asked.how === "dynamic" ? "lazy" : "required", by: idsOf([asked]) };

  const wrapped = ways.find(({ from }) => !scopeOf.has(from));
  if (wrapped) return { because: wrapped.how === "entry" ? "entry" : "importer", by: idsOf([wrapped]) };

  const scope = scopeOf.get(ways[0]!.from)!;
  const other = ways.find(({ from }) => scopeOf.get(from) !== scope);
  if (other) return { because: "shared", by: idsOf([ways[0]!, other]) };

  const home = scope.entry ? `\n${scope.entry.main.key}` : homes.get(scope.root);
  return homes.get(module) === home ? undefined : { because: "chunk", by: idsOf([ways[0]!]) };
}

/** A classic script cannot stop to wait for a runtime or a chunk that is in another file. */
function startsAtOnce({ main, runtime, chunks }: EntryGroup, { options }: Sealing): boolean {
  if (!options.output.module) return runtime === main && chunks.length === 1;
  // The entry's scope would be the top of the file, where an `eval` in any wrapper could see it.
  return ![...main.modules].some((module) => "script" in module && module.script.callsEval);
}

/**
 * An `await` holds up all that is written after it, but natively only the modules that import its module. The two
 * agree if, from the first module that awaits, each is imported by the next. Gives that chain, or nothing if they differ.
 */
function findAwaitChain(
  { roots }: EntryGroup,
  { inCycle }: Survey,
  { usage, unloadable }: Sealing,
): Module[] | undefined {
  if (![...roots].some((root) => unloadable.asynchronous.has(root))) return [];
  const importsOf = (module: Module): readonly Module[] => usage.kept.get(module)!.imports;
  const order = findComponents(roots, importsOf)
    .flat()
    .filter(({ format }) => format !== "css");
  const start = order.findIndex(hasTopLevelAwait);
  const chain = start < 0 ? [] : order.slice(start);
  const holds = chain.every(
    (module, index) => !inCycle.has(module) && (index === 0 || importsOf(module).includes(chain[index - 1]!)),
  );
  return holds ? chain : undefined;
}
