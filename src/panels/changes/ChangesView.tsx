import { Diff, Pin } from "lucide-react";
import { useMemo, useState, type ReactElement, type ReactNode } from "react";
import { finalStateFor } from "../../project/final-state.ts";
import { formatSize } from "../../project/limits.ts";
import { useBuild } from "../../state/build.ts";
import { isBroken, useChanges } from "../../state/changes.ts";
import { askWhy } from "../../state/timeline/inspector-tab.ts";
import { Button } from "../../ui/controls/Button.tsx";
import { Empty } from "../../ui/controls/Empty.tsx";
import { Sentence } from "../../ui/Sentence.tsx";
import { sizeOfAsset } from "../chunks/sizes.ts";
import { Jump } from "../Jump.tsx";
import { causeOf, signedSize } from "./change-words.ts";
import type { Comparison, FileChange } from "./compare-builds.ts";
import { FileDiff } from "./FileDiff.tsx";
import { useComparison, type TwoBuilds } from "./Headline.tsx";
import { IN_OUTPUT, measureOf, moduleRows, restRow } from "./module-rows.ts";
import "./changes.css";

export function ChangesView(): ReactElement {
  const { now, before, pinned } = useChanges();
  const base = pinned ?? before;
  if (base && now && base !== now) return <Changes before={base} after={now} isPinned={pinned !== null} />;
  return (
    <Empty icon={Diff} title={pinned ? "This build is pinned" : "Nothing has changed yet"}>
      Edit a file, or change an option or the bundler, to see what that does to the output.
    </Empty>
  );
}

function nameOf({ before, after }: FileChange): string {
  return (after ?? before)!.asset.filename;
}

function Changes({ isPinned, ...builds }: TwoBuilds & { readonly isPinned: boolean }): ReactElement {
  const comparison = useComparison(builds);
  const { files } = comparison;
  const broken = useBuild(isBroken);
  const [chosenName, choose] = useState<string | null>(null);
  const changed = files.filter(({ isSame }) => !isSame);
  const chosen =
    changed.find((file) => nameOf(file) === chosenName) ??
    changed.find((file) => !nameOf(file).endsWith(".map")) ??
    changed[0];
  return (
    <div className="changes">
      <div className="changes-lists" role="group" aria-label="Files and modules" tabIndex={0}>
        {broken && <p className="panel-absent">The build has errors. This is the last one that worked.</p>}
        <div className="changes-cause">
          <p>
            {isPinned && "Since the pin: "}
            <Sentence text={causeOf(builds.before, builds.after)} />
            {!chosen && " Every file of the output is as it was."}
          </p>
          {!isPinned && (
            <Button
              variant="quiet"
              icon={Pin}
              title="Go on comparing with the build from before this change"
              onClick={() => useChanges.setState(({ before }) => ({ pinned: before }))}
            >
              Pin the earlier
            </Button>
          )}
        </div>
        <Table name="Files" note={`${changed.length} of ${files.length} differ`} items={changed}>
          {(file) => (
            <Row key={nameOf(file)} what={whatHappened(file)} gained={file.gained}>
              <Jump className="jump-text" aria-current={file === chosen} onClick={() => choose(nameOf(file))}>
                {nameOf(file)}
              </Jump>
            </Row>
          )}
        </Table>
        <Modules comparison={comparison} {...builds} />
      </div>
      {chosen && <FileDiff file={chosen} />}
    </div>
  );
}

function whatHappened({ before, after }: FileChange): string {
  const [from, to] = [before, after].map((file) => file && formatSize(sizeOfAsset(file.asset)));
  if (!before || !after) return before ? "removed" : "added";
  const sizes = from === to ? to! : `${from} → ${to}`;
  return before.asset.filename === after.asset.filename ? sizes : `${sizes}, was ${before.asset.filename}`;
}

function Modules({
  comparison,
  before,
  after,
}: TwoBuilds & { readonly comparison: Comparison }): ReactElement {
  const rows = useMemo(() => moduleRows(comparison.modules, finalStateFor(after.trace)), [comparison, after]);
  const [from, to] = [before, after].map(measureOf);
  const sizes = from === to ? `bytes ${to}` : `bytes ${from} then, and ${to} now`;
  const rest = from === IN_OUTPUT && to === IN_OUTPUT ? restRow(comparison, rows) : [];
  return (
    <Table
      name="Modules"
      note={`${rows.length} of ${comparison.modules.length} differ; ${sizes}`}
      items={[...rows, ...rest]}
    >
      {({ id, name, what, gained }, index) => (
        <Row key={index} what={what} gained={gained}>
          {id === null ? (
            name
          ) : (
            <Jump
              className="jump-text"
              title="Ask why"
              onClick={() => askWhy({ kind: "module", module: id })}
            >
              {name}
            </Jump>
          )}
        </Row>
      )}
    </Table>
  );
}

const FIRST_ROWS = 20;
const MORE_ROWS = 200;

interface TableProps<Item> {
  readonly name: string;
  readonly note: string;
  readonly items: readonly Item[];
  readonly children: (item: Item, index: number) => ReactNode;
}

function Table<Item>({ name, note, items, children }: TableProps<Item>): ReactElement | null {
  const [shown, setShown] = useState(FIRST_ROWS);
  if (items.length === 0) return null;
  return (
    <>
      <table aria-label={name}>
        <caption>
          <span className="pane-title">{name}</span> {note}
        </caption>
        <tbody>{items.slice(0, shown).map(children)}</tbody>
      </table>
      {items.length > shown && (
        <Button variant="quiet" onClick={() => setShown(shown + MORE_ROWS)}>
          Show {Math.min(MORE_ROWS, items.length - shown)} more {name.toLowerCase()}
        </Button>
      )}
    </>
  );
}

interface RowProps {
  readonly what: string;
  readonly gained: number;
  readonly children: ReactNode;
}

function Row({ what, gained, children }: RowProps): ReactElement {
  return (
    <tr>
      <th scope="row">{children}</th>
      <td>{what}</td>
      <td data-sign={Math.sign(gained)}>{signedSize(gained)}</td>
    </tr>
  );
}
