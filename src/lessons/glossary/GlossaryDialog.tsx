import type { ReactElement } from "react";
import { create } from "zustand";
import type { Term } from "../../project/lesson/glossary.ts";
import { Dialog } from "../../ui/controls/Dialog.tsx";
import { Glossary } from "./Glossary.tsx";

const useGlossary = create<{ readonly open: boolean; readonly term: Term | null }>(() => ({
  open: false,
  term: null,
}));

export function showGlossary(term: Term | null): void {
  useGlossary.setState({ open: true, term });
}

export function GlossaryDialog(): ReactElement | null {
  const { open, term } = useGlossary();
  if (!open) return null;
  return (
    <Dialog title="Glossary" onClose={() => useGlossary.setState({ open: false })}>
      <Glossary marked={term} />
    </Dialog>
  );
}
