import { create } from "zustand";
import type { Term } from "./terms.ts";

export const useGlossary = create<{ readonly open: boolean; readonly term: Term | null }>(() => ({
  open: false,
  term: null,
}));

export function showGlossary(term: Term | null): void {
  useGlossary.setState({ open: true, term });
}
