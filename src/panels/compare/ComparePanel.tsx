import { RotateCw } from "lucide-react";
import { useState, type ReactElement } from "react";
import { Empty } from "../../ui/controls/Empty.tsx";
import { IconButton } from "../../ui/controls/IconButton.tsx";
import { Segmented } from "../../ui/controls/Segmented.tsx";
import { useBuild } from "../../state/build.ts";
import { NativeComparison } from "./NativeComparison.tsx";
import { useCompare } from "../../state/compare.ts";
import { StyleComparison } from "./StyleComparison.tsx";
import "./compare.css";

const MODES = [
  { value: "native", label: "With native" },
  { value: "styles", label: "Two styles" },
] as const;

export function ComparePanel(): ReactElement {
  const mode = useCompare((compare) => compare.mode);
  const build = useBuild((state) => state.build);
  const [stage, setStage] = useState<HTMLElement | null>(null);
  const [attempt, setAttempt] = useState(0);
  const Comparison = mode === "native" ? NativeComparison : StyleComparison;

  return (
    <div className="pane compare">
      <div className="toolbar">
        <Segmented
          label="What to compare"
          choices={MODES}
          value={mode}
          onChange={(to) => useCompare.setState({ mode: to })}
        />
        <span className="spacer" />
        <IconButton icon={RotateCw} label="Compare again" onClick={() => setAttempt(attempt + 1)} />
      </div>
      {build ? (
        <Comparison key={attempt} build={build} stage={stage} />
      ) : (
        <Empty title="There is no build to compare yet" />
      )}
      <div className="compare-stage" ref={setStage} inert />
    </div>
  );
}
