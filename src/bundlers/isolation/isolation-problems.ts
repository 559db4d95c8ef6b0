import { diagnose } from "../../../core/diagnostics/diagnostic.ts";
import { ThreadLost } from "../../../core/diagnostics/thread-problems.ts";

function notIsolated(code: string, title: string, reason: string, help: string): ThreadLost {
  const message = `${title} needs threads that share memory, and ${reason}.`;
  return new ThreadLost(diagnose("error", { code, message, help }));
}

export function embedded(title: string): ThreadLost {
  const reason = "a browser does not allow that in a page that is embedded in another site";
  return notIsolated("ISOLATION_EMBEDDED", title, reason, "Open the full page.");
}

export function insecure(title: string): ThreadLost {
  const reason = "a browser does not allow that on plain http";
  return notIsolated("ISOLATION_UNAVAILABLE", title, reason, "Open this site over https, or on localhost.");
}

export function noServiceWorker(title: string, cause: unknown): ThreadLost {
  const words = (cause instanceof Error ? cause.message : String(cause)).replace(/\.$/, "");
  const reason = `on this host that takes a service worker, which did not start (${words})`;
  const help =
    'Let this site store data, leave private browsing, or run "glasspack serve", which needs none.';
  return notIsolated("ISOLATION_UNAVAILABLE", title, reason, help);
}

export function refusedByBrowser(title: string): ThreadLost {
  const reason = "this browser does not allow that in a sandbox";
  return notIsolated("ISOLATION_UNAVAILABLE", title, reason, "Use Chrome or Firefox, or another bundler.");
}

export function needsReload(title: string): ThreadLost {
  const reason = "this browser allows that only from the next time that the page loads";
  return notIsolated("ISOLATION_NEEDS_RELOAD", title, reason, "Reload the page. The project stays as it is.");
}
