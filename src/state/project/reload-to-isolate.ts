import { useBuild } from "../build.ts";
import { useSaving } from "./visit.ts";

const RELOADED = "glasspack:reloaded-to-isolate";

/**
 * Firefox runs Rolldown and Rspack only once the page has loaded again. That happens by itself when every edit is
 * safe, and never twice in a row. Otherwise the build's error asks for it.
 */
export function reloadToIsolate(): void {
  function reloadIfDue(): void {
    const { build, building } = useBuild.getState();
    const isDue = !building && build?.diagnostics[0]?.code === "ISOLATION_NEEDS_RELOAD";
    if (!isDue || ["saving", "failed"].includes(useSaving.getState().status)) return;
    try {
      if (Date.now() - Number(sessionStorage.getItem(RELOADED)) < 60_000) return;
      sessionStorage.setItem(RELOADED, String(Date.now()));
    } catch {
      return;
    }
    location.reload();
  }
  useBuild.subscribe(reloadIfDue);
  useSaving.subscribe(reloadIfDue);
}
