import type { ComponentType, ReactElement } from "react";
import { Boundary } from "../Boundary.tsx";
import { Tabs } from "../controls/Tabs.tsx";
import { lazyComponent } from "../lazy-component.ts";
import { type Panel, PANEL_LABELS, PANELS, useView } from "../view.ts";

const CONTENT: Readonly<Record<Panel, ComponentType>> = {
  records: lazyComponent(() => import("../../panels/records/RecordsPanel.tsx"), "RecordsPanel"),
  modules: lazyComponent(() => import("../../panels/modules/ModulesPanel.tsx"), "ModulesPanel"),
  chunks: lazyComponent(() => import("../../panels/chunks/ChunksPanel.tsx"), "ChunksPanel"),
  output: lazyComponent(() => import("../../panels/output/OutputPanel.tsx"), "OutputPanel"),
  compare: lazyComponent(() => import("../../panels/compare/ComparePanel.tsx"), "ComparePanel"),
  options: lazyComponent(() => import("../../panels/options/OptionsPanel.tsx"), "OptionsPanel"),
};

const TABS = PANELS.map((id) => ({ id, label: PANEL_LABELS[id] }));

export function PanelTabs(): ReactElement {
  const panel = useView((view) => view.panel);
  const Content = CONTENT[panel];
  return (
    <Tabs label="Panels" tabs={TABS} value={panel} onChange={(next) => useView.setState({ panel: next })}>
      <Boundary key={panel} name="This panel">
        <Content />
      </Boundary>
    </Tabs>
  );
}
