// What the steps that make, change and write assets mean.

import { relativePath } from "../../../core/files/paths.ts";
import type { BuildState } from "../../../core/trace/state.ts";
import type { StepOf } from "../../../core/model/steps.ts";
import { bytes, count, named, type Words } from "../../state/timeline/phrases.ts";

export function renderWords({ asset, what, by }: StepOf<"render">): Words {
  const file = named(asset.filename);
  const chunk = asset.chunk === undefined ? "a chunk" : `chunk ${named(asset.chunk)}`;
  switch (what) {
    case "script": {
      const modules = asset.segments?.filter(({ kind }) => kind === "module").length ?? 0;
      const hasRuntime = asset.segments?.some(({ kind }) => kind === "helper");
      const isHoisted = Boolean(asset.checkpoints?.length);
      const table = modules > 0 ? `${isHoisted ? "the code" : "a table"} of ${count(modules, "module")}` : "";
      const holds = hasRuntime
        ? `the runtime${table && ` and ${table}`}`
        : table && `${table}${isHoisted ? "" : ", which it hands to the runtime when it loads"}`;
      return {
        what: `Render ${chunk} as ${file}.`,
        why: `${holds && `It holds ${holds}. `}For now it is an asset: text in memory, not yet a file.`,
      };
    }
    case "styles":
      return {
        what: `Render the CSS of ${by ? named(by) : chunk} as ${file}.`,
        why: "Its style sheets are joined in the order of their imports, because in CSS the later rule wins.",
      };
    case "file":
      return {
        what: `Add the asset ${file}.`,
        why: "A module asked for this file's URL, so it is shipped beside the bundle.",
      };
    case "copy":
      return {
        what: `Copy ${file} as it is.`,
        why: by
          ? `${named(by)} asks for it.`
          : "It is in `public/`, or the page names it. It keeps its name, so any code can ask for it by that.",
      };
    case "map":
      return {
        what: `Render the source map ${file}.`,
        why: "It leads from each place in the output back to the line that you wrote.",
      };
    case "html":
      return {
        what: `Render the page ${file}.`,
        why: "It loads the entry's styles and scripts under their final names.",
      };
    case "emitted":
      return {
        what: `${by ? named(by) : "A plugin"} adds the asset ${file}.`,
        why: "It comes from no chunk, and will be written with the rest.",
      };
  }
}

export function updateAssetWords({ filename, asset, what, by }: StepOf<"update-asset">): Words {
  const file = named(filename);
  switch (what) {
    case "downlevel":
      return {
        what: `Rewrite ${file} in ES5.`,
        why: "`target` asks for it, so newer syntax is replaced in modules and runtime alike.",
      };
    case "minify":
      return {
        what: `Minify ${file}.`,
        why: "Names are shortened, and comments and spaces go. It does the same in fewer bytes.",
      };
    case "map-comment":
      return {
        what: `Point ${file} to its source map.`,
        why: "Developer tools find the map through a `sourceMappingURL` comment on the last line.",
      };
    case "hash":
      return filename === asset.filename
        ? {
            what: `Fill in the hashed file names in ${file}.`,
            why: "It names other assets, and their hashes were not known when it was rendered.",
          }
        : {
            what: `Name ${named(asset.filename)} after its content.`,
            why: "The hash changes only when the content does, so a browser can cache the file for ever.",
          };
    case "plugin": {
      const change =
        filename === asset.filename ? `changes ${file}` : `renames ${file} to ${named(asset.filename)}`;
      return {
        what: `${by ? named(by) : "A plugin"} ${change}.`,
        why: "Until emit an asset is only in memory, so a plugin can still change it.",
      };
    }
  }
}

export function writeWords({ filename, size, unchanged }: StepOf<"write">, state: BuildState): Words {
  const file = named(`${outputFolder(state)}${filename}`);
  if (unchanged)
    return {
      what: `Leave ${file} as it is.`,
      why: `It holds these ${bytes(size)} from the last build already.`,
    };
  return {
    what: `Write ${file}: ${bytes(size)}.`,
    why: "Emit decides nothing. It turns each asset that seal made into a file.",
  };
}

/** As the project's author would name it: "dist/". */
export function outputFolder({ options }: BuildState): string {
  const { context, output } = (options?.normalised ?? {}) as {
    context?: unknown;
    output?: { path?: unknown };
  };
  if (typeof context !== "string" || typeof output?.path !== "string") return "dist/";
  return `${relativePath(context, output.path) || "."}/`;
}
