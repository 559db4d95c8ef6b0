import { defineConfig } from "@playwright/test";
import { launchOptions } from "./e2e/support/chromium.ts";
import { PORT, SITE_URL } from "./e2e/support/server.ts";

export default defineConfig({
  testDir: "e2e",
  testMatch: "**/*.spec.ts",
  globalSetup: "./e2e/support/server.ts",
  // One folder per port, so that two runs side by side do not clear each other's results.
  outputDir: `test-results/${PORT}`,
  forbidOnly: Boolean(process.env.CI),
  // While one test waits for a timer or for its next poll, the other has the processor.
  workers: 2,
  // A test that passes only at the second try is listed as flaky, and is a fault to mend.
  retries: process.env.CI ? 1 : 0,
  fullyParallel: true,
  timeout: 120_000,
  expect: { timeout: 20_000 },
  reporter: "list",
  use: {
    baseURL: SITE_URL,
    viewport: { width: 1440, height: 900 },
    launchOptions: launchOptions(),
    screenshot: "only-on-failure",
  },
});
