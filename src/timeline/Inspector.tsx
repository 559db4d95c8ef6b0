import type { ReactElement } from "react";
import { Tabs } from "../ui/controls/Tabs.tsx";
import { useBreakpoints } from "../state/timeline/breakpoints.ts";
import { BreakpointsTab } from "./inspector/BreakpointsTab.tsx";
import { showInspectorTab, useInspectorTab, type InspectorTab } from "../state/timeline/inspector-tab.ts";
import { StateTab } from "./inspector/StateTab.tsx";
import { StepsTab } from "./inspector/StepsTab.tsx";
import { TimingTab } from "./inspector/TimingTab.tsx";
import { WhyTab } from "./inspector/WhyTab.tsx";
import "./inspector/inspector.css";

const CONTENTS = {
  state: StateTab,
  why: WhyTab,
  steps: StepsTab,
  breakpoints: BreakpointsTab,
  timing: TimingTab,
};

export function Inspector(): ReactElement {
  const { tab } = useInspectorTab();
  const breakpoints = useBreakpoints((state) => state.breakpoints.length);
  const Content = CONTENTS[tab];
  return (
    <Tabs<InspectorTab>
      label="Inspector"
      className="inspector"
      tabs={[
        { id: "state", label: "State" },
        { id: "why", label: "Why?" },
        { id: "steps", label: "Steps" },
        { id: "breakpoints", label: "Breakpoints", badge: breakpoints || undefined },
        { id: "timing", label: "Timing" },
      ]}
      value={tab}
      onChange={showInspectorTab}
    >
      <Content />
    </Tabs>
  );
}
