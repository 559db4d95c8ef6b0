import { Code } from "lucide-react";
import type { ReactElement } from "react";
import { baseName } from "../../../core/files/paths.ts";
import { LineIndex, type Place } from "../../../core/files/place.ts";
import { builtText } from "../../state/timeline/current-stops.ts";
import { pause } from "../../state/timeline/player.ts";
import { goTo } from "../../state/view.ts";
import { Button } from "../../ui/controls/Button.tsx";

/** Opens the line of the project's own bundler that reported a step. */
export function ReportedAt({ at }: { readonly at: Place }): ReactElement {
  const { line } = new LineIndex(builtText(at.file) ?? "").positionOf(at.start);
  function open(): void {
    pause();
    goTo(at);
  }
  return (
    <Button
      variant="quiet"
      icon={Code}
      className="timeline-origin"
      aria-label="Open the line that reported this step"
      title={`Line ${line} of ${at.file}`}
      onClick={open}
    >
      <code>{`${baseName(at.file)}:${line}`}</code>
    </Button>
  );
}
