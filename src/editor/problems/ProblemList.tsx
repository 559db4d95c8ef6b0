import { ChevronDown, ChevronRight, CircleAlert, SpellCheck, TriangleAlert } from "lucide-react";
import { lazy, type ReactElement, Suspense, useEffect, useState } from "react";
import type { Diagnostic } from "../../../core/diagnostics/diagnostic.ts";
import type { Build } from "../../project/build.ts";
import { Button } from "../../ui/controls/Button.tsx";
import { goTo } from "../../state/view.ts";
import { useLessonShown } from "../../state/lesson.ts";
import { useProject } from "../../state/project/store.ts";
import { count } from "../../state/timeline/phrases.ts";
import { useBuild } from "../../state/build.ts";
import { beyondBuild, useTypeErrors } from "../language/type-errors.ts";
import "./problems.css";

const PAGE = 20;
const TYPING_PAUSE = 800;

// The list must show even if this cannot be fetched.
const FixButtons = lazy(() =>
  import("../fixes/FixButtons.tsx").then(
    (loaded) => ({ default: loaded.FixButtons }),
    () => ({ default: () => null }),
  ),
);

/** The last build's errors, its warnings, and then the type errors. It takes no room while there are none. */
export function ProblemList(): ReactElement {
  const opened = useProject((project) => project.opened);
  const build = useBuild((state) => (state.build?.opened === opened ? state.build : null));
  const checked = useTypeErrors();
  const [chosen, setOpen] = useState<boolean | null>(null);
  const [shown, setShown] = useState(PAGE);
  const built = build?.diagnostics ?? [];
  const errors = built.filter(({ severity }) => severity === "error");
  const warnings = built.filter(({ severity }) => severity !== "error");
  const typeErrors = checked.opened === opened ? beyondBuild(checked.errors, built) : [];
  const diagnostics = [...errors, ...warnings, ...typeErrors];
  // A lesson leaves the editor little height, so there only an error opens the list.
  const lesson = useLessonShown();
  const settled = useSettled(build, diagnostics.length > 0);
  const open = chosen ?? (settled && (errors.length > 0 || !lesson));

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
            {typeErrors.length > 0 && (
              <span className="badge badge-accent">{count(typeErrors.length, "type error")}</span>
            )}
          </button>
          <ul hidden={!open} tabIndex={0}>
            {diagnostics.slice(0, shown).map((diagnostic, index) => (
              <Problem key={index} diagnostic={diagnostic} build={index < built.length ? build : null} />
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

/** Most lines are wrong until they are finished. So a list that comes up while someone types waits for a pause to open. */
function useSettled(build: Build | null, hasProblems: boolean): boolean {
  const [settled, setSettled] = useState(false);
  useEffect(() => {
    const isTyping = hasProblems && document.activeElement?.closest(".editor");
    const timer = setTimeout(() => setSettled(hasProblems), isTyping ? TYPING_PAUSE : 0);
    return () => clearTimeout(timer);
  }, [build, hasProblems]);
  return settled;
}

/** A type error is of no build. */
function Problem({
  diagnostic,
  build,
}: {
  readonly diagnostic: Diagnostic;
  readonly build: Build | null;
}): ReactElement {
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
  const Icon = !build ? SpellCheck : severity === "error" ? CircleAlert : TriangleAlert;
  return (
    <li className={`problem problem-${build ? severity : "type"}`}>
      <Icon role="img" aria-label={build ? severity : "type error"} aria-hidden={false} />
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
          <span className="muted">{build ? code : `${code}, type error`}</span>
        </p>
        {build && (
          <Suspense>
            <FixButtons diagnostic={diagnostic} build={build} />
          </Suspense>
        )}
        {frame && <pre tabIndex={0}>{frame}</pre>}
      </div>
    </li>
  );
}
