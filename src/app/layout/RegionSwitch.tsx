import { AppWindow, Code, GraduationCap, type LucideIcon, ScanSearch, Workflow } from "lucide-react";
import type { ReactElement } from "react";
import { useLessonShown } from "../../state/lesson.ts";
import { useBuild } from "../../state/build.ts";
import { Button } from "../../ui/controls/Button.tsx";
import { isEmbedded } from "../../state/embed.ts";
import type { RegionName } from "../../project/view.ts";
import { showRegion, useShownRegion } from "../../state/regions.ts";
import { useView } from "../../state/view.ts";

const CHOICES: readonly { readonly name: RegionName; readonly label: string; readonly icon: LucideIcon }[] = [
  { name: "lesson", label: "Lesson", icon: GraduationCap },
  { name: "source", label: "Source", icon: Code },
  { name: "panels", label: "Build", icon: Workflow },
  { name: "run", label: "Program", icon: AppWindow },
  { name: "inspector", label: "Inspector", icon: ScanSearch },
];

/** Chooses the one region that a phone has room for. */
export function RegionSwitch(): ReactElement {
  const filled = useView((view) => view.filled);
  const shown = useShownRegion(({ region }) => filled ?? region);
  const errors = useBuild(
    ({ build }) => build?.diagnostics.filter(({ severity }) => severity === "error").length ?? 0,
  );
  const lesson = useLessonShown();
  const choices = CHOICES.filter(({ name }) =>
    name === "lesson" ? lesson : name !== "inspector" || !isEmbedded,
  );
  return (
    <nav className="region-switch" aria-label="Regions">
      {choices.map(({ name, label, icon }) => (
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
