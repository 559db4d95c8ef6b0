import { useMemo } from "react";
import { useShallow } from "zustand/react/shallow";
import { listedPaths, useIsAuthor } from "../../state/authoring.ts";
import { useProject } from "../../state/project/store.ts";
import { buildTree, type TreeRow, visibleRows } from "./rows.ts";
import { useTree } from "./store.ts";

/** A project with more files than this starts with its folders shut. */
const SMALL_PROJECT = 40;

/** The tree's rows. Typing changes no path, so it does not work them out again. */
export function useRows(): readonly TreeRow[] {
  const isAuthor = useIsAuthor();
  const paths = useProject(useShallow(({ files }) => listedPaths(files, isAuthor)));
  const packages = useProject((project) => project.packages);
  const { toggled, folders } = useTree();
  const tree = useMemo(() => buildTree(paths, packages.keys(), folders), [paths, packages, folders]);
  const small = paths.length <= SMALL_PROJECT;
  return useMemo(
    () => visibleRows(tree, (path) => toggled.get(path) ?? (small && !/(^|\/)node_modules$/.test(path))),
    [tree, toggled, small],
  );
}
