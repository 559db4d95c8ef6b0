// Shrink and Bisect take a while, so they go on when their panel is put away. One runs at a time.

import { create } from "zustand";
import { messageOf } from "../../core/diagnostics/extensions-problems.ts";
import { bisect, type Bisection, type Verdict } from "../bundlers/run/bisect.ts";
import { observe, shrinkToSymptom, type Hunt } from "../bundlers/run/hunt.ts";
import type { Condition } from "../bundlers/run/symptom.ts";
import { toolchains, toolSources } from "../bundlers/toolchain/browser-toolchains.ts";
import { isMissing } from "../bundlers/toolchain/toolchain-problems.ts";
import { Workshop } from "../bundlers/workshop.ts";
import type { Sources } from "../project/build.ts";
import { titleOf, type PublishedName } from "../project/bundler-choice.ts";
import { LOCK_FILE } from "../project/packages/lock-file-name.ts";
import { currentRegistry } from "./packages/registry-setting.ts";
import { usePackages } from "./packages/store.ts";
import { notifyAboutProject } from "./project/notices.ts";
import { openProject } from "./project/open.ts";
import { useProject } from "./project/store.ts";
import { count } from "./timeline/phrases.ts";

export interface JudgedVersion {
  readonly version: string;
  readonly verdict: Verdict;
  readonly found: string;
}

export interface Search {
  readonly kind: "shrink" | "bisect" | null;
  /** The `opened` of the project that it is about. */
  readonly opened: number;
  /** Present while it runs. */
  readonly stop?: () => void;
  /** What it is doing, or how it ended. */
  readonly says: string;
  readonly problem?: string;
  /** The symptom, as the best project so far shows it. */
  readonly found?: string;
  readonly judged: readonly JudgedVersion[];
  readonly bisection?: Bisection;
}

export const useSearch = create<Search>(() => ({ kind: null, opened: 0, says: "", judged: [] }));

export async function startShrinking(condition: Condition): Promise<void> {
  const project = useProject.getState();
  const started = performance.now();
  let last: { best: Sources; tries: number } = { best: project, tries: 0 };
  const ending = await search("shrink", condition, (hunt, show) =>
    shrinkToSymptom(project, hunt, ({ doing, found, ...progress }) => {
      last = progress;
      show({ found, says: `${doing}: ${sizeOf(last.best)} after ${count(last.tries, "try", "tries")}.` });
    }),
  );
  if (ending === "failed") return;
  if (last.best === project)
    return useSearch.setState({ says: ending === "stopped" ? "Stopped." : "Nothing more can go." });

  const seconds = count(Math.round((performance.now() - started) / 1000), "second");
  const says = `${ending === "stopped" ? "Stopped after shrinking" : "Shrank"} ${sizeOf(project)} to ${sizeOf(last.best)}, in ${count(last.tries, "try", "tries")} and ${seconds}.`;
  // The installer brings its own packages again. Those of a served folder have no other source.
  const packages = usePackages.getState().installed.length === 0 ? last.best.packages : undefined;
  openProject(last.best, `${project.name}, shrunk`, { panel: "compare" }, { keep: true, packages });
  useSearch.setState({ says, opened: useProject.getState().opened });
  notifyAboutProject({ tone: "info", message: "This is the shrunk project. Back leads to the one before." });
}

/** `versions` run from the good one to the bad one. */
export async function startBisecting(
  name: PublishedName,
  versions: readonly string[],
  condition: Condition,
): Promise<void> {
  const project = useProject.getState();
  const ending = await search("bisect", condition, async (hunt, show) => {
    const online = toolSources(currentRegistry, hunt.signal);
    async function fetchVersion(version: string): Promise<void> {
      if (!isMissing(await toolchains.find({ name, version }, project))) return;
      show({ says: `Downloading ${titleOf({ name, version })}…` });
      await toolchains.download({ name, version }, project, online);
    }

    async function judge(version: string): Promise<Omit<JudgedVersion, "version">> {
      await fetchVersion(version);
      show({ says: `Trying ${titleOf({ name, version })}…` });
      const { verdict, found } = await observe(project, { name, version }, hunt);
      return { verdict: ({ met: "bad", "not-met": "good", unknown: "skip" } as const)[verdict], found };
    }

    // The condition may be that the others differ from this one.
    await fetchVersion(versions[0]!);
    const bisection = await bisect(versions, async (version) => {
      const judged = await judge(version).catch((error) => ({
        verdict: "skip" as const,
        found: messageOf(error),
      }));
      hunt.signal.throwIfAborted();
      show({ judged: [...useSearch.getState().judged, { version, ...judged }] });
      return judged.verdict;
    });
    const { lastGood, firstBad, skipped } = bisection;
    const doubt = skipped.length > 0 ? `, or one that was skipped: ${skipped.join(", ")}` : "";
    show({
      bisection,
      says: `The first bad version is ${titleOf({ name, version: firstBad })}${doubt}. The last good one is ${lastGood}.`,
    });
  });
  if (ending === "stopped") useSearch.setState({ says: "Stopped." });
}

/** Gives `work` a workshop of its own. To be overtaken by another search, or project, is to have failed. */
async function search(
  kind: Search["kind"],
  condition: Condition,
  work: (hunt: Hunt, show: (change: Partial<Search>) => void) => Promise<unknown>,
): Promise<"done" | "stopped" | "failed"> {
  const { opened } = useProject.getState();
  const controller = new AbortController();
  const stop = (): void => controller.abort();
  const isCurrent = (): boolean =>
    useSearch.getState().stop === stop && useProject.getState().opened === opened;
  const show = (change: Partial<Search>): void => void (isCurrent() && useSearch.setState(change));
  useSearch.getState().stop?.();
  useSearch.setState({ kind, opened, stop, says: "Checking the condition…", judged: [] }, true);

  const unsubscribe = useProject.subscribe((now) => now.opened !== opened && stop());
  const workshop = new Workshop();
  try {
    await work({ workshop, condition, signal: controller.signal }, show);
    return isCurrent() ? "done" : "failed";
  } catch (error) {
    if (controller.signal.aborted) return isCurrent() ? "stopped" : "failed";
    show({ says: "", problem: messageOf(error) });
    return "failed";
  } finally {
    show({ stop: undefined });
    stop();
    unsubscribe();
    workshop.close();
  }
}

function sizeOf({ files }: Sources): string {
  const texts = [...files].flatMap(([path, data]) =>
    typeof data === "string" && path !== LOCK_FILE ? data : [],
  );
  const lines = texts.reduce((sum, text) => sum + (text.match(/\S.*/g)?.length ?? 0), 0);
  return `${count(files.size, "file")} and ${count(lines, "line")}`;
}
