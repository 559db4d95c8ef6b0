// What the steps of options and make mean. Each sentence is written from the state just after its step.

import { importChain } from "../../../core/trace/import-chain.ts";
import type { BuildState } from "../../../core/trace/state.ts";
import type { Freshness, StepOf } from "../../../core/model/steps.ts";
import { bytes, code, codeList, count, list, named, type Words } from "../../state/timeline/phrases.ts";
import { pageMeaning } from "./page-words.ts";

export function optionsWords({ normalised }: StepOf<"normalise-options">): Words {
  const { mode } = (normalised ?? {}) as { mode?: unknown };
  return {
    what: "Check the options and fill in the defaults.",
    why: `From here on the compiler never has to ask whether an option was given${
      typeof mode === "string" ? `: this is a ${code(mode)} build` : ""
    }.`,
  };
}

export function resolveWords({ module, request, attempts, target }: StepOf<"resolve">): Words {
  const subject = module === null ? `the entry ${code(request)}` : `${code(request)} from ${named(module)}`;
  const misses = attempts.filter(({ outcome }) => outcome === "missing").length;
  if (target === null) {
    const why = misses > 0 ? `The resolver tried ${count(misses, "path")} and found no file.` : "";
    return { what: `Resolve ${subject}: it leads nowhere.`, why };
  }

  const what = `Resolve ${subject} to ${named(target)}.`;
  const redirect = attempts.findLast(({ outcome }) => outcome === "redirected");
  const winner = attempts.findLast(({ outcome }) => outcome === "found");
  if (redirect)
    return { what, why: `On the way it was redirected to ${code(redirect.path)} (${redirect.rule}).` };
  if (winner && misses > 0)
    return {
      what,
      why: `The resolver tried ${count(misses, "other path")} first. The one that worked: ${winner.rule}.`,
    };
  if (module === null)
    return {
      what,
      why: "The entry is the only file that the bundler is told about. It finds the rest by following imports.",
    };
  return {
    what,
    why: "A request is only text, and means something different in each folder. The file that it leads to is the module's identity.",
  };
}

export function addModuleWords({ module, importer }: StepOf<"add-module">, state: BuildState): Words {
  const what = `Add ${named(module)} to the graph and to the queue.`;
  if (importer === null)
    return { what, why: "An entry is where the search starts. Make goes on until the queue is empty." };
  const ahead = state.queue.size - 1;
  const turn = ahead > 0 ? `behind ${count(ahead, "other module")}` : `until ${named(importer)} is done`;
  return {
    what,
    why: `It was not in the visited set, so it is new. Nobody has read it yet: it waits ${turn}.`,
  };
}

export function skipModuleWords({ module, importer }: StepOf<"skip-module">, state: BuildState): Words {
  const what = `Skip ${named(module)}: it is in the visited set already.`;
  if (importer !== null && importChain(state.edges, [module], importer))
    return {
      what,
      why: "These imports go round in a cycle. Without the visited set, the queue would never empty.",
    };
  const first = state.modules.get(module)?.importer ?? null;
  if (first === null) return { what, why: "It came in as an entry, and a module is built only once." };
  if (first === importer)
    return {
      what,
      why: `${named(first)} has asked for it before. Both requests lead to one file, so they share one module.`,
    };
  return {
    what,
    why: `${named(first)} asked for it first. However many modules import it, it is built once and they share it.`,
  };
}

const EDGE_MEANINGS = {
  import: "The edge says that the imported module must be in the bundle, and must run before its importer.",
  reexport: "A re-export is a dependency like any import, although it makes no local variable.",
  dynamic:
    "The edge comes from `import()`, so the module is not needed at the start. Seal can put it in a chunk of its own.",
  require:
    "The edge comes from `require()`: the module must be in the bundle, but runs only when the call is reached.",
  url: "The edge comes from a URL, so the file is shipped and its address is filled in.",
  worker:
    "The edge comes from `new Worker()`, so the module runs on another thread. Seal makes a program of its own from it.",
  "css-import": "The edge comes from `@import`, so those rules go before the importer's own.",
  hot: "`hot.accept` only names the module whose updates it will take. It does not make it run.",
} as const;

export function addEdgeWords({ module, target, importKind }: StepOf<"add-edge">, state: BuildState): Words {
  const what = `Add an edge from ${named(module)} to ${named(target)}.`;
  if (state.modules.get(module)?.type === "html") return { what, why: pageMeaning(importKind, target)[1] };
  if (importKind === "import" || importKind === "reexport" || importKind === "require") {
    const eager = state.edges.filter((edge) => !["dynamic", "worker", "hot"].includes(edge.importKind));
    const back = importChain(eager, [target], module);
    if (back?.length === 0)
      return { what, why: "The module imports itself. That is allowed, and it still runs only once." };
    if (back) {
      const way =
        back.length > 1
          ? `leads back to it through ${list(back.slice(1).map((edge) => named(edge.module)))}`
          : "imports it back";
      return {
        what,
        why: `This closes a cycle, as ${named(target)} ${way}. One of them will have to run before what it imports has finished.`,
      };
    }
  }
  return { what, why: EDGE_MEANINGS[importKind] };
}

