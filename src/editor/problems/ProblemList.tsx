import { ChevronDown, ChevronRight, CircleAlert, TriangleAlert } from "lucide-react";
import { type ReactElement, useState } from "react";
import type { Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import { Button } from "../../ui/controls/Button.tsx";
import { goTo } from "../../state/view.ts";
import { useLessonShown } from "../../state/lesson.ts";
import { useProject } from "../../state/project/store.ts";
import { count } from "../../state/timeline/phrases.ts";
import { useBuild } from "../../state/build.ts";
import "./problems.css";

const PAGE = 20;

/** The last build's errors, then its warnings. It takes no room while there are none. */
export function ProblemList(): ReactElement {
  const opened = useProject((project) => project.opened);
  const diagnostics =
    useBuild(({ build }) => (build?.opened === opened ? build.diagnostics : undefined)) ?? [];
  const [chosen, setOpen] = useState<boolean | null>(null);
  const [shown, setShown] = useState(PAGE);
  const errors = diagnostics.filter(({ severity }) => severity === "error");
  const warnings = diagnostics.filter(({ severity }) => severity !== "error");
  // A lesson leaves the editor little height, so there only an error opens the list.
  const lesson = useLessonShown();
  const open = chosen ?? (errors.length > 0 || !lesson);

  return (
    <>
      <span className="visually-hidden" aria-live="polite">
        {errors.length > 0 && "The build failed."}
      </span>
      {diagnostics.length > 0 && (
        <section className="problems" aria-label="Problems">
          <button type="button" className="problems-bar" aria-expanded={open} onClick={() => setOpen(!open)}>
            {open ? <ChevronDown aria-hidden /> : <ChevronRight aria-hidden />}
            <span className="pane-title">Problems</span>
            {errors.length > 0 && <span className="badge badge-error">{count(errors.length, "error")}</span>}
            {warnings.length > 0 && (
              <span className="badge badge-warning">{count(warnings.length, "warning")}</span>
            )}
          </button>
          <ul hidden={!open} tabIndex={0}>
            {[...errors, ...warnings].slice(0, shown).map((diagnostic, index) => (
              <Problem key={index} diagnostic={diagnostic} />
            ))}
            {diagnostics.length > shown && (
              <li className="problem">
                <Button onClick={() => setShown(shown * 5)}>
                  Show more ({diagnostics.length - shown} left)
                </Button>
              </li>
            )}
          </ul>
        </section>
      )}
    </>
  );
}

function Problem({ diagnostic }: { readonly diagnostic: Diagnostic }): ReactElement {
  const {
    severity,
    code,
    message,
    help = "",
    file,
    line,
    column,
    start = 0,
    end = start,
    frame,
  } = diagnostic;
  const Icon = severity === "error" ? CircleAlert : TriangleAlert;
  return (
    <li className={`problem problem-${severity}`}>
      <Icon role="img" aria-label={severity} aria-hidden={false} />
      <div>
        <p>
          {help && message.endsWith(help) ? (
            <>
              {message.slice(0, -help.length)}
              <strong>{help}</strong>
            </>
          ) : (
            message
          )}
        </p>
        <p className="problem-place">
          {file !== undefined && (
            <button type="button" role="link" onClick={() => goTo({ file, start, end })}>
              {[file, line, column].filter((part) => part !== undefined).join(":")}
            </button>
          )}
          <span className="muted">{code}</span>
        </p>
        {frame && <pre tabIndex={0}>{frame}</pre>}
      </div>
    </li>
  );
}
