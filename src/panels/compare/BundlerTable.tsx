import { FileDiff, Plus } from "lucide-react";
import { useCallback, useState, type FormEvent, type ReactElement } from "react";
import { outputsOf } from "../../bundlers/run/symptom.ts";
import type { Build } from "../../project/build.ts";
import {
  BUNDLER_FILE,
  BUNDLER_TITLES,
  GLASSPACK,
  PUBLISHED,
  titleOf,
  type PublishedName,
} from "../../project/bundler-choice.ts";
import { useCompare } from "../../state/compare.ts";
import { useProject } from "../../state/project/store.ts";
import { DiffView } from "../../ui/code/DiffView.tsx";
import { Button } from "../../ui/controls/Button.tsx";
import { Dialog } from "../../ui/controls/Dialog.tsx";
import { BundlerRow, RowOf } from "./BundlerRow.tsx";
import { contendersOf, labelOf } from "./contenders.ts";
import type { ComparisonProps } from "./NativeComparison.tsx";
import { NATIVE_PLAN, useTrial, type TakeTurn } from "./use-trial.ts";
import { VersionInput } from "./VersionInput.tsx";

const LONGEST_TURN = 3000;

/** Builds take turns, so that their times mean something. A slow one is not waited for. */
function makeTurns(): TakeTurn {
  let turn: Promise<unknown> = Promise.resolve();
  return (work) => {
    const done = turn.then(work);
    const isOver = (): Promise<unknown> =>
      Promise.race([done.catch(() => {}), new Promise((resolve) => setTimeout(resolve, LONGEST_TURN))]);
    turn = turn.then(isOver);
    return done;
  };
}

/** A row each for the native run and the bundlers. */
export function BundlerTable({ build }: ComparisonProps): ReactElement {
  const own = useProject((project) => project.bundler);
  const added = useCompare((compare) => compare.added);
  const [takeTurn] = useState(makeTurns);
  const native = useTrial(NATIVE_PLAN, build, takeTurn);
  const [builds, setBuilds] = useState<Readonly<Record<string, Build | null>>>({});
  const [picked, setPicked] = useState<readonly string[]>([]);
  const [diffed, setDiffed] = useState<readonly Build[] | null>(null);
  const onBuilt = useCallback(
    (label: string, built: Build | null) => setBuilds((all) => ({ ...all, [label]: built })),
    [],
  );
  const pair = picked.flatMap((label) => builds[label] ?? []);

  return (
    <>
      <div className="compare-scroll" role="region" aria-label="Results" tabIndex={0}>
        <table className="bundler-table" aria-label="Bundlers">
          <thead>
            <tr>
              {["Built by", "Printed", "Size", "Gzipped", "Chunks", "Time"].map((heading) => (
                <th key={heading} scope="col">
                  {heading}
                </th>
              ))}
            </tr>
          </thead>
          <tbody>
            {contendersOf(own, added, build.files.has(BUNDLER_FILE)).map((contender) => {
              const label = labelOf(contender);
              if (contender === "native") return <RowOf key={label} title={label} trial={native} />;
              const pick = (on: boolean): void =>
                setPicked([...picked.filter((other) => other !== label), ...(on ? [label] : [])].slice(-2));
              return (
                <BundlerRow
                  key={label}
                  bundler={contender}
                  picked={picked.includes(label)}
                  onPick={pick}
                  {...{ build, native, takeTurn, onBuilt }}
                />
              );
            })}
          </tbody>
        </table>
      </div>
      <div className="toolbar compare-footer">
        <AddRow />
        <span className="spacer" />
        <Button icon={FileDiff} disabled={pair.length < 2} onClick={() => setDiffed(pair)}>
          {pair.length < 2 ? "Tick two to diff" : "Diff the two"}
        </Button>
      </div>
      {diffed && <OutputDiff builds={diffed} onClose={() => setDiffed(null)} />}
    </>
  );
}

function AddRow(): ReactElement {
  const [name, setName] = useState<PublishedName>("rollup");
  const [version, setVersion] = useState("");
  function add(event: FormEvent): void {
    event.preventDefault();
    useCompare.setState(({ added }) => ({ added: [...added, { name, version }] }));
    setVersion("");
  }
  return (
    <form className="compare-add" onSubmit={add}>
      <select
        aria-label="Add a row for"
        value={name}
        onChange={({ target }) => setName(target.value as PublishedName)}
      >
        {PUBLISHED.map((each) => (
          <option key={each} value={each}>
            {BUNDLER_TITLES[each]}
          </option>
        ))}
      </select>
      <VersionInput aria-label="Release to add" bundler={name} value={version} onChange={setVersion} />
      <Button type="submit" icon={Plus}>
        Add
      </Button>
    </form>
  );
}

function OutputDiff({
  builds,
  onClose,
}: {
  readonly builds: readonly Build[];
  readonly onClose: () => void;
}): ReactElement {
  const [[before, after]] = useState(() => builds.map((build) => new Map(outputsOf(build))));
  const [from, to] = builds.map(({ bundler = GLASSPACK }) => titleOf(bundler));
  return (
    <Dialog title={`− ${from}, + ${to}`} wide onClose={onClose}>
      <div className="compare-diff">
        <DiffView label="The difference between the two outputs" before={before!} after={after!} />
      </div>
    </Dialog>
  );
}
