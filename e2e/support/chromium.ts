import type { LaunchOptions } from "@playwright/test";
import { findChromium } from "../../src/tooling/chromium.ts";

/** Options for `chromium.launch`. With no Chromium found, Playwright tries its own download. */
export function launchOptions(args: string[] = []): LaunchOptions {
  return { executablePath: findChromium(), args };
}
