import { LayoutDashboard } from "lucide-react";
import { useMemo, useRef, useState, type ReactElement } from "react";
import { Empty } from "../../ui/controls/Empty.tsx";
import { Segmented } from "../../ui/controls/Segmented.tsx";
import { select } from "../../state/view.ts";
import { formatSize } from "../../project/limits.ts";
import type { Attention } from "../attention.ts";
import { useSize } from "../../ui/use-size.ts";
import { GraphCanvas } from "../graph/GraphCanvas.tsx";
import { useMagnification } from "../graph/use-viewport.ts";
import { marksOf } from "../subject.ts";
import { partsOf, rawWeights, type Weights } from "./sizes.ts";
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
  const raw = useMemo(() => files.map(rawWeights), [files]);
  const answer = useGzipped(files);
  const gzipped = answer === "failed" ? null : answer;
  const weights = (measure === "gzipped" && gzipped) || raw;
  const tiles = useMemo(() => {
    return treemapScene(files, weights, weights !== raw, {
      width: width / unit - BORDER.width,
      height: height / unit - BORDER.height,
    });
  }, [files, weights, raw, width, height, unit]);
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
