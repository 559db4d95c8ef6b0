import { FolderOpen } from "lucide-react";
import type { ReactElement, ReactNode } from "react";
import { CodeText } from "../../ui/code/CodeText.tsx";
import { Button } from "../../ui/controls/Button.tsx";
import type { Failure } from "./differences.ts";
import { openSample } from "./open-sample.ts";

const MOST_FILES = 12;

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
