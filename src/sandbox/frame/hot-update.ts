import type { HotDelivery } from "../messages.ts";
import { addressOf } from "../program.ts";
import type { ServedFiles } from "./served-files.ts";

/** Serves a new build's files from now on, swaps the style sheets that changed, and runs the update's script. */
export function applyHotUpdate(served: ServedFiles, { files, version, styles, script }: HotDelivery): void {
  served.replace(files, version);

  for (const link of document.querySelectorAll<HTMLLinkElement>("link[rel=stylesheet]")) {
    if (!styles.includes(served.pathAt(link.href) ?? "")) continue;
    // The old sheet stays until the new one is in, so the page never shows unstyled.
    const fresh = Object.assign(link.cloneNode() as HTMLLinkElement, { href: link.href });
    fresh.addEventListener("load", () => link.remove());
    link.after(fresh);
  }

  // Scripts that are not async run in the order that they were added, as updates must.
  const element = Object.assign(document.createElement("script"), { async: false, src: addressOf(script) });
  element.addEventListener("load", () => element.remove());
  document.head.append(element);
}
