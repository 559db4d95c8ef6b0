import type { Build } from "../../model/build.ts";
import { byteLength } from "../../files/decode.ts";
import { directoryOf, relativePath, resolvePath } from "../../files/paths.ts";
import type { ModuleGraph } from "../../model/module-graph.ts";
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
  /<!--[^]*?-->|[ \t]*<(?:script\b([^>]*)>[^]*?<\/script\s*>|(?:link|img|source|video|audio)\b([^>]*)>)[ \t]*\r?\n?|[ \t]*<\/(head|body)\s*>/gi;
const ADDRESS = /(?:^|\s)(?:src|href)\s*=\s*(?:"([^"]*)"|'([^']*)'|([^\s"']+))/i;
const CHARSET = /(<meta\b[^>]*\bcharset\s*=\s*["']?)[\w-]+/i;

/** An index.html that loads every entry: the project's own page if it has one, with the tags put in. */
export function renderHtml(graph: ModuleGraph, assets: Assets, build: Build): void {
  const { files, options } = build;
  const { context, output } = options;
  const template = TEMPLATES.map((name) => resolvePath(context, name)).find(
    (path) => files.kindOf(path) === "file",
  );
  const needsPage = assets.entrypoints.some(({ scripts, styles }) => scripts.length + styles.length > 1);
  const wouldReplaceTemplate = template === resolvePath(output.path, "index.html");
  const isUnwanted = wouldReplaceTemplate || output.library?.type === "commonjs2";
  if (output.html === "auto" ? !(template || needsPage) || isUnwanted : !output.html) return;

  // Whatever the page was saved as, it is written as UTF-8.
  const page = template ? files.read(template).decoded.text.replace(CHARSET, "$1utf-8") : BLANK_PAGE;
  const folder = template ? directoryOf(template) : context;
  const pending = writeTags(assets, CHARSET.test(page), build);
  const replaced = findReplaced(graph, assets, folder, build);

  const source = page.replace(TAGS, (tag, script?: string, other?: string, closes?: string) => {
    if (closes !== undefined) {
      const part = closes.toLowerCase() as keyof typeof pending;
      const tags = part === "body" ? pending.head + pending.body : pending.head;
      pending.head = pending[part] = "";
      return tags + tag;
    }
    const address = addressIn(script ?? other ?? "");
    if (address === undefined) return tag;
    const path = resolvePath(folder, `./${address}`);
    if (replaced.has(path) || replaced.has(resolvePath(context, `./${address}`))) return "";
    copyLinkedFile(path, folder, assets, build);
    return tag;
  });
  assets.add({ filename: "index.html", source: source + pending.head + pending.body }, "html");
}

function writeTags(
  assets: Assets,
  pageHasCharset: boolean,
  { options: { output } }: Build,
): { head: string; body: string } {
  const prefix =
    output.publicPath === "auto"
      ? ""
      : output.publicPath.replace(/[&"<]/g, (mark) => `&#${mark.charCodeAt(0)};`);
  const tagsFor = (kind: "scripts" | "styles", tag: (url: string, file: string) => string): string =>
    [...new Set(assets.entrypoints.flatMap((entry) => entry[kind]))]
      .map((file) => `    ${tag(prefix + urlPathOf(file), file)}\n`)
      .join("");
  // A module is always read as UTF-8, but a classic script takes after its page.
  const charsetOf = (file: string): string => {
    const source = String(assets.get(file)!.source);
    return pageHasCharset || byteLength(source) === source.length ? "" : ' charset="utf-8"';
  };
  return {
    head: tagsFor("styles", (url) => `<link rel="stylesheet" href="${url}">`),
    body: tagsFor("scripts", (url, file) =>
      output.module
        ? `<script type="module" src="${url}"></script>`
        : `<script src="${url}"${charsetOf(file)}></script>`,
    ),
  };
}

/** A page may load an entry's source, as it would without a bundler, or name the output itself. Our tags replace both. */
function findReplaced(graph: ModuleGraph, assets: Assets, folder: string, { options }: Build): Set<string> {
  const emitted = assets.entrypoints.flatMap(({ scripts, styles }) => [...scripts, ...styles]);
  return new Set([
    ...graph.entryModules().map(({ origin }) => resolvePath(options.context, origin.file)),
    ...emitted.flatMap((file) => [resolvePath(folder, file), resolvePath(options.output.path, file)]),
  ]);
}

/** The path in a tag's `src` or `href`, unless that is a full address. */
function addressIn(attributes: string): string | undefined {
  const address = ADDRESS.exec(attributes)
    ?.slice(1)
    .join("")
    .replace(/[?#].*/, "");
  if (!address || /^(?:[a-z][a-z\d+.-]*:|\/\/)/i.test(address)) return undefined;
  try {
    return decodeURI(address);
  } catch {
    return address;
  }
}

/** A picture or a stylesheet that the page names itself goes with it, as it is. */
function copyLinkedFile(path: string, folder: string, assets: Assets, { files, options }: Build): void {
  const filename = relativePath(folder, path);
  const isOutput = path.startsWith(`${options.output.path}/`);
  if (
    isOutput ||
    /(?:^|\/)\./.test(filename) ||
    files.kindOf(path) !== "file" ||
    assets.get(filename) ||
    filename === "index.html"
  )
    return;
  assets.add({ filename, source: files.read(path).bytes }, "file");
}
