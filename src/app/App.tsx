import type { ReactElement } from "react";
import { Hint } from "../lessons/examples/Hint.tsx";
import { BUNDLER_FILE, isOwn } from "../project/bundler-choice.ts";
import { TimelineBar } from "../timeline/TimelineBar.tsx";
import { useAppearance } from "../ui/appearance.ts";
import { Boundary } from "../ui/Boundary.tsx";
import { DropZone } from "../share/DropZone.tsx";
import { useStandIn } from "../state/bundler/stand-in.ts";
import { isEmbedded } from "../state/embed.ts";
import { useProject } from "../state/project/store.ts";
import { useView } from "../state/view.ts";
import { EmbedHeader } from "./EmbedHeader.tsx";
import { Header } from "./Header.tsx";
import { useKeyboardHelp } from "./keys.ts";
import { RegionSwitch } from "./layout/RegionSwitch.tsx";
import { Workspace } from "./layout/Workspace.tsx";
import { lazyComponent } from "../ui/lazy-component.ts";
import { NoticeList } from "./NoticeList.tsx";

const KeyboardHelp = lazyComponent(() => import("./KeyboardHelp.tsx"), "KeyboardHelp");
const DownloadBar = lazyComponent(() => import("../share/bundler/DownloadBar.tsx"), "DownloadBar");
const StarterBar = lazyComponent(() => import("../share/bundler/StarterBar.tsx"), "StarterBar");

export function App(): ReactElement {
  const phone = useAppearance(({ width }) => width === "phone");
  const helpOpen = useKeyboardHelp(({ open }) => open);
  const isMissing = useStandIn(({ missing }) => missing !== null);
  const lacksOwn = useProject(({ bundler, files }) => isOwn(bundler) && !files.has(BUNDLER_FILE));
  const isFilled = useView(({ filled }) => filled !== null);
  return (
    <div className="app">
      {isEmbedded ? <EmbedHeader /> : <Header />}
      {!isEmbedded && !isFilled && <Hint />}
      {isMissing && (
        <Boundary name="The download">
          <DownloadBar />
        </Boundary>
      )}
      <Boundary name="The starter">{lacksOwn && <StarterBar />}</Boundary>
      <Workspace />
      <div className="notices-anchor">
        <NoticeList />
      </div>
      <footer className="region timeline-region" data-region="timeline" tabIndex={-1}>
        <Boundary name="The timeline">
          <TimelineBar />
        </Boundary>
      </footer>
      {phone && !isEmbedded && <RegionSwitch />}
      {!isEmbedded && <DropZone />}
      <Boundary name="The help">{helpOpen && <KeyboardHelp />}</Boundary>
    </div>
  );
}
