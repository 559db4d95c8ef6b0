import { CircleAlert, CornerDownRight, TriangleAlert } from "lucide-react";
import type { ReactElement } from "react";
import type { ModuleState, RecordState } from "../../../core/trace/state.ts";
import { reveal, select } from "../../state/view.ts";
import { list, rowName, shortName } from "../../state/timeline/phrases.ts";
import type { Attention } from "../attention.ts";
import { CodeText } from "../../ui/code/CodeText.tsx";
import { classesOf, statesOf } from "../graph/scene.ts";
import { Jump } from "../Jump.tsx";
import { moduleIn, recordIn } from "../subject.ts";
import { fieldsOf, linkWords, progressOf, statementText, type RecordRow } from "./record-rows.ts";

const MOST_NOTES = 3;

type Marked = Pick<Attention, "step" | "touched" | "selection" | "stale">;

export function RecordRowView({
  row,
  marked,
}: {
  readonly row: RecordRow;
  readonly marked: Marked;
}): ReactElement {
  const { module, indexes } = row;
  const [first] = indexes;
  if (first === undefined) return <Heading module={module} marked={marked} />;
  const { step, touched, selection } = marked;
  const current =
    step?.kind === "resolve" && step.module === module.id ? step.records : [recordIn(touched, module.id)];
  const selected = recordIn(selection, module.id);
  const pick = (index: number): void => select({ kind: "record", module: module.id, index });
  const classes = (base: string, held: readonly number[]): string =>
    classesOf(
      base,
      statesOf({
        current: held.some((index) => current.includes(index)),
        selected: held.includes(selected ?? -1),
      }),
    );

  return (
    <div className={classesOf("records-row", statesOf({ stale: marked.stale?.has(module.id) }))}>
      <Jump className={classes("records-statement", indexes)} tabIndex={-1} onClick={() => pick(first)}>
        <CodeText code={statementText(module, module.records[first]!)} />
      </Jump>
      <div className="records-records">
        {indexes.map((index) => (
          <div
            key={index}
            role="presentation"
            className={classes("records-record", [index])}
            onClick={({ target }) => (target as Element).closest("button") || pick(index)}
          >
            <Jump className="records-fields" aria-current={index === selected} onClick={() => pick(index)}>
              {fieldsOf(module.records[index]!.raw).map(([name, value]) => (
                <span key={name}>
                  <span className="muted">{name}:</span> {value}{" "}
                </span>
              ))}
            </Jump>
            <Resolved record={module.records[index]!} />
          </div>
        ))}
      </div>
    </div>
  );
}

function Heading({
  module,
  marked,
}: {
  readonly module: ModuleState;
  readonly marked: Marked;
}): ReactElement {
  const { id, parsed, stages, diagnostics } = module;
  const is = (subject: Marked["touched"]): boolean => subject?.kind !== "record" && moduleIn(subject) === id;
  const states = statesOf({
    current: is(marked.touched),
    selected: is(marked.selection),
    queued: module.status === "queued",
    stale: marked.stale?.has(id) && diagnostics.length === 0,
  });
  const passed = stages.flatMap((stage): readonly string[] =>
    stage.kind === "transform" ? stage.by : stage.stage === "normal" ? ["loader"] : [],
  );
  const exported = parsed && parsed.exports.length > 0 ? `exports ${list(parsed.exports)}` : "";
  return (
    <div className={classesOf("records-heading", states)}>
      <Jump aria-current={states.includes("selected")} onClick={() => select({ kind: "module", module: id })}>
        <code className="truncate" title={shortName(id)}>
          {rowName(id)}
        </code>
        {[...new Set(passed)].map((name) => (
          <span key={name} className="badge badge-accent">
            {name}
          </span>
        ))}
        <small className="truncate muted">{[progressOf(module), exported].filter(Boolean).join(" · ")}</small>
      </Jump>
      {diagnostics.slice(0, MOST_NOTES).map(({ severity, message }, index) => (
        <p key={index} className={`records-note records-${severity}`}>
          {severity === "error" ? <CircleAlert aria-hidden /> : <TriangleAlert aria-hidden />}
          {message}
        </p>
      ))}
    </div>
  );
}

function Resolved({ record: { resolution, links } }: { readonly record: RecordState }): ReactElement {
  if (!resolution) return <div className="records-resolved muted">not resolved yet</div>;
  const { target } = resolution;
  return (
    <div className="records-resolved">
      <div className="records-fields">
        <span>
          <span className="muted">...raw, moduleId:</span>{" "}
          {target === null ? (
            <span className="records-error">null</span>
          ) : (
            <Jump className="jump-text" onClick={() => select({ kind: "module", module: target })}>
              {JSON.stringify(target)}
            </Jump>
          )}
        </span>
      </div>
      {target === null && <p className="records-note records-error">The request leads nowhere.</p>}
      {links.slice(0, MOST_NOTES).map((link, index) => {
        const { declaration, outcome } = link;
        return (
          <p
            key={index}
            className={`records-note ${outcome === "missing" || outcome === "ambiguous" ? "records-error" : "muted"}`}
          >
            <CornerDownRight aria-hidden />
            {declaration ? (
              <Jump className="jump-text" onClick={() => reveal(declaration)}>
                {linkWords(link)}
              </Jump>
            ) : (
              linkWords(link)
            )}
          </p>
        );
      })}
      {links.length > MOST_NOTES && (
        <p className="records-note muted">and {links.length - MOST_NOTES} more names</p>
      )}
    </div>
  );
}
