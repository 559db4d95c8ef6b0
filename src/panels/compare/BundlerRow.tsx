import { X } from "lucide-react";
import { useEffect, useMemo, useState, type ReactElement, type ReactNode } from "react";
import { firstDifference } from "../../bundlers/run/difference.ts";
import { cannotLoad } from "../../bundlers/run/symptom.ts";
import type { Trial } from "../../bundlers/run/trial.ts";
import { isMissing } from "../../bundlers/toolchain/toolchain-problems.ts";
import { hasErrors, type Build } from "../../project/build.ts";
import { isPublished, titleOf, type BundlerChoice } from "../../project/bundler-choice.ts";
import { finalStateFor } from "../../project/final-state.ts";
import { formatSize, sizeOf } from "../../project/limits.ts";
import { cancelDownload, downloadBundler, useDownloads } from "../../state/bundler/downloads.ts";
import { useCompare } from "../../state/compare.ts";
import { count } from "../../state/timeline/phrases.ts";
import { DownloadControl } from "../../ui/controls/DownloadControl.tsx";
import { Checkbox } from "../../ui/controls/Field.tsx";
import { IconButton } from "../../ui/controls/IconButton.tsx";
import { useGzipped } from "../chunks/use-gzipped.ts";
import type { ComparisonProps } from "./NativeComparison.tsx";
import { useTrial, type TakeTurn } from "./use-trial.ts";

const MOST_LINES = 12;

interface BundlerRowProps extends ComparisonProps {
  readonly bundler: BundlerChoice;
  readonly native: Trial;
  readonly takeTurn: TakeTurn;
  readonly picked: boolean;
  readonly onPick: (picked: boolean) => void;
  /** With null while it has no output. */
  readonly onBuilt: (label: string, build: Build | null) => void;
}

export function BundlerRow({
  bundler,
  build,
  native,
  takeTurn,
  picked,
  onPick,
  onBuilt,
}: BundlerRowProps): ReactElement {
  const label = titleOf(bundler);
  const [attempt, setAttempt] = useState(0);
  const trial = useTrial({ contender: bundler, lane: `compare ${label}`, attempt }, build, takeTurn);
  const download = useDownloads((downloads) => downloads[label]);
  const { added } = useCompare();
  const good = trial.build && !hasErrors(trial.build) ? trial.build : null;
  useEffect(() => {
    onBuilt(label, good);
    return () => onBuilt(label, null);
  }, [label, good, onBuilt]);

  const missing = trial.build?.diagnostics.find(isMissing);
  const title = titleOf(trial.build?.bundler ?? bundler);
  const remove = (): void =>
    useCompare.setState({ added: added.filter((other) => titleOf(other) !== label) });
  return (
    <RowOf
      trial={trial}
      native={native}
      title={
        <>
          <Checkbox
            label={title}
            title="Tick two rows to diff their output"
            disabled={!good}
            checked={picked}
            onChange={onPick}
          />
          {added.includes(bundler) && <IconButton icon={X} label={`Remove ${label}`} onClick={remove} />}
        </>
      }
    >
      {missing && isPublished(bundler) && (
        <DownloadControl
          {...download}
          what={missing.what}
          size={missing.size}
          onDownload={() => void downloadBundler(bundler).then((done) => done && setAttempt(attempt + 1))}
          onCancel={() => cancelDownload(bundler)}
        />
      )}
    </RowOf>
  );
}

interface RowOfProps {
  readonly title: ReactNode;
  readonly trial: Trial;
  /** Absent in its own row. */
  readonly native?: Trial;
  /** Shown in place of why it cannot run. */
  readonly children?: ReactNode;
}

export function RowOf({ title, trial, native, children }: RowOfProps): ReactElement {
  const { status, build, lines, obstacles, warnings } = trial;
  const isJudged = native?.status === "settled" && status !== "working" && !(build && cannotLoad(build));
  const index = isJudged ? firstDifference(trial, native) : null;
  const differs = isJudged && (index !== null || status === "cannot-run");
  const isBuilt = build !== null && !hasErrors(build);
  // The line that differs stays in sight.
  const from = Math.max(0, (index ?? 0) - MOST_LINES + 3);
  const rest = lines.length - from - MOST_LINES;

  return (
    <tr data-differs={differs || undefined} aria-busy={status === "working"}>
      <th scope="row">
        <div className="bundler-title">{title}</div>
        <small>
          {native ? (build ? (isBuilt ? "Built" : "Not built") : "Building…") : "The browser's loader"}
        </small>
        {warnings.length > 0 && (
          <small title={warnings.map(({ message }) => message).join("\n")}>
            {count(warnings.length, "warning")}
          </small>
        )}
        {isJudged && (
          <small className="bundler-verdict">{differs ? "Differs from native" : "Same as native"}</small>
        )}
      </th>
      <td colSpan={isBuilt ? 1 : 5} className="bundler-printed">
        {children || (status === "cannot-run" && <p>{obstacles[0]}</p>)}
        {from > 0 && <p className="muted">{count(from, "earlier line")}</p>}
        {lines.slice(from, from + MOST_LINES).map(({ id, level, text }, at) => (
          <samp key={id} data-level={level} data-marked={from + at === index || undefined}>
            {text}
            {"\n"}
          </samp>
        ))}
        {rest > 0 && <p className="muted">and {count(rest, "more line")}</p>}
        {status === "settled" && lines.length === 0 && <p className="muted">Nothing</p>}
      </td>
      {isBuilt && <Figures build={build} />}
    </tr>
  );
}

function Figures({ build: { assets, trace, timings } }: { readonly build: Build }): ReactElement {
  const shipped = useMemo(
    () =>
      assets.flatMap((asset) =>
        asset.filename.endsWith(".map") ? [] : { asset, parts: [], estimated: false },
      ),
    [assets],
  );
  const gzipped = useGzipped(shipped);
  const sum = (numbers: readonly number[]): number => numbers.reduce((total, next) => total + next, 0);
  return (
    <>
      <td>{formatSize(sum(shipped.map(({ asset }) => sizeOf(asset.source))))}</td>
      <td>{Array.isArray(gzipped) ? formatSize(sum(gzipped.map(({ whole }) => whole))) : gzipped && "?"}</td>
      <td>{finalStateFor(trace).chunks.size}</td>
      <td>{Math.round(sum(Object.values(timings)))} ms</td>
    </>
  );
}
