import { formatSize } from "../../project/limits.ts";
import type { Nest } from "../folders/nest.ts";
import type { Choice } from "../picker/search.ts";
import { sizeOf, type SizeTree, type Weighed } from "./treemap-scene.ts";

/** The files, folders and parts of a treemap by their keys, the largest first. */
export function treemapChoices({ root, files }: SizeTree): Choice[] {
  const below = (nest: Nest<Weighed>): Nest<Weighed>[] =>
    nest.nests.flatMap((inner) => [inner, ...below(inner)]);
  const folders = below(root).map(
    ({ key, folder, title, all }) =>
      files.get(key) ?? { key, label: folder || title, size: sizeOf(all), asset: all[0]!.asset },
  );
  return [...folders, ...root.all]
    .sort((a, b) => b.size - a.size)
    .map(({ key, label, size, asset: { filename } }) => ({
      value: key,
      label: label.replace(/^node_modules\//, ""),
      note: formatSize(size) + (files.size > 1 && label !== filename ? ` in ${filename}` : ""),
    }));
}
