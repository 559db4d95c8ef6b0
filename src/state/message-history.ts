import { create } from "zustand";
import type { Crossing } from "../bundlers/thread/messages.ts";

export type { Crossing };

export interface LoggedMessage {
  readonly id: number;
  readonly to: "worker" | "page";
  readonly crossing: Crossing;
  readonly name: string;
  /** The message's content, cut short. The history must not keep whole builds alive. */
  readonly content: string;
}

const KEPT = 60;

export const useMessageHistory = create<{ readonly messages: readonly LoggedMessage[] }>(() => ({
  messages: [],
}));

let lastId = 0;

export function logMessage(
  to: LoggedMessage["to"],
  crossing: Crossing,
  name: string,
  content: unknown,
): void {
  const message = { id: ++lastId, to, crossing, name, content: abridge(content) };
  useMessageHistory.setState(({ messages }) => ({ messages: [...messages.slice(1 - KEPT), message] }));
}

/** Like JSON, with long texts and lists cut, and deep objects closed. */
export function abridge(value: unknown, depth = 3): string {
  if (typeof value === "string") return JSON.stringify(value.length > 48 ? `${value.slice(0, 48)}…` : value);
  if (typeof value === "number") return String(Math.round(value * 10) / 10);
  if (typeof value !== "object" || value === null) return String(value);
  if (ArrayBuffer.isView(value)) return `${value.byteLength} bytes`;
  if (Array.isArray(value)) {
    const shown = value.slice(0, depth > 0 ? 2 : 0).map((item) => abridge(item, depth - 1));
    const rest = value.length - shown.length;
    return `[${[...shown, ...(rest > 0 ? [`…${rest} more`] : [])].join(", ")}]`;
  }
  if (depth <= 0) return "{…}";
  const fields = Object.entries(value).map(([key, field]) => `${key}: ${abridge(field, depth - 1)}`);
  return fields.length === 0 ? "{}" : `{ ${fields.join(", ")} }`;
}
