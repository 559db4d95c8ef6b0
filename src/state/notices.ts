import { create } from "zustand";

export interface Notice {
  readonly id: number;
  /** An "error" is announced in role `alert`, and stays until it is dismissed. */
  readonly tone: "info" | "warning" | "error";
  readonly message: string;
  readonly details?: readonly string[];
  readonly action?: { readonly label: string; readonly run: () => void };
}

export const useNotices = create<{ readonly notices: readonly Notice[] }>(() => ({ notices: [] }));

let lastId = 0;

/** It takes the place of one with the same words, unless it tells of something that has happened `again`. */
export function notify(notice: Omit<Notice, "id">, { again = false }: { again?: boolean } = {}): number {
  const id = ++lastId;
  useNotices.setState(({ notices }) => ({
    notices: [...notices.filter(({ message }) => again || message !== notice.message), { ...notice, id }],
  }));
  return id;
}

export function dismiss(id: number): void {
  useNotices.setState(({ notices }) => ({ notices: notices.filter((notice) => notice.id !== id) }));
}
