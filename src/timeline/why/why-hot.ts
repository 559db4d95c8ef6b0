import type { HotReport } from "../../bundlers/run/hot-report.ts";
import { named } from "../../state/timeline/phrases.ts";
import type { Fact } from "./answer.ts";

/** The part that a module played in a hot update, which climbs from a changed module through its importers. */
export function hotFacts(
  id: string,
  { changed, bubbled, acceptedBy, blockedAt, reloaded }: HotReport,
): Fact[] {
  const facts: Fact[] = changed.includes(id)
    ? [{ text: "Its code changed, so an update started here." }]
    : [];
  for (const { module, importer } of bubbled) {
    if (importer === id)
      facts.push({
        text: `The update came up from ${named(module)}.`,
        selection: { kind: "module", module },
      });
  }
  if (acceptedBy.includes(id))
    facts.push({ text: "It accepted the update, which went no further.", tone: "yes" });
  for (const { module, importer } of bubbled) {
    if (module === id)
      facts.push({
        text: `The update went up to its importer ${named(importer)}.`,
        selection: { kind: "module", module: importer },
      });
  }
  if (blockedAt === id)
    facts.push({ text: "The Preview had to reload.", note: reloaded ?? undefined, tone: "no" });
  return facts;
}
