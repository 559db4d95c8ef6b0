import type { LaunchOptions } from "@playwright/test";
import { findBrowser } from "../../tooling/browsers.ts";

// Every new window would start renderers for the browser's own toolbar, which costs a test about a second. The last
// --disable-features wins, so this repeats those of Playwright's that bear on navigation and the network.
const UNWANTED_FEATURES =
  `WebUIOmniboxPopup WebUIOmniboxAimPopup WebUIOmniboxFullPopup InitialWebUI WebUIReloadButton
  PreloadTopChromeWebUI AvoidUnnecessaryBeforeUnloadCheckSync DestroyProfileOnBrowserClose HttpsUpgrades
  HttpsFirstBalancedModeAutoEnable LensOverlay MediaRouter PaintHolding ThirdPartyStoragePartitioning OptimizationHints
  NetworkTimeServiceQuerying AimEnabled PreconnectToSearch Translate`.split(/\s+/);

/** Options for `chromium.launch`. With no Chromium found, Playwright tries its own download. */
export function launchOptions(args: string[] = []): LaunchOptions {
  return {
    executablePath: findBrowser("Chromium"),
    // Not the headless shell, which runs a sandboxed frame in the page's own process.
    channel: "chromium",
    args: ["--disable-gpu", `--disable-features=${UNWANTED_FEATURES.join()}`, ...args],
  };
}
