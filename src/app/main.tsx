import "../ui/theme.css";
import "../ui/controls/base.css";
import "../ui/controls/controls.css";
import "./app.css";
import { createRoot } from "react-dom/client";
import { App } from "./App.tsx";
import { startAppearance } from "../ui/appearance.ts";
import { isEmbedded } from "../state/embed.ts";
import { startKeys } from "./keys.ts";
import { showRegion } from "../state/regions.ts";
import { startEditor } from "../editor/start.ts";
import { startPackages } from "../state/packages/start.ts";
import { startProject } from "../state/project/start.ts";
import { startRunning } from "../state/running.ts";
import { startTimeline } from "../timeline/start.ts";
import { startBuilding } from "../state/building.ts";

startAppearance();
startKeys();
startPackages();
startBuilding();
startRunning();
// The editor comes first, so that it knows to hold back before anything else hears of a step.
startEditor();
startTimeline();
// Last, so that all of the above are listening when the first project opens.
void startProject();
if (isEmbedded) showRegion("panels");

createRoot(document.getElementById("root")!).render(<App />);
