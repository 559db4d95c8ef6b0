import type { Build } from "../../build.ts";
import { directoryOf, relativePath, resolvePath } from "../../files/paths.ts";
import type { ModuleGraph } from "../../make/module-graph.ts";
import type { Assets } from "../assets.ts";
import { urlPathOf } from "./filenames.ts";

const TEMPLATES = ["index.html", "src/index.html", "public/index.html"];

const BLANK_PAGE = `<!doctype html>
<html>
  <head>
    <meta charset="utf-8">
    <meta name="viewport" content="width=device-width, initial-scale=1">
    <title>App</title>
  </head>
  <body>
  </body>
</html>
`;

// Comments and the text of scripts are matched only to be stepped over.
const TAGS =
  /<!--[^]*?-->|[ \t]*<script\b([^>]*)>[^]*?<\/script\s*>[ \t]*\r?\n?|[ \t]*<link\b([^>]*)>[ \t]*\r?\n?|[ \t]*<\/(head|body)\s*>/gi;
const ADDRESS = /(?:^|\s)(?:src|href)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))/i;

/** An index.html that loads every entry: the project's own page if it has one, with the tags put in. */
export function renderHtml(graph: ModuleGraph, assets: Assets, { options, files }: Build): void {
  const { context, output } = options;
  const template = TEMPLATES.map((name) => resolvePath(context, name)).find(
    (path) => files.kindOf(path) === "file",
  );
  const needsPage = assets.entrypoints.some(({ scripts, styles }) => scripts.length + styles.length > 1);
  const wouldReplaceTemplate = template === resolvePath(output.path, "index.html");
  if (output.html === "auto" ? !(template || needsPage) || wouldReplaceTemplate : !output.html) return;

  const scripts = [...new Set(assets.entrypoints.flatMap((entry) => entry.scripts))];
  const styles = [...new Set(assets.entrypoints.flatMap((entry) => entry.styles))];
  const prefix =
    output.publicPath === "auto"
      ? ""
      : output.publicPath.replace(/[&"<]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  const pending = {
    head: styles.map((file) => `    <link rel="stylesheet" href="${prefix}${urlPathOf(file)}">\n`).join(""),
    body: scripts.map((file) => `    <script src="${prefix}${urlPathOf(file)}"></script>\n`).join(""),
  };

  // A page may load an entry's source, as it would without a bundler, or name the output itself. Ours replace both.
  const outputFolder = relativePath(context, output.path);
  const replaced = new Set([
    ...graph.entryModules().map(({ origin }) => origin.file),
    ...[...scripts, ...styles].flatMap((file) => [file, `${outputFolder}/${file}`]),
  ]);
  const isReplaced = (attributes: string): boolean => {
    const address = ADDRESS.exec(attributes)
      ?.slice(1)
      .join("")
      .replace(/[?#].*/, "");
    if (!address) return false;
    const path = address.startsWith("/")
      ? context + address
      : resolvePath(directoryOf(template ?? context), address);
    return replaced.has(relativePath(context, path)) || replaced.has(address.replace(/^\.?\//, ""));
  };

  const page = template ? files.read(template).decoded.text : BLANK_PAGE;
  const source = page.replace(TAGS, (tag, script?: string, link?: string, closes?: string) => {
    if (closes === undefined) return isReplaced(script ?? link ?? "") ? "" : tag;
    const part = closes.toLowerCase() as keyof typeof pending;
    const tags = part === "body" ? pending.head + pending.body : pending.head;
    pending.head = pending[part] = "";
    return tags + tag;
  });
  assets.add({ filename: "index.html", source: source + pending.head + pending.body }, "html");
}
