import type { ReactElement } from "react";
import { Dialog } from "../../ui/controls/Dialog.tsx";
import { Glossary } from "./Glossary.tsx";
import { useGlossary } from "./store.ts";

export function GlossaryDialog(): ReactElement | null {
  const { open, term } = useGlossary();
  if (!open) return null;
  return (
    <Dialog title="Glossary" onClose={() => useGlossary.setState({ open: false })}>
      <Glossary marked={term} />
    </Dialog>
  );
}
