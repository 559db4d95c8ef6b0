import "./dialogs.css";
import { type ReactElement, useState } from "react";
import { Button } from "../../ui/controls/Button.tsx";
import { Dialog } from "../../ui/controls/Dialog.tsx";
import { Field } from "../../ui/controls/Field.tsx";
import { messageOf } from "../../../core/diagnostics/extensions-problems.ts";
import { openLink, readLink } from "../../state/project/open-link.ts";

export function OpenLinkDialog({ onClose }: { readonly onClose: () => void }): ReactElement {
  const [text, setText] = useState("");
  const [problem, setProblem] = useState<string | null>(null);

  async function open(): Promise<void> {
    try {
      openLink(await readLink(text));
      onClose();
    } catch (error) {
      setProblem(messageOf(error));
    }
  }

  return (
    <Dialog
      title="Open a link"
      onClose={onClose}
      footer={
        <Button variant="primary" disabled={text.trim() === ""} onClick={() => void open()}>
          Open
        </Button>
      }
    >
      <Field
        label="Link"
        hint="From Glasspack, or from the Rollup, Rolldown, Rspack, esbuild or Parcel playground. You can also paste a link straight onto the page."
      >
        <textarea
          data-autofocus
          rows={4}
          spellCheck={false}
          value={text}
          onChange={(event) => {
            setText(event.target.value);
            setProblem(null);
          }}
          onKeyDown={(event) => {
            if (event.key !== "Enter") return;
            event.preventDefault();
            void open();
          }}
        />
      </Field>
      {problem !== null && (
        <p role="alert" className="project-problem">
          {problem}
        </p>
      )}
    </Dialog>
  );
}
