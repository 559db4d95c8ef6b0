// Emits an index.html that loads every entry: the project's own page if it has one, else a blank one.
const { existsSync, readFileSync } = require("node:fs");
const { join } = require("node:path");

const BLANK_PAGE =
  '<!doctype html>\n<html>\n<head>\n<meta charset="utf-8">\n</head>\n<body>\n</body>\n</html>\n';
const OWN_SCRIPT = /<script\b[^>]*\ssrc=(?!["']?(?:\w+:|\/\/))[^>]*>\s*<\/script>/gi;

function insertBefore(page, closingTag, tags) {
  const found = page.search(closingTag);
  const at = found === -1 ? page.length : found;
  return page.slice(0, at) + tags.join("") + page.slice(at);
}

/** `always` is false for Glasspack's "auto": a page only if the project has one, or needs several files. */
module.exports = (always) => (compiler) => {
  const { Compilation, sources } = compiler.webpack;
  const template = join(compiler.context, "index.html");
  compiler.hooks.thisCompilation.tap("html", (compilation) => {
    compilation.fileDependencies.add(template);
    compilation.hooks.processAssets.tap(
      { name: "html", stage: Compilation.PROCESS_ASSETS_STAGE_REPORT },
      () => {
        const files = new Set([...compilation.entrypoints.values()].flatMap((entry) => entry.getFiles()));
        if (compilation.getAsset("index.html") || !(always || existsSync(template) || files.size > 1)) return;
        const urls = (pattern) => [...files].filter((file) => pattern.test(file)).map(encodeURI);
        let page = existsSync(template) ? readFileSync(template, "utf8").replace(OWN_SCRIPT, "") : BLANK_PAGE;
        page = insertBefore(
          page,
          /<\/head>/i,
          urls(/\.css(\?|$)/).map((url) => `<link rel="stylesheet" href="${url}">\n`),
        );
        page = insertBefore(
          page,
          /<\/body>/i,
          urls(/\.[cm]?js(\?|$)/).map((url) => `<script src="${url}"></script>\n`),
        );
        compilation.emitAsset("index.html", new sources.RawSource(page));
      },
    );
  });
};
