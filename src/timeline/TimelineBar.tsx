import type { ReactElement } from "react";
import { CurrentStep } from "./bar/CurrentStep.tsx";
import { PlaySettings, Transport } from "./bar/Transport.tsx";
import { StepSlider } from "./bar/StepSlider.tsx";
import "./bar/timeline-bar.css";

export function TimelineBar(): ReactElement {
  return (
    <section className="timeline" aria-label="Timeline">
      <div className="timeline-controls">
        <Transport />
        <StepSlider />
        <PlaySettings />
      </div>
      <CurrentStep />
    </section>
  );
}
