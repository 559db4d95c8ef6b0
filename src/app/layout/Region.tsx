import { type ReactElement, type ReactNode, useState } from "react";
import { Panel } from "react-resizable-panels";
import { useAppearance } from "../../ui/appearance.ts";
import { Boundary } from "../../ui/Boundary.tsx";
import { type RegionName, useShownRegion } from "../../state/regions.ts";

export interface RegionProps {
  readonly name: RegionName;
  readonly label: string;
  readonly size?: string;
  /** On an upright phone, a strip of it stays in sight beside the chosen region. */
  readonly peeks?: boolean;
  readonly children: ReactNode;
}

/** One card of the workspace. It can be dragged shut, and is never unmounted: that would restart the Preview. */
export function Region({ name, label, size, peeks = false, children }: RegionProps): ReactElement {
  const [shut, setShut] = useState(false);
  const phone = useAppearance(({ width }) => width === "phone");
  const chosen = useShownRegion(({ region }) => region === name);
  const tall = useAppearance((appearance) => appearance.tall);
  const peeking = peeks && phone && tall && !chosen;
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
        inert={phone ? !chosen && !peeking : shut}
      >
        <Boundary name={label}>{children}</Boundary>
      </section>
    </Panel>
  );
}
