import { Workshop } from "../bundlers/workshop.ts";
import { logMessage } from "./message-history.ts";
import { useProject } from "./project/store.ts";

let last: { readonly opened: number; readonly workshop: Workshop } | undefined;

/** The open project's. Asking for it closes that of the project before. */
export function currentWorkshop(): Workshop {
  const { opened } = useProject.getState();
  if (last?.opened !== opened) {
    last?.workshop.close();
    last = { opened, workshop: new Workshop(logMessage) };
  }
  return last.workshop;
}
