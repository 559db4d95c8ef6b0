// `module.hot`. An update replaces the changed modules and bubbles up through their importers, which must run again
// too, until each way has met a module that accepts it. If one reaches an entry instead, only a reload will do.
import { cache } from "./cache.js";
import { hotGraph } from "./hot-graph.js";
import { commonJsCache, requireCommonJs } from "./require-common-js.js";
import { runModule } from "./run-module.js";

const hotStates = Object.create(null);
const invalidated = new Set();
let updating = Promise.resolve();

export function hotOf(id) {
  return (hotStates[id] ??= newHotState(String(id))).api;
}

function newHotState(id, data) {
  const state = { accepted: new Map(), declined: new Set(), disposers: new Set() };
  const each = (ids, act) => [ids].flat().forEach((one) => act(String(one)));
  state.api = {
    data,
    accept(ids, callback, onError) {
      if (ids === undefined || typeof ids === "function") state.self = { onError: ids };
      else each(ids, (one) => state.accepted.set(one, { callback, onError }));
    },
    decline: (ids = id) => each(ids, (one) => state.declined.add(one)),
    dispose: (disposer) => void state.disposers.add(disposer),
    addDisposeHandler: (disposer) => void state.disposers.add(disposer),
    removeDisposeHandler: (disposer) => void state.disposers.delete(disposer),
    invalidate() {
      invalidated.add(id);
      queueUpdate({}, []);
    },
  };
  return state;
}

(globalThis.glasspackHot ??= []).push(queueUpdate);

// The host hears `{ paths, reload }`: the way from each changed module to where it stopped, and why a reload is needed.
function queueUpdate(table, removed, graph) {
  updating = updating.then(async () => {
    const changed = [...Object.keys(table), ...invalidated].filter(isRunning);
    const { outdated, acceptors, paths, reload } = bubble(changed);
    const report = (failure) =>
      (graph || changed.length > 0) && globalThis.glasspackHotReport?.({ paths, reload: failure });
    invalidated.clear();
    if (reload) return report(reload);

    Object.assign(modules, table);
    Object.assign(hotGraph, graph);
    try {
      await replace(outdated, acceptors, removed.filter(isRunning));
      report(null);
    } catch (error) {
      console.error(error);
      report({ because: "threw", module: changed[0] });
    }
  });
}

function isRunning(id) {
  return id in commonJsCache || Boolean(cache[id]?.started);
}

function bubble(changed) {
  const outdated = new Map(changed.map((id) => [id, [id]]));
  const acceptors = [];
  const paths = [];
  const giveUp = (because, path) => ({ paths: [path], reload: { because, module: path[path.length - 1] } });

  for (const [id, path] of outdated) {
    if (hotStates[id]?.self && !invalidated.has(id)) {
      paths.push(path);
      continue;
    }
    if (hotStates[id]?.declined.has(id)) return giveUp("declined", path);
    if (hotGraph.entries.includes(id)) return giveUp("unaccepted", path);
    for (const importer of (hotGraph.importers[id] ?? []).filter(isRunning)) {
      const state = hotStates[importer];
      if (state?.declined.has(id)) return giveUp("declined", [...path, importer]);
      if (state?.accepted.has(id)) {
        acceptors.push({ importer, id, ...state.accepted.get(id) });
        paths.push([...path, importer]);
      } else if (!outdated.has(importer)) outdated.set(importer, [...path, importer]);
    }
  }
  return {
    outdated: [...outdated.keys()],
    acceptors: acceptors.filter(({ importer }) => !outdated.has(importer)),
    paths,
  };
}

async function replace(outdated, acceptors, removed) {
  const selfAccepted = outdated
    .filter((id) => hotStates[id]?.self)
    .map((id) => ({ id, ...hotStates[id].self }));
  const rerun = new Map([...outdated, ...removed].map((id) => [id, forget(id)]));

  // Imports are fresh before any callback runs, and a callback that accepts several of them runs once.
  const callbacks = new Map();
  for (const { id, callback, onError } of [...acceptors, ...selfAccepted]) {
    try {
      await rerun.get(id)();
      if (callback) callbacks.set(callback, [...(callbacks.get(callback) ?? []), id]);
    } catch (error) {
      if (!onError) throw error;
      onError(error, { moduleId: id });
    }
  }
  for (const [callback, ids] of callbacks) await callback(ids);
}

// Disposes of a module, and gives the function that runs it again. Its exports object stays, so importers see the new.
function forget(id) {
  const data = {};
  for (const disposer of hotStates[id]?.disposers ?? []) disposer(data);
  hotStates[id] = newHotState(id, data);

  const wasCommonJs = id in commonJsCache;
  delete commonJsCache[id];
  const records = Object.keys(cache).filter((key) => key === id || key.startsWith(`${id}|as-`));
  for (const key of records) {
    const { exports, id: ownId } = cache[key];
    for (const name of Object.keys(exports)) delete exports[name];
    cache[key] = { id: ownId, exports, imports: [] };
  }
  return async () => {
    if (wasCommonJs) requireCommonJs(id);
    await Promise.all(records.map((key) => runModule(key)));
  };
}
