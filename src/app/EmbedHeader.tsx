import { ExternalLink } from "lucide-react";
import type { ReactElement } from "react";
import { Brand } from "./Brand.tsx";
import { Button } from "../ui/controls/Button.tsx";
import { useAppearance } from "../ui/appearance.ts";
import { RegionSwitch } from "./layout/RegionSwitch.tsx";

function openFullPage(): void {
  const address = new URL(location.href);
  address.searchParams.delete("embed");
  open(address, "_blank", "noopener");
}

export function EmbedHeader(): ReactElement {
  const phone = useAppearance(({ width }) => width === "phone");
  return (
    <header className="header header-embedded">
      <Brand />
      {phone ? <RegionSwitch /> : <span className="spacer" />}
      <Button icon={ExternalLink} title="Open the full page" onClick={openFullPage}>
        Open the full page
      </Button>
    </header>
  );
}
