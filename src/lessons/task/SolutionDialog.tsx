import { type ReactElement, useState } from "react";
import { Button } from "../../ui/controls/Button.tsx";
import { Dialog } from "../../ui/controls/Dialog.tsx";
import { CodeView } from "../../ui/code/CodeView.tsx";
import { changedLines } from "../../ui/code/changed-lines.ts";
import type { FileData } from "../../project/project.ts";
import { useProject } from "../../state/project/store.ts";
import { solutionOf } from "../../project/lesson/lesson-files.ts";
import { openSolution } from "./solution.ts";

const MOST_FILES = 20;

export interface SolutionDialogProps {
  readonly title: string;
  readonly onClose: () => void;
}

export function SolutionDialog({ title, onClose }: SolutionDialogProps): ReactElement {
  const [files] = useState(() => useProject.getState().files);
  const solution = [...solutionOf(files)];
  const open = (): void => {
    onClose();
    void openSolution(title);
  };
  return (
    <Dialog
      title="One solution"
      onClose={onClose}
      footer={
        <>
          <Button onClick={open}>Open it as a separate project</Button>
          <Button variant="primary" data-autofocus onClick={onClose}>
            Back to the task
          </Button>
        </>
      }
    >
      <div className="lesson-solution">
        <p className="muted">The marked lines differ from yours. Your own files stay as they are.</p>
        {solution.slice(0, MOST_FILES).map(([path, data]) => (
          <SolutionFile key={path} path={path} data={data} own={files.get(path)} />
        ))}
        {solution.length > MOST_FILES && <p>Open it to see {solution.length - MOST_FILES} more files.</p>}
      </div>
    </Dialog>
  );
}

interface SolutionFileProps {
  readonly path: string;
  readonly data: FileData;
  readonly own: FileData | undefined;
}

function SolutionFile({ path, data, own }: SolutionFileProps): ReactElement {
  if (typeof data !== "string") return <h3>{path} (not text)</h3>;
  const changed = changedLines(data, typeof own === "string" ? own : "");
  const marks = changed.map((range) => ({ ...range, tone: "changed" as const }));
  return (
    <div>
      <h3>{path}</h3>
      <CodeView
        code={data.trimEnd()}
        label={`The solution's ${path}`}
        marks={marks}
        focus={changed[0]}
        maxRows={30}
      />
    </div>
  );
}
