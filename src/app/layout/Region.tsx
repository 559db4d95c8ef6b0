import { Maximize2, Minimize2 } from "lucide-react";
import { type ReactElement, type ReactNode, useState } from "react";
import { Panel } from "react-resizable-panels";
import { useAppearance } from "../../ui/appearance.ts";
import { Boundary } from "../../ui/Boundary.tsx";
import { IconButton } from "../../ui/controls/IconButton.tsx";
import type { RegionName } from "../../project/view.ts";
import { useShownRegion } from "../../state/regions.ts";
import { fillWindow, useView } from "../../state/view.ts";
import "./fill.css";

export interface RegionProps {
  readonly name: RegionName;
  readonly label: string;
  readonly size?: string;
  /** On an upright phone, a strip of it stays in sight beside the chosen region. */
  readonly peeks?: boolean;
  readonly children: ReactNode;
}

/** One card of the workspace. It can be dragged shut or covered, and is never unmounted: that would restart the Preview. */
export function Region({ name, label, size, peeks = false, children }: RegionProps): ReactElement {
  const [shut, setShut] = useState(false);
  const phone = useAppearance(({ width }) => width === "phone");
  const filled = useView((view) => view.filled);
  const fills = filled === name;
  const chosen = useShownRegion(({ region }) => (filled ?? region) === name);
  const tall = useAppearance((appearance) => appearance.tall);
  const peeking = peeks && phone && tall && !chosen && !filled;
  return (
    <Panel
      id={name}
      defaultSize={size}
      minSize="15%"
      collapsible
      onResize={({ asPercentage }) => setShut(asPercentage === 0)}
    >
      <section
        className="region"
        data-region={name}
        aria-label={label}
        tabIndex={-1}
        data-peeking={peeking || undefined}
        data-filled={fills || undefined}
        inert={phone || filled ? !chosen && !peeking : shut}
      >
        <Boundary name={label}>{children}</Boundary>
        <IconButton
          className="region-fill"
          icon={fills ? Minimize2 : Maximize2}
          label={fills ? "Bring the other regions back" : "Fill the window"}
          shortcut={fills ? "Esc" : "f"}
          onClick={() => fillWindow(fills ? null : name)}
        />
      </section>
    </Panel>
  );
}
