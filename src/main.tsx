import "./app/theme.css";
import "./app/controls/base.css";
import "./app/controls/controls.css";
import "./app/app.css";
import { createRoot } from "react-dom/client";
import { App } from "./app/App.tsx";
import { startAppearance } from "./app/appearance.ts";
import { isEmbedded } from "./app/embed.ts";
import { startKeys } from "./app/keys.ts";
import { showRegion } from "./app/layout/regions.ts";
import { startEditor } from "./editor/start.ts";
import { startPackages } from "./project/packages/start.ts";
import { startProject } from "./project/start.ts";
import { startRunning } from "./sandbox/start.ts";
import { startTimeline } from "./timeline/start.ts";
import { startBuilding } from "./worker/start.ts";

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
