import { type ReactElement, Suspense } from "react";
import { lazyComponent } from "../ui/lazy-component.ts";
import { PlaySettings, Transport } from "./bar/Transport.tsx";
import { StepSlider } from "./bar/StepSlider.tsx";
import "./bar/timeline-bar.css";

// It brings the words for every kind of step, which the first build and run need not wait for.
const CurrentStep = lazyComponent(() => import("./bar/CurrentStep.tsx"), "CurrentStep");

export function TimelineBar(): ReactElement {
  return (
    <section className="timeline" aria-label="Timeline">
      <div className="timeline-controls">
        <Transport />
        <StepSlider />
        <PlaySettings />
      </div>
      <Suspense fallback={<div className="timeline-now" />}>
        <CurrentStep />
      </Suspense>
    </section>
  );
}