export const FRESHNESS_REASONS: Readonly<Record<Freshness, string>> = {
  new: "no earlier build had it",
  reused: "nothing that it was built from has changed",
  "file-changed": "its file has changed",
  "dependency-changed": "a loader, or a file that it was built from, has changed",
  "settings-changed": "the options that it is built with have changed",
  uncacheable: "a loader said that its result must not be kept",
};

export function dequeueWords({ module, freshness }: StepOf<"dequeue">, state: BuildState): Words {
  const what = `Take ${named(module)} from the queue.`;
  if (freshness === "reused")
    return {
      what,
      why: `The last build's work on it is reused, as ${FRESHNESS_REASONS.reused}. The next steps replay that work.`,
    };
  if (freshness !== "new")
    return { what, why: `It is built again, because ${FRESHNESS_REASONS[freshness]}.` };
  const waiting = state.queue.size;
  if (waiting === 0)
    return { what, why: "Nothing else is waiting. If it imports nothing new, make ends with it." };
  return {
    what,
    why: `It has waited longest, so the graph is explored breadth first. ${count(waiting, "module is", "modules are")} still waiting.`,
  };
}

export function readWords({ file, size, encoding }: StepOf<"read">): Words {
  const what = `Read ${code(file, 200)}: ${bytes(size)}.`;
  if (encoding === "binary") return { what, why: "It is kept as bytes, not decoded as text." };
  if (encoding !== "utf-8")
    return {
      what,
      why: `It was saved as ${encoding === "mixed" ? "UTF-8 with stray bytes" : encoding.toUpperCase()}, and is decoded so that the rest of the build sees plain text.`,
    };
  return {
    what,
    why: "So far it is only text. The bundler never runs your code to find out what it imports.",
  };
}

export function loaderWords({ module, loader, stage, before, after }: StepOf<"loader">): Words {
  // A module's id starts with its loaders.
  const file = named(module.slice(module.lastIndexOf("!") + 1));
  if (stage === "pitch") {
    return {
      what: `Call the ${code("pitch")} of ${named(loader)} for ${file}.`,
      why:
        after === null
          ? "Pitches run left to right, before the file is read. This one returned nothing, so the chain goes on."
          : "It returned a result, so the file is not read and the loaders to its right are skipped.",
    };
  }
  return {
    what: `Run the loader ${named(loader)} on ${file}.`,
    why: `${before === after ? "It left the text as it was" : "It changed the text"}. Loaders run right to left, each on the result of the one before, and the parser sees only the last result.`,
  };
}

export function parseWords({ module, format, exports, awaits }: StepOf<"parse">, state: BuildState): Words {
  const last = state.modules.get(module)?.stages.at(-1);
  const isCarried = last?.kind === "transform" && last.usedBabel === false;
  const name = named(module);
  switch (format) {
    case "esm": {
      const gives = exports.length > 0 ? `exports ${codeList(exports)}` : "declares no export";
      const why = awaits
        ? "It has a top-level `await`, so whatever imports it will have to wait for it."
        : isCarried
          ? "The tree that guided the edits was changed along with the text. Only statements that gained code are parsed again."
          : "The text becomes a syntax tree, so a real import can be told from the same words in a string or a comment.";
      return { what: `Parse ${name}: an ES module that ${gives}.`, why };
    }
    case "commonjs":
      return {
        what: `Parse ${name} as CommonJS.`,
        why: "Its exports are whatever `module.exports` holds once it has run, so they cannot be checked now.",
      };
    case "json":
      return { what: `Parse ${name} as JSON.`, why: "It becomes a module that exports that value." };
    case "css":
      return {
        what: `Parse ${name} as CSS.`,
        why: "Its `@import` rules and `url()` values are requests, like imports in JavaScript.",
      };
    case "html":
      return {
        what: `Parse ${name} as a page.`,
        why: "Its scripts, style sheets and pictures are requests. The page itself goes into no chunk: it will load the bundle.",
      };
    case "asset":
      return {
        what: `Take ${name} as an asset.`,
        why: "It is not code, so it is not parsed. Its importer gets its URL or its text.",
      };
    case "external":
      return {
        what: `Leave ${name} out of the bundle.`,
        why: "It is listed in `externals`, so a stub fetches it from the host at run time.",
      };
  }
}
