import { dismiss, type Notice, notify } from "../notices.ts";
import { Refusal } from "../../project/refusal.ts";
import { useProject } from "./store.ts";

let shown: number[] = [];

/** A notice that goes when another project opens. */
export function notifyAboutProject(notice: Omit<Notice, "id">): number {
  const id = notify(notice);
  shown.push(id);
  return id;
}

useProject.subscribe(({ opened }, before) => {
  if (opened === before.opened) return;
  shown.forEach(dismiss);
  shown = [];
});

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

let lastRefusal = 0;

/** Says, in role `alert`, why something was not done. `failed` begins the sentence: "The zip was not opened." */
export function announceFailure(failed: string, error: unknown): void {
  dismiss(lastRefusal);
  const speaksForItself = error instanceof Refusal && error.message.startsWith("This ");
  lastRefusal = notifyAboutProject({
    tone: "error",
    message: speaksForItself ? error.message : `${failed} ${messageOf(error)}`,
  });
}
