import { mediaTypeOf, toDataUrl } from "../../files/media-types.ts";
import { baseName, extensionOf, relativePath, resolvePath } from "../../files/paths.ts";
import type { Module } from "../../model/module.ts";
import type { Assets } from "../assets.ts";
import type { AssetAddress, Sealing } from "../sealing.ts";
import { fillFilename, urlPathOf } from "./filenames.ts";

/** Gives each image or font its address. This comes before code generation, which writes those addresses. */
export function renderFiles(
  modules: Iterable<Module>,
  assets: Assets,
  build: Pick<Sealing, "options" | "graph">,
): Map<Module, AssetAddress> {
  const { options } = build;
  const folder = publicFolderOf(build);
  const addresses = new Map<Module, AssetAddress>();
  // A module that shaking drops may have been imported just so that its loader would emit a file.
  for (const { id, emitted } of build.graph.modules.values())
    for (const asset of emitted) assets.add(asset, "emitted", id);
  for (const module of modules) {
    const { type, resolved, assetFilename } = module.target;
    if (module.format !== "asset" || resolved.kind !== "file" || type === "asset/source") continue;

    const fragment = resolved.fragment.replace(/["'()\\\s]/g, urlPathOf);
    if (type === "asset/inline") {
      addresses.set(module, { inline: toDataUrl(module.bytes, mediaTypeOf(resolved.path)) + fragment });
      continue;
    }
    // A file from above the context must still land inside the output folder.
    const file = module.origin.file.replaceAll("../", "_/");
    const base = baseName(file);
    const ext = extensionOf(file);
    const values = {
      file,
      base,
      ext,
      name: base.slice(0, base.length - ext.length),
      path: file.slice(0, -base.length),
      query: "",
      fragment: "",
    };
    const named =
      folder && resolved.path.startsWith(`${folder}/`)
        ? { filename: relativePath(folder, resolved.path) }
        : fillFilename(assetFilename ?? options.output.assetModuleFilename, values, module.bytes);
    assets.add({ ...named, source: module.bytes }, "file", module.id);
    addresses.set(module, { file: urlPathOf(named.filename) + fragment });
  }
  return addresses;
}

/** public/ goes with a page, each file under its own name, unless the output is written there. */
export function publicFolderOf({
  options: { context, output },
  graph,
}: Pick<Sealing, "options" | "graph">): string | undefined {
  const folder = resolvePath(context, "public");
  return graph.pages.length === 0 || `${output.path}/`.startsWith(`${folder}/`) ? undefined : folder;
}
