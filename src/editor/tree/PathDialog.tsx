import { type ReactElement, useEffect, useId, useRef, useState } from "react";
import { baseName, extensionOf } from "../../../core/files/paths.ts";
import { Button } from "../../ui/controls/Button.tsx";
import { Dialog } from "../../ui/controls/Dialog.tsx";
import { Field } from "../../ui/controls/Field.tsx";
import { tidyPath } from "../../project/paths.ts";

/** A question whose answer is a path. */
export interface PathQuestion {
  readonly title: string;
  readonly verb: string;
  readonly hint: string;
  readonly initial: string;
  /** Returns why it cannot be done, or null. */
  readonly answer: (path: string) => string | null;
}

export function PathDialog({
  question,
  onClose,
}: {
  readonly question: PathQuestion;
  readonly onClose: () => void;
}): ReactElement {
  const { title, verb, hint, initial, answer } = question;
  const [problem, setProblem] = useState<string | null>(null);
  const input = useRef<HTMLInputElement>(null);
  const form = useId();

  useEffect(() => {
    input.current!.setSelectionRange(
      initial.length - baseName(initial).length,
      initial.length - extensionOf(initial).length,
    );
  }, [initial]);

  const footer = (
    <>
      <Button onClick={onClose}>Cancel</Button>
      <Button variant="primary" type="submit" form={form}>
        {verb}
      </Button>
    </>
  );
  return (
    <Dialog title={title} onClose={onClose} footer={footer}>
      <form
        id={form}
        onSubmit={(event) => {
          event.preventDefault();
          const refusal = answer(tidyPath(input.current!.value.trim()));
          if (refusal === null) onClose();
          else setProblem(refusal);
        }}
      >
        <Field label="Path" hint={hint}>
          <input
            ref={input}
            data-autofocus
            defaultValue={initial}
            aria-invalid={problem !== null}
            autoCapitalize="off"
            autoComplete="off"
            spellCheck={false}
            onChange={() => setProblem(null)}
          />
        </Field>
      </form>
      {problem && (
        <p role="alert" className="field-problem">
          {problem}
        </p>
      )}
    </Dialog>
  );
}
