import { FolderOpen } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { OWN, isOwn } from "../../project/bundler-choice.ts";
import { collectFiles } from "../../project/paths.ts";
import { announceFailure } from "../../state/project/notices.ts";
import { changeFiles, setBundler, setOptions, useProject } from "../../state/project/store.ts";
import { goToEnd } from "../../state/timeline/player.ts";
import { goTo } from "../../state/view.ts";
import { CodeText } from "../../ui/code/CodeText.tsx";
import { Button } from "../../ui/controls/Button.tsx";
import type { Failure } from "./differences.ts";
import { entryOption, placed, type Sample } from "./samples.ts";

const MOST_FILES = 12;

/** The sample joins the learner's own project as its entry, so they mend their bundler where it is. */
function openSample(sample: Sample): void {
  const { files, options, bundler } = useProject.getState();
  const added = [...placed(sample, sample.files)].filter(([path]) => !files.has(path));
  try {
    collectFiles([...files, ...added]);
  } catch (error) {
    return void announceFailure("The project was not opened.", error);
  }
  if (added.length > 0) changeFiles(added);
  if (!isOwn(bundler)) setBundler(OWN);
  setOptions({ ...options, ...entryOption(sample) });
  goToEnd();
  goTo({ file: `${sample.folder}/${sample.entry}`, start: 0, end: 0 });
}

interface FailureViewProps {
  readonly failure: Failure;
  /** The lesson's advice. */
  readonly children: ReactNode;
}

export function FailureView({
  failure: { sample, problem, lines },
  children,
}: FailureViewProps): ReactElement {
  const { folder, files, isGenerated } = sample;
  return (
    <div className="lesson-failure">
      <details>
        <summary>
          <code>{folder}</code> {isGenerated && <span className="badge">generated</span>}
        </summary>
        {[...files].slice(0, MOST_FILES).map(([path, data]) => (
          <pre key={path}>
            <CodeText code={`// ${path}\n${typeof data === "string" ? data.trimEnd() : "// Not text."}`} />
          </pre>
        ))}
        {files.size > MOST_FILES && <p className="muted">Open it to see the rest.</p>}
      </details>
      <p>{problem}</p>
      {lines && (
        <dl>
          <Side name="Native" line={lines.native} />
          <Side name="Yours" line={lines.own} />
        </dl>
      )}
      {children}
      <Button
        icon={FolderOpen}
        title={`Build ${folder} here, with your bundler`}
        onClick={() => openSample(sample)}
      >
        Open this project
      </Button>
    </div>
  );
}

function Side({ name, line }: { readonly name: string; readonly line: string | null }): ReactElement {
  return (
    <>
      <dt>{name}</dt>
      <dd>
        {line === null ? <span className="muted">no such line</span> : <samp>{line.slice(0, 300)}</samp>}
      </dd>
    </>
  );
}
