import { type ReactElement, type ReactNode, useState } from "react";
import { Panel } from "react-resizable-panels";
import { useAppearance } from "../appearance.ts";
import { Boundary } from "../Boundary.tsx";
import { type RegionName, useShownRegion } from "./regions.ts";

export interface RegionProps {
  readonly name: RegionName;
  readonly label: string;
  readonly size?: string;
  readonly children: ReactNode;
}

/** One card of the workspace. It can be dragged shut, and is never unmounted: that would restart the Preview. */
export function Region({ name, label, size, children }: RegionProps): ReactElement {
  const [shut, setShut] = useState(false);
  const phone = useAppearance(({ width }) => width === "phone");
  const chosen = useShownRegion(({ region }) => region === name);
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
        inert={phone ? !chosen : shut}
      >
        <Boundary name={label}>{children}</Boundary>
      </section>
    </Panel>
  );
}
