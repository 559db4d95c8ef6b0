import { ExternalLink } from "lucide-react";
import type { ReactElement } from "react";
import { Brand } from "./Brand.tsx";
import { BundlerBox } from "../share/bundler/BundlerBox.tsx";
import { openFullPage } from "../state/embed.ts";
import { Boundary } from "../ui/Boundary.tsx";
import { Button } from "../ui/controls/Button.tsx";
import { useAppearance } from "../ui/appearance.ts";
import { RegionSwitch } from "./layout/RegionSwitch.tsx";

export function EmbedHeader(): ReactElement {
  const phone = useAppearance(({ width }) => width === "phone");
  return (
    <header className="header header-embedded">
      <Brand />
      {phone ? <RegionSwitch /> : <span className="spacer" />}
      <Boundary name="The Bundler box">
        <BundlerBox />
      </Boundary>
      <Button icon={ExternalLink} title="Open the full page" onClick={openFullPage}>
        Open the full page
      </Button>
    </header>
  );
}
