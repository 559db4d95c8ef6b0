import { ChevronDown, ChevronRight } from "lucide-react";
import { useEffect, useId, useMemo, useState, type KeyboardEvent, type ReactElement } from "react";
import type { ModuleState } from "../../../core/trace/state.ts";
import { Button } from "../../ui/controls/Button.tsx";
import { Empty } from "../../ui/controls/Empty.tsx";
import { indexAfterKey } from "../../ui/controls/roving.ts";
import { reveal } from "../../state/view.ts";
import { formatSize } from "../../project/limits.ts";
import { currentWorkshop } from "../../state/workshop.ts";
import { VirtualList } from "../VirtualList.tsx";
import { astRows, excerptOf, pathTo, type AstNode, type AstRow } from "./ast-rows.ts";

/** The tree of a longer text takes long enough to copy across that it waits to be asked for. */
const LONGEST_UNASKED = 120_000;
/** Playing passes many modules a second, and the trees of those are never seen. */
const SETTLE_MS = 80;

interface AstTreeProps {
  readonly module: ModuleState;
  /** The index of the record whose node is marked. */
  readonly record: number | null;
  readonly tone: "current" | "selected";
}

export function AstTree({ module, record, tone }: AstTreeProps): ReactElement {
  const { parsed } = module;
  const [asked, setAsked] = useState(false);
  const isScript = parsed?.format === "esm" || parsed?.format === "commonjs";
  const code = isScript && (asked || parsed.code.length <= LONGEST_UNASKED) ? parsed.code : null;
  const [answer, setAnswer] = useState<{ code: string; root: AstNode | string } | null>(null);

  useEffect(() => {
    if (code === null) return undefined;
    let wanted = true;
    const settle = (root: AstNode | string): void => void (wanted && setAnswer({ code, root }));
    const ask = (): Promise<void> =>
      currentWorkshop()
        .parse(code)
        .then(
          ({ program }) => settle(program as AstNode),
          (error: unknown) => settle(String(error)),
        );
    const timer = setTimeout(ask, SETTLE_MS);
    return () => {
      wanted = false;
      clearTimeout(timer);
    };
  }, [code]);

  if (!parsed) return <Empty title="No tree yet">A module has a syntax tree once it has been parsed.</Empty>;
  if (!isScript)
    return <Empty title="No tree">Only JavaScript is parsed into a syntax tree of this kind.</Empty>;
  if (code === null) {
    return (
      <Empty title={`This module is ${formatSize(parsed.code.length)}`}>
        <Button onClick={() => setAsked(true)}>Show its tree</Button>
      </Empty>
    );
  }
  if (answer?.code !== code) return <Empty title="Parsing…" />;
  if (typeof answer.root === "string") return <Empty title="The tree could not be made">{answer.root}</Empty>;
  return <Tree key={record} root={answer.root} code={code} module={module} record={record} tone={tone} />;
}

function Tree({
  root,
  code,
  module,
  record,
  tone,
}: AstTreeProps & { readonly root: AstNode; readonly code: string }): ReactElement {
  const id = useId();
  const range = module.records[record ?? -1]?.raw.range;
  const target = useMemo(() => (range ? pathTo(root, range) : ""), [root, range]);
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map());
  const [activePath, setActivePath] = useState(target);
  const rows = useMemo(() => astRows(root, target, toggled), [root, target, toggled]);
  const active = Math.max(
    0,
    rows.findIndex(({ path }) => path === activePath),
  );
  const setOpen = (row: AstRow, open: boolean): void => setToggled(new Map(toggled).set(row.path, open));

  function activate(row: AstRow): void {
    const { start, end } = row.node;
    setActivePath(row.path);
    if (row.open !== null) setOpen(row, !row.open);
    // After a loader or a transform, offsets into the code no longer point into the file.
    if (module.read && module.stages.length === 0) reveal({ file: module.read.file, start, end });
  }

  function onKeyDown(event: KeyboardEvent): void {
    const row = rows[active]!;
    const next = indexAfterKey(event.key, active, rows.length, "column");
    if (next !== null) setActivePath(rows[next]!.path);
    else if (event.key === "Enter") activate(row);
    else if (event.key === "ArrowRight") setOpen(row, true);
    else if (event.key !== "ArrowLeft") return;
    else if (row.open) setOpen(row, false);
    else setActivePath(row.path.slice(0, Math.max(0, row.path.lastIndexOf("/"))));
    event.preventDefault();
    event.stopPropagation();
  }

  return (
    <VirtualList
      className="ast"
      role="tree"
      aria-label="Syntax tree"
      aria-activedescendant={`${id}-${active}`}
      tabIndex={0}
      items={rows}
      heightOf={() => 22}
      focus={active}
      onKeyDown={onKeyDown}
    >
      {(row, index) => {
        const marked = range !== undefined && row.path === target;
        const Chevron = row.open ? ChevronDown : ChevronRight;
        return (
          <div
            id={`${id}-${index}`}
            className={`ast-row ${marked ? `is-${tone}` : ""} ${index === active ? "is-active" : ""}`}
            role="treeitem"
            aria-level={row.depth + 1}
            aria-expanded={row.open ?? undefined}
            aria-selected={marked}
            style={{ paddingLeft: `${Math.min(row.depth, 16) * 0.75 + 0.25}rem` }}
            onClick={() => activate(row)}
          >
            <Chevron aria-hidden visibility={row.open === null ? "hidden" : undefined} />
            {row.field && <span className="muted">{row.field}:</span>}
            <span className="token-keyword">{row.node.type}</span>
            {!row.open && <span className="truncate">{excerptOf(row.node, code)}</span>}
          </div>
        );
      }}
    </VirtualList>
  );
}
