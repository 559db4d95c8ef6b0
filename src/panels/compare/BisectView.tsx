import { GitCommitHorizontal } from "lucide-react";
import { useState, type ReactElement } from "react";
import { messageOf } from "../../../core/diagnostics/extensions-problems.ts";
import { mostTries, versionsBetween } from "../../bundlers/run/bisect.ts";
import { roughSize } from "../../bundlers/toolchain/recipes.ts";
import { BUNDLER_TITLES, isPublished, type PublishedName } from "../../project/bundler-choice.ts";
import { formatSize } from "../../project/limits.ts";
import { lookUpVersions } from "../../state/bundler/downloads.ts";
import { useCompare } from "../../state/compare.ts";
import { setBundler, useProject } from "../../state/project/store.ts";
import { startBisecting, type Search } from "../../state/search.ts";
import { count } from "../../state/timeline/phrases.ts";
import { Button } from "../../ui/controls/Button.tsx";
import { Empty } from "../../ui/controls/Empty.tsx";
import { Field } from "../../ui/controls/Field.tsx";
import type { ComparisonProps } from "./NativeComparison.tsx";
import { SearchForm, useOwnSearch } from "./SearchForm.tsx";
import { VersionInput } from "./VersionInput.tsx";

const BADGES = { good: "badge-success", bad: "badge-error", skip: "badge-warning" };

interface Plan {
  /** The bundler and the two ends that it was made for. */
  readonly key: string;
  readonly versions?: readonly string[];
  readonly note?: string;
  readonly problem?: string;
}

export function BisectView({ build }: ComparisonProps): ReactElement {
  const bundler = useProject((project) => project.bundler);
  const { good, bad: typed } = useCompare();
  const search = useOwnSearch("bisect");
  const [made, setPlan] = useState<Plan | null>(null);
  if (!isPublished(bundler))
    return (
      <Empty icon={GitCommitHorizontal} title="Glasspack has only this version">
        Bisect searches the published versions of a bundler. Choose one in the box at the top.
      </Empty>
    );

  const { name } = bundler;
  const bad = typed ?? bundler.version ?? (build.bundler?.name === name ? build.bundler.version! : "");
  const key = `${name} ${good} ${bad}`;
  const plan = made?.key === key ? made : null;

  async function makePlan(): Promise<void> {
    setPlan({ key, note: "Asking the registry…" });
    try {
      const versions = versionsBetween(await lookUpVersions(name), good, bad);
      setPlan({ key, versions, note: describe(name, versions) });
    } catch (error) {
      setPlan({ key, problem: messageOf(error) });
    }
  }

  return (
    <SearchForm
      intro={`Finds the first version of ${BUNDLER_TITLES[name]} with the symptom. With a good version that is the newer, it finds the last.`}
      label="What makes a version bad"
      extra={good ? { name, version: good } : undefined}
      fields={
        <>
          <Field label="Good">
            <VersionInput bundler={name} value={good} onChange={(to) => useCompare.setState({ good: to })} />
          </Field>
          <Field label="Bad">
            <VersionInput bundler={name} value={bad} onChange={(to) => useCompare.setState({ bad: to })} />
          </Field>
        </>
      }
      action={plan?.versions ? "Start" : "See what it will download"}
      onSubmit={(condition) =>
        void (plan?.versions ? startBisecting(name, plan.versions, condition) : makePlan())
      }
      search={search}
      results={search && <Judged name={name} search={search} />}
    >
      {plan?.note && <p aria-live="polite">{plan.note}</p>}
      {plan?.problem && (
        <p role="alert" className="field-problem">
          {plan.problem}
        </p>
      )}
    </SearchForm>
  );
}

function describe(name: PublishedName, versions: readonly string[]): string {
  const tries = mostTries(versions);
  const each = Math.max(...versions.map((version) => roughSize({ name, version })));
  return `There are ${count(versions.length, "version")} from ${versions[0]} to ${versions.at(-1)}. It will try at most ${tries}, and another for each that does not load. Each that is not cached is a download of about ${formatSize(each)}, so up to ${formatSize(tries * each)} in all.`;
}

function Judged({ name, search }: { readonly name: PublishedName; readonly search: Search }): ReactElement {
  const { judged, bisection } = search;
  return (
    <>
      <ol aria-label="Tried" className="compare-judged">
        {judged.map(({ version, verdict, found }) => (
          <li key={version}>
            <code>{version}</code>{" "}
            <span className={`badge ${BADGES[verdict]}`}>{verdict === "skip" ? "skipped" : verdict}</span>{" "}
            <span className="muted">{found}</span>
          </li>
        ))}
      </ol>
      {bisection && (
        <p className="compare-add">
          <Button onClick={() => setBundler({ name, version: bisection.firstBad })}>
            Build with {bisection.firstBad}
          </Button>
          <Button
            onClick={() =>
              useCompare.setState({
                mode: "bundlers",
                added: [bisection.lastGood, bisection.firstBad].map((version) => ({ name, version })),
              })
            }
          >
            Put the two side by side
          </Button>
        </p>
      )}
    </>
  );
}
