import { LayoutDashboard } from "lucide-react";
import { useMemo, useRef, useState, type ReactElement } from "react";
import { Empty } from "../../ui/controls/Empty.tsx";
import { Segmented } from "../../ui/controls/Segmented.tsx";
import { select } from "../../state/view.ts";
import { formatSize } from "../../project/limits.ts";
import { watchedIn } from "../../project/watched.ts";
import { Absent } from "../Absent.tsx";
import type { Attention } from "../attention.ts";
import { useSize } from "../../ui/use-size.ts";
import { GraphCanvas } from "../graph/GraphCanvas.tsx";
import { useMagnification } from "../graph/use-viewport.ts";
import { marksOf } from "../subject.ts";
import { partsOf, rawWeights, reportedParts, type Weights } from "./sizes.ts";
import { TREEMAP_LEGEND, treemapScene } from "./treemap-scene.ts";
import { useGzipped } from "./use-gzipped.ts";

/** The canvas's margins, and those with its footer, in sixteenths of a rem. */
const BORDER = { width: 32, height: 70 };

/** The files rendered so far, less source maps, which a visitor does not load. */
export function Treemap({ attention }: { readonly attention: Attention }): ReactElement {
  const { build, state } = attention;
  const ref = useRef<HTMLDivElement>(null);
  const { width, height } = useSize(ref);
  const unit = useMagnification();
  const [measure, setMeasure] = useState<"raw" | "gzipped">("raw");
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
  const weights = (measure === "gzipped" && gzipped) || raw;
  const tiles = useMemo(() => {
    return treemapScene(weights === raw ? rawFiles : files, weights, weights !== raw, {
      width: width / unit - BORDER.width,
      height: height / unit - BORDER.height,
    });
  }, [files, rawFiles, weights, raw, width, height, unit]);
  const nodes = tiles.nodes.map((node) => ({
    ...node,
    states: [...node.states, ...marksOf(node.selection!, attention)],
  }));

  const total = (all: readonly Weights[]): string =>
    formatSize(all.reduce((sum, { whole }) => sum + whole, 0));
  const measures = [
    { value: "raw", label: `Raw: ${total(raw)}` },
    { value: "gzipped", label: `Gzipped: ${gzipped ? total(gzipped) : answer ? "unknown" : "…"}` },
  ] as const;
  return (
    <>
      {files.length > 0 && (
        <div className="toolbar">
          <Segmented label="Measure" choices={measures} value={measure} onChange={setMeasure} />
        </div>
      )}
      {by && files.length > 0 && (
        <Absent>
          {weights === raw
            ? `A module's share comes from its bytes ${by.sizes}. ${by.title} does not report what the rest of a file is.`
            : `${by.title} does not report where each module lies in a file, so only whole files are gzipped.`}
        </Absent>
      )}
      <div ref={ref} className="graph">
        {files.length === 0 && (
          <Empty icon={LayoutDashboard} title="No sizes yet">
            Files are weighed once they have been rendered, at the end of the seal phase.
          </Empty>
        )}
        {files.length > 0 && width > 0 && (
          <GraphCanvas
            name="Sizes"
            view={String(build?.opened)}
            scene={{ ...tiles, nodes }}
            legend={TREEMAP_LEGEND}
            follow={null}
            onChoose={(item) => select(item?.selection ?? null)}
          />
        )}
      </div>
    </>
  );
}
