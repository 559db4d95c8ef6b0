import { AppWindow, Code, type LucideIcon, ScanSearch, Workflow } from "lucide-react";
import type { ReactElement } from "react";
import { useBuild } from "../../worker/store.ts";
import { Button } from "../controls/Button.tsx";
import { isEmbedded } from "../embed.ts";
import { type RegionName, showRegion, useShownRegion } from "./regions.ts";

const CHOICES: readonly { readonly name: RegionName; readonly label: string; readonly icon: LucideIcon }[] = [
  { name: "source", label: "Source", icon: Code },
  { name: "panels", label: "Build", icon: Workflow },
  { name: "run", label: "Program", icon: AppWindow },
  { name: "inspector", label: "Inspector", icon: ScanSearch },
];

/** Chooses the one region that a phone has room for. */
export function RegionSwitch(): ReactElement {
  const shown = useShownRegion(({ region }) => region);
  const errors = useBuild(
    ({ build }) => build?.diagnostics.filter(({ severity }) => severity === "error").length ?? 0,
  );
  return (
    <nav className="region-switch" aria-label="Regions">
      {CHOICES.filter(({ name }) => name !== "inspector" || !isEmbedded).map(({ name, label, icon }) => (
        <Button
          key={name}
          variant="quiet"
          icon={icon}
          aria-pressed={name === shown}
          onClick={() => showRegion(name)}
        >
          {label} {name === "source" && errors > 0 && <span className="badge badge-error">{errors}</span>}
        </Button>
      ))}
    </nav>
  );
}
