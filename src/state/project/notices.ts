import { messageOf } from "../../../core/diagnostics/extensions-problems.ts";
import { dismiss, type Notice, notify } from "../notices.ts";
import { Refusal } from "../../project/refusal.ts";

let shown: number[] = [];

/** A notice that goes when another project opens. */
export function notifyAboutProject(notice: Omit<Notice, "id">): number {
  const id = notify(notice);
  shown.push(id);
  return id;
}

export function dismissProjectNotices(): void {
  shown.forEach(dismiss);
  shown = [];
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
