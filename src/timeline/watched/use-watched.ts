import { useEffect } from "react";
import { create } from "zustand";
import type { Build } from "../../project/build.ts";
import { watchedIn, type Watched } from "../../project/watched.ts";

type Explainers = typeof import("./watched.ts");

const useExplainers = create<{ explain?: Explainers }>(() => ({}));

/** Null for a build of Glasspack's. What explains another's is fetched when there first is one, and is missing until then. */
export function useWatched(
  build: Build | null,
): { readonly by: Watched; readonly explain?: Explainers } | null {
  const { explain } = useExplainers();
  useEffect(() => {
    if (explain || !watchedIn(build)) return;
    // If it does not arrive, steps keep their plain words, and the next build asks again.
    import("./watched.ts").then((loaded) => useExplainers.setState({ explain: loaded })).catch(() => {});
  }, [build, explain]);
  const by = watchedIn(build);
  return by && { by, explain };
}
