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
  const link = (text: string, module: string): number =>
    facts.push({ text, selection: { kind: "module", module } });
  for (const { module, importer } of bubbled)
    if (importer === id) link(`The update came up from ${named(module)}.`, module);
  if (acceptedBy.includes(id))
    facts.push({ text: "It accepted the update, which went no further.", tone: "yes" });
  for (const { module, importer } of bubbled)
    if (module === id) link(`The update went up to its importer ${named(importer)}.`, importer);
  if (blockedAt === id)
    facts.push({ text: "The Preview had to reload.", note: reloaded ?? undefined, tone: "no" });
  return facts;
}
