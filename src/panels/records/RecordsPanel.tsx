import { ListTree, Rows3, X } from "lucide-react";
import { useMemo, type ReactElement } from "react";
import { watchedIn } from "../../project/watched.ts";
import { Button } from "../../ui/controls/Button.tsx";
import { Empty } from "../../ui/controls/Empty.tsx";
import { IconButton } from "../../ui/controls/IconButton.tsx";
import { Segmented } from "../../ui/controls/Segmented.tsx";
import { shortName } from "../../state/timeline/phrases.ts";
import { useAttention, type Attention } from "../attention.ts";
import { ModulePicker } from "../picker/ModulePicker.tsx";
import { firstModule, moduleIn, recordIn } from "../subject.ts";
import { useFollowed } from "../use-followed.ts";
import { VirtualList } from "../VirtualList.tsx";
import { AstTree } from "./AstTree.tsx";
import { recordRows, rowOf } from "./record-rows.ts";
import { RecordRowView } from "./RecordRowView.tsx";
import { ReportedEdges } from "./ReportedEdges.tsx";
import { Stages } from "./Stages.tsx";
import "./records.css";

type Detail = "tree" | "stages";

const DETAILS = [
  { value: "tree", label: "AST" },
  { value: "stages", label: "Loaders" },
] as const;

export function RecordsPanel(): ReactElement {
  const attention = useAttention();
  const { build, state, touched, subjects } = attention;
  const rows = useMemo(() => recordRows(state), [state]);
  const [detail, setDetail] = useFollowed<Detail | "closed">(detailFor(attention), "closed");
  const module = state.modules.get(firstModule(subjects, state.modules) ?? "") ?? rows[0]?.module;
  const by = watchedIn(build);
  const hasRecords = [...attention.finalState.modules.values()].some(({ records }) => records.length > 0);
  if (by && !hasRecords) return <ReportedEdges by={by} attention={attention} />;
  if (!module) {
    return (
      <Empty icon={Rows3} title={build ? "No import records yet" : "Building…"}>
        Each import that the compiler finds in a module becomes a record, listed here beside its statement.
      </Empty>
    );
  }
  const subject = subjects.find((each) => moduleIn(each) === module.id) ?? null;

  return (
    <div className="pane panel">
      <div className="toolbar">
        <ModulePicker state={state} />
        <span className="spacer" />
        <Button
          variant="quiet"
          icon={ListTree}
          aria-pressed={detail !== "closed"}
          onClick={() => setDetail(detail === "closed" ? "tree" : "closed")}
        >
          AST and loaders
        </Button>
      </div>
      <div className="records-columns pane-title" aria-hidden>
        <span>Statement</span>
        <span>Raw record</span>
        <span>Resolved record</span>
      </div>
      <VirtualList
        className="records"
        role="group"
        aria-label="Records by module"
        items={rows}
        heightOf={({ indexes }) => indexes.length * 64 || 30}
        focus={rowOf(rows, subject)}
      >
        {(row) => <RecordRowView row={row} marked={attention} />}
      </VirtualList>
      {detail !== "closed" && (
        <div className={`panel-drawer records-drawer-${detail}`}>
          <div className="toolbar">
            <Segmented label="Detail" choices={DETAILS} value={detail} onChange={setDetail} />
            <code className="truncate spacer">{shortName(module.id)}</code>
            <IconButton icon={X} label="Close the details" onClick={() => setDetail("closed")} />
          </div>
          {detail === "tree" && (
            <AstTree
              key={module.id}
              module={module}
              record={recordIn(subject, module.id)}
              tone={subject === touched ? "current" : "selected"}
            />
          )}
          {detail === "stages" && <Stages key={module.id} module={module} />}
        </div>
      )}
    </div>
  );
}

/** The detail that the latest step or selection calls for, if any. */
function detailFor({ step, state, touched, subjects: [subject] }: Attention): Detail | null {
  if (step && subject === touched) {
    if (step.kind === "loader" || step.kind === "transform") return "stages";
    return step.kind === "parse" || step.kind === "find-import" ? "tree" : null;
  }
  if (subject?.kind === "record") return "tree";
  return subject?.kind === "module" && state.modules.get(subject.module)?.stages.length ? "stages" : null;
}
