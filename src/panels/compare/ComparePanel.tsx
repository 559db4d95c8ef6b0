import { RotateCw } from "lucide-react";
import { useState, type ComponentType, type ReactElement } from "react";
import { useBuild } from "../../state/build.ts";
import { useCompare, type CompareState } from "../../state/compare.ts";
import { Boundary } from "../../ui/Boundary.tsx";
import { Button } from "../../ui/controls/Button.tsx";
import { Empty } from "../../ui/controls/Empty.tsx";
import { IconButton } from "../../ui/controls/IconButton.tsx";
import { Segmented } from "../../ui/controls/Segmented.tsx";
import { lazyComponent } from "../../ui/lazy-component.ts";
import { NativeComparison, type ComparisonProps } from "./NativeComparison.tsx";
import { StyleComparison } from "./StyleComparison.tsx";
import "./compare.css";

type Mode = CompareState["mode"];

const VIEWS: Readonly<Record<Mode, ComponentType<ComparisonProps>>> = {
  native: NativeComparison,
  styles: StyleComparison,
  bundlers: lazyComponent(() => import("./BundlerTable.tsx"), "BundlerTable"),
  shrink: lazyComponent(() => import("./ShrinkView.tsx"), "ShrinkView"),
  bisect: lazyComponent(() => import("./BisectView.tsx"), "BisectView"),
};

const PAIRS = [
  { value: "native", label: "With native" },
  { value: "styles", label: "Two styles" },
] as const;

const TOOLS = [
  ["bundlers", "Compare bundlers"],
  ["shrink", "Shrink"],
  ["bisect", "Bisect"],
] as const;

const choose = (mode: Mode): void => useCompare.setState({ mode });

export function ComparePanel(): ReactElement {
  const mode = useCompare((compare) => compare.mode);
  const build = useBuild((state) => state.build);
  const [attempt, setAttempt] = useState(0);
  const View = VIEWS[mode];

  return (
    <div className="pane compare">
      <div className="toolbar">
        <Segmented<Mode> label="What to compare" choices={PAIRS} value={mode} onChange={choose} />
        {TOOLS.map(([tool, label]) => (
          <Button key={tool} aria-pressed={mode === tool} onClick={() => choose(tool)}>
            {label}
          </Button>
        ))}
        <span className="spacer" />
        {mode !== "shrink" && mode !== "bisect" && (
          <IconButton icon={RotateCw} label="Compare again" onClick={() => setAttempt(attempt + 1)} />
        )}
      </div>
      <Boundary key={`${mode} ${attempt}`} name="This comparison">
        {build ? <View build={build} /> : <Empty title="There is no build to compare yet" />}
      </Boundary>
    </div>
  );
}
