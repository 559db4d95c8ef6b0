import { notify } from "../app/notices.ts";
import { openDefaultExample } from "../examples/examples.ts";
import { decodeLink } from "./link/link.ts";
import { openProject } from "./open.ts";

export async function startProject(): Promise<void> {
  addEventListener("hashchange", openAddress);
  if (!openAddress()) await openDefaultExample();
}

function openAddress(): boolean {
  if (location.hash.length <= 1) return false;
  try {
    const { files, options, view } = decodeLink(location.hash);
    openProject({ files, options }, "Opened link", view);
    return true;
  } catch (error) {
    notify({ tone: "error", message: (error as Error).message });
    return false;
  }
}
