import { CirclePause } from "lucide-react";
import type { ComponentType, ReactElement } from "react";
import { WithChanges } from "../../panels/changes/WithChanges.tsx";
import { LastGood } from "../../panels/last-good/LastGood.tsx";
import { useChanges } from "../../state/changes.ts";
import { useProject } from "../../state/project/store.ts";
import { Boundary } from "../../ui/Boundary.tsx";
import { Empty } from "../../ui/controls/Empty.tsx";
import { Tabs } from "../../ui/controls/Tabs.tsx";
import { lazyComponent } from "../../ui/lazy-component.ts";
import { PANEL_LABELS, showPanel, useView } from "../../state/view.ts";
import { type Panel, PANELS } from "../../project/view.ts";

const CONTENT: Readonly<Record<Panel, ComponentType>> = {
  records: lazyComponent(() => import("../../panels/records/RecordsPanel.tsx"), "RecordsPanel"),
  modules: lazyComponent(() => import("../../panels/modules/ModulesPanel.tsx"), "ModulesPanel"),
  chunks: lazyComponent(() => import("../../panels/chunks/ChunksPanel.tsx"), "ChunksPanel"),
  output: lazyComponent(() => import("../../panels/output/OutputPanel.tsx"), "OutputPanel"),
  compare: lazyComponent(() => import("../../panels/compare/ComparePanel.tsx"), "ComparePanel"),
  options: lazyComponent(() => import("../../panels/options/OptionsPanel.tsx"), "OptionsPanel"),
};

const TABS = PANELS.map((id) => ({ id, label: PANEL_LABELS[id] }));

function choose(panel: Panel): void {
  useChanges.setState({ open: false });
  showPanel(panel);
}

export function PanelTabs(): ReactElement {
  const panel = useView((view) => view.panel);
  const held = useProject((project) => project.held);
  const Content = CONTENT[panel];
  return (
    <Tabs label="Panels" tabs={TABS} value={panel} onChange={choose}>
      <WithChanges>
        <Boundary key={panel} name="This panel">
          {held && panel !== "options" ? (
            <Empty icon={CirclePause} title="Not built">
              This project froze the page last time. Press Run to build it.
            </Empty>
          ) : (
            <LastGood>
              <Content />
            </LastGood>
          )}
        </Boundary>
      </WithChanges>
    </Tabs>
  );
}
