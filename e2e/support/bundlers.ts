import { test as base, expect, type Locator, type Page } from "@playwright/test";
import { createTestRegistry, type TestRegistry } from "../../src/project/testing/registry.ts";
import { publishedPackages } from "./published-packages.ts";
import { listen } from "./server.ts";

export interface RealRegistry extends TestRegistry {
  /** Serves these real packages, such as "rollup@3.29.4", and all that they need. One call takes one version of each. */
  publish(...specs: string[]): Promise<void>;
}

/** A test that asks for `registry` gets an empty one on loopback, and its pages are set to use it. */
export const test = base.extend<{ registry: RealRegistry }>({
  registry: async ({ context }, provide) => {
    const registry = createTestRegistry([]);
    const { url, close } = await listen(registry.server);
    await context.addInitScript((address) => {
      if (origin !== "null") localStorage.setItem("glasspack.registry", address);
    }, url);
    const groups: string[][] = [];
    await provide({
      ...registry,
      async publish(...specs) {
        groups.push(specs);
        registry.packages.splice(0, Infinity, ...(await publishedPackages(...groups)));
      },
    });
    await close();
  },
});

/** The bar that shows while the project's bundler, or a package that its config needs, is missing. */
export function downloadBar(page: Page): Locator {
  return page.getByRole("region", { name: "Download" });
}

/** Makes the one click, and waits until nothing is missing. */
export async function downloadBundler(page: Page): Promise<void> {
  await downloadBar(page)
    .getByRole("button", { name: /^Download/ })
    .click();
  await expect(downloadBar(page)).toBeHidden({ timeout: 90_000 });
}
