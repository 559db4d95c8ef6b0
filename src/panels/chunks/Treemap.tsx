import { Copy, LayoutDashboard } from "lucide-react";
import { useMemo, useState, type ReactElement } from "react";
import { createPortal } from "react-dom";
import { Empty } from "../../ui/controls/Empty.tsx";
import { Segmented } from "../../ui/controls/Segmented.tsx";
import { Sentence } from "../../ui/Sentence.tsx";
import { usePrepared } from "../../state/prepared.ts";
import { select } from "../../state/view.ts";
import { formatSize } from "../../project/limits.ts";
import { watchedIn } from "../../project/watched.ts";
import { Absent } from "../Absent.tsx";
import type { Attention } from "../attention.ts";
import { folderTreeOf } from "../folders/folder-tree.ts";
import { trailTo } from "../folders/nest.ts";
import { isLegible } from "../graph/detail.ts";
import { GraphCanvas } from "../graph/GraphCanvas.tsx";
import { POSTER } from "../graph/scene.ts";
import { Picker } from "../picker/Picker.tsx";
import { bundledTwice } from "./bundled-twice.ts";
import { partsOf, rawWeights, reportedParts, type Weights } from "./sizes.ts";
import { marked, sizeTreeOf, TREEMAP_LEGEND, treemapScene } from "./treemap-scene.ts";
import { treemapChoices } from "./treemap-search.ts";
import { useGzipped } from "./use-gzipped.ts";

interface TreemapProps {
  readonly attention: Attention;
  /** Where its controls go: they share a row with the panel's own. */
  readonly toolbar: HTMLElement | null;
}

/** The files rendered so far, less source maps, which a visitor does not load. */
export function Treemap({ attention, toolbar }: TreemapProps): ReactElement {
  const { build, state, finalState } = attention;
  const [room, setRoom] = useState(POSTER);
  const [measure, setMeasure] = useState<"raw" | "gzipped">("raw");
  const [place, setPlace] = useState({ opened: 0, inside: "", found: "", searches: 0 });
  const opened = build?.opened ?? 0;
  const goInto = (inside: string): void => setPlace({ ...place, opened, inside });

  const files = useMemo(
    () => [...state.assets.values()].filter(({ history }) => history[0]?.what !== "map").map(partsOf),
    [state],
  );
  const by = watchedIn(build);
  const family = by?.family;
  const rawFiles = useMemo(
    () => (family ? files.map(({ asset }) => reportedParts(asset, state, family === "esbuild")) : files),
    [files, state, family],
  );
  const raw = useMemo(() => rawFiles.map(rawWeights), [rawFiles]);
  const answer = useGzipped(files);
  const gzipped = answer === "failed" ? null : answer;
  const rawTree = useMemo(() => sizeTreeOf(rawFiles, raw, false), [rawFiles, raw]);
  const tree = useMemo(
    () => (measure === "gzipped" && gzipped ? sizeTreeOf(files, gzipped, true) : rawTree),
    [measure, files, gzipped, rawTree],
  );
  const twice = useMemo(
    () => bundledTwice(rawTree.root.all, (path) => build?.files.get(path) ?? build?.packages.get(path)),
    [rawTree, build],
  );
  const flagged = useMemo(() => new Set(twice.flatMap(({ modules }) => [...modules])), [twice]);
  const folders = usePrepared(folderTreeOf, finalState);
  const trail = trailTo(tree.root, ({ key }) => key === place.inside && opened === place.opened);
  const inside = trail.at(-1) ?? tree.root;
  const scene = useMemo(
    () => treemapScene(tree, inside, room, folders, flagged),
    [tree, inside, room, folders, flagged],
  );

  /** A folder is gone into. A part is selected, and its folder gone into unless it can be read where it is. */
  function find(key: string): void {
    const part = tree.root.all.find((each) => each.key === key);
    if (!part) return goInto(key);
    const cell = scene.nodes.find((node) => node.key === key);
    const isInSight = cell && cell.lid === undefined && isLegible(cell.box, 1);
    const home = isInSight ? inside : trailTo(tree.root, ({ items }) => items.includes(part)).at(-1);
    select(part.selection);
    setPlace({ opened, inside: home?.key ?? "", found: key, searches: place.searches + 1 });
  }

  const total = (all: readonly Weights[]): string =>
    formatSize(all.reduce((sum, { whole }) => sum + whole, 0));
  const measures = [
    { value: "raw", label: `Raw: ${total(raw)}` },
    { value: "gzipped", label: `Gzipped: ${gzipped ? total(gzipped) : answer ? "unknown" : "…"}` },
  ] as const;
  if (files.length === 0) {
    return (
      <Empty icon={LayoutDashboard} title="No sizes yet">
        Files are weighed once they have been rendered, at the end of the seal phase.
      </Empty>
    );
  }
  return (
    <>
      {toolbar &&
        createPortal(
          <>
            <Picker label="Find in the treemap" choices={() => treemapChoices(tree)} onChoose={find} />
            <Segmented label="Measure" choices={measures} value={measure} onChange={setMeasure} />
          </>,
          toolbar,
        )}
      {by && (
        <Absent>
          {tree.gzipped
            ? `${by.title} does not report where each module lies in a file, so only whole files are gzipped.`
            : `A module's share comes from its bytes ${by.sizes}. ${by.title} does not report what the rest of a file is.`}
        </Absent>
      )}
      {twice.length > 0 && (
        <ul className="chunks-twice" aria-label="Bundled twice" tabIndex={0}>
          {twice.map(({ words }) => (
            <li key={words}>
              <Copy aria-hidden />
              <span>
                <Sentence text={words} />
              </span>
            </li>
          ))}
        </ul>
      )}
      <GraphCanvas
        name="Sizes"
        view={`${opened} ${inside.key}`}
        scene={marked(scene, attention)}
        legend={TREEMAP_LEGEND}
        follow={place.found}
        closeUps={place.searches}
        onChoose={(item) => select(item?.selection ?? null)}
        trail={{ top: "All files", nests: trail, onOpen: goInto }}
        onRoom={setRoom}
        poster={() => marked(treemapScene(tree, inside, POSTER, folders, flagged), attention)}
      />
    </>
  );
}
