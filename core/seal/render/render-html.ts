import { findPageFile } from "../../options/entry.ts";
import type { Assets } from "../assets.ts";
import type { Sealing } from "../sealing.ts";
import { BLANK_PAGE, insertTags, writeTags } from "./page-tags.ts";

/** The project's own pages, or else an index.html that loads every entry, if one is needed. It may give a check to make last. */
export async function renderHtml(sealing: Sealing, assets: Assets): Promise<(() => void) | void> {
  const { graph, options, files } = sealing;
  const { html, library, path } = options.output;
  if (html === false) return;
  if (graph.pages.length > 0) return (await import("./render-pages.ts")).renderPages({ ...sealing, assets });

  const needsPage = assets.entrypoints.some(({ scripts, styles }) => scripts.length + styles.length > 1);
  const wouldReplaceTemplate = findPageFile(options.context, files) === `${path}/index.html`;
  if (html === "auto" && (!needsPage || wouldReplaceTemplate || library?.type === "commonjs2")) return;
  const { styles, scripts } = writeTags(assets.entrypoints, { filename: "index.html" }, { options, assets });
  assets.add(
    { filename: "index.html", source: insertTags(BLANK_PAGE, { head: styles, body: scripts }) },
    "html",
  );
}
