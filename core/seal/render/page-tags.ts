// The tags that load an entry, and their place in a page.

import { byteLength } from "../../files/decode.ts";
import type { Entrypoint } from "../../model/asset.ts";
import type { CompilerOptions } from "../../options/compiler-options.ts";
import type { Assets } from "../assets.ts";
import { pathToRoot, urlPathOf } from "./filenames.ts";

export const BLANK_PAGE = `<!doctype html>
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
const CLOSING_TAGS = /<!--[^]*?-->|<script\b[^]*?<\/script\s*>|[ \t]*<\/(head|body)\s*>/gi;

export interface TagSettings {
  /** The page's own. */
  readonly filename: string;
  /** Whether classic scripts wait for the whole page, as modules do. */
  readonly defer?: boolean;
  /** Set for a page that does not say that it is UTF-8. */
  readonly lacksCharset?: boolean;
}

/** The address of an asset, as it must stand in an attribute of the page `from`. */
export function addressFrom(
  from: string,
  filename: string,
  { output: { publicPath } }: CompilerOptions,
): string {
  const prefix = publicPath === "auto" ? pathToRoot(from).replace(/^\.\/$/, "") : publicPath;
  return prefix.replace(/[&"'<\s]/g, (mark) => `&#${mark.charCodeAt(0)};`) + urlPathOf(filename);
}

export function writeTags(
  entrypoints: readonly Entrypoint[],
  { filename, defer, lacksCharset }: TagSettings,
  { options, assets }: { readonly options: CompilerOptions; readonly assets: Assets },
): { styles: string; scripts: string } {
  const tagsFor = (kind: "scripts" | "styles", tag: (url: string, file: string) => string): string =>
    [...new Set(entrypoints.flatMap((entry) => entry[kind]))]
      .map((file) => `    ${tag(addressFrom(filename, file, options), file)}\n`)
      .join("");
  // A module is always read as UTF-8, but a classic script takes after its page.
  const charsetOf = (file: string): string => {
    const source = lacksCharset ? String(assets.get(file)!.source) : "";
    return byteLength(source) === source.length ? "" : ' charset="utf-8"';
  };
  return {
    styles: tagsFor("styles", (url) => `<link rel="stylesheet" href="${url}">`),
    scripts: tagsFor("scripts", (url, file) =>
      options.output.module
        ? `<script type="module" src="${url}"></script>`
        : `<script${defer ? " defer" : ""} src="${url}"${charsetOf(file)}></script>`,
    ),
  };
}

/** Puts text at the ends of the head and the body, or at the very end if the page does not close them. */
export function insertTags(html: string, tags: { readonly head: string; readonly body: string }): string {
  let { head, body } = tags;
  const filled = html.replace(CLOSING_TAGS, (tag, closes?: string) => {
    if (closes === undefined) return tag;
    const isBody = closes.toLowerCase() === "body";
    const before = isBody ? head + body : head;
    [head, body] = ["", isBody ? "" : body];
    return before + tag;
  });
  return filled + head + body;
}
