import type { Page } from "@playwright/test";
import axe from "axe-core";

/** What axe finds in the part of the page that `within` selects, one line for each element at fault. */
export async function violationsOf(page: Page, within: string, only?: string[]): Promise<string[]> {
  if (!(await page.evaluate(() => "axe" in window))) await page.evaluate(axe.source);
  const violations = await page.evaluate<axe.Result[], [string, object]>(
    async ([context, options]) => (await (window as any).axe.run(context, options)).violations,
    [within, { iframes: false, preload: false, resultTypes: ["violations"], runOnly: only }],
  );
  return violations.flatMap(({ impact, id, nodes }) =>
    nodes.map(({ html, failureSummary }) => `${impact} ${id}: ${html} ${failureSummary}`),
  );
}

export function isSerious(violation: string): boolean {
  return /^(serious|critical) /.test(violation);
}
