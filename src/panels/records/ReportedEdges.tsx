import { Rows3 } from "lucide-react";
import type { ReactElement } from "react";
import type { Watched } from "../../project/watched.ts";
import { shortName } from "../../state/timeline/phrases.ts";
import { select } from "../../state/view.ts";
import { Empty } from "../../ui/controls/Empty.tsx";
import { Absent } from "../Absent.tsx";
import type { Attention } from "../attention.ts";
import { classesOf, statesOf } from "../graph/scene.ts";
import { Jump } from "../Jump.tsx";
import { KIND_WORDS } from "../modules/plan.ts";
import { moduleIn } from "../subject.ts";
import { VirtualList } from "../VirtualList.tsx";

interface ReportedEdgesProps {
  readonly by: Watched;
  readonly attention: Attention;
}

/** The nearest thing to import records that another bundler gives. */
export function ReportedEdges({
  by,
  attention: { state, finalState, step, selection },
}: ReportedEdgesProps): ReactElement {
  const absent = `${by.title} does not report import records: which names an import binds, or where it is written.`;
  const { edges } = state;
  if (edges.length === 0)
    return (
      <Empty
        icon={Rows3}
        title={finalState.edges.length > 0 ? "No edges yet" : `${by.title} reports no edges`}
      >
        {absent} The edges between modules that it does report are listed here.
      </Empty>
    );
  const shown = new Set(step?.kind === "hook" ? step.shows : []);
  const chosen = moduleIn(selection);
  return (
    <div className="pane panel">
      <Absent>{absent} These are the edges that it reports.</Absent>
      <div className="records-edge pane-title" aria-hidden>
        <span>Importer</span>
        <span>Request</span>
        <span>Leads to</span>
      </div>
      <VirtualList
        role="group"
        aria-label="Reported edges"
        items={edges}
        heightOf={() => 26}
        focus={edges.findIndex((edge) => (shown.size > 0 ? shown.has(edge) : edge.module === chosen))}
      >
        {(edge) => (
          <div
            className={classesOf(
              "records-edge",
              statesOf({ current: shown.has(edge), selected: edge.module === chosen }),
            )}
          >
            <ModuleJump module={edge.module} />
            <span className="truncate">
              <span className="muted">{KIND_WORDS[edge.importKind]}</span>{" "}
              {edge.request && <code>"{edge.request}"</code>}
            </span>
            <ModuleJump module={edge.target} />
          </div>
        )}
      </VirtualList>
    </div>
  );
}

function ModuleJump({ module }: { readonly module: string }): ReactElement {
  return (
    <Jump
      className="jump-text truncate"
      title={shortName(module)}
      onClick={() => select({ kind: "module", module })}
    >
      <code>{shortName(module)}</code>
    </Jump>
  );
}
