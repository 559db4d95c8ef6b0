// A page is its author's text with some ranges replaced: its module scripts by the bundle, and each other address by
// that of the emitted file. A style sheet stays in its place, so the cascade is as it was.

import { diagnose } from "../../diagnostics/diagnostic.ts";
import { pageFileMissing, publicFileHidden } from "../../diagnostics/page-problems.ts";
import { byteLength, findCharset } from "../../files/decode.ts";
import { baseName, directoryOf, relativePath, resolvePath } from "../../files/paths.ts";
import type { Range } from "../../files/place.ts";
import type { JoinedPage } from "../../model/module-graph.ts";
import type { Module } from "../../model/module.ts";
import type { PageReference } from "../../model/page.ts";
import { envOf } from "../../options/env.ts";
import type { Assets } from "../assets.ts";
import { applyRewrites, inSourceOrder, type Rewrite } from "../generate/codegen-module.ts";
import { hashOf } from "../hash.ts";
import { mapOfSegments } from "../optimise/source-maps.ts";
import type { Sealing } from "../sealing.ts";
import { copyFile, listFiles } from "./copy-files.ts";
import { fillFilename } from "./filenames.ts";
import { addressFrom, insertTags, writeTags } from "./page-tags.ts";
import { publicFolderOf, renderFiles } from "./render-files.ts";
import { renderStyles } from "./render-styles.ts";

type PageBuild = Sealing & { readonly assets: Assets };

const LITTER = /(?:^|\/)(?:\.git\/|\.DS_Store$|Thumbs\.db$)/;

/** Gives the check for files that are missing, which must wait until plugins have added theirs. */
export function renderPages(build: PageBuild): () => void {
  const { graph, files } = build;
  // The output mirrors the nearest folder that holds every page.
  let root = directoryOf(graph.pages[0]!.page.path);
  while (graph.pages.some(({ page }) => relativePath(root, page.path).startsWith("../")))
    root = directoryOf(root);
  const writers = graph.pages.map((joined) => new PageWriter(joined, root, build));
  for (const writer of writers) writer.write();

  const folder = publicFolderOf(build);
  for (const path of folder === undefined ? [] : listFiles(folder, files)) {
    const filename = relativePath(folder!, path);
    if (LITTER.test(filename) || graph.pages.some(({ page }) => page.path === path)) continue;
    if (!copyFile(path, filename, build)) build.report(diagnose("warning", publicFileHidden(filename)));
  }
  return () => writers.forEach((writer) => writer.reportMissing());
}

class PageWriter {
  readonly #joined: JoinedPage;
  readonly #root: string;
  readonly #build: PageBuild;
  readonly #text: string;
  readonly #filename: string;
  readonly #edits: Rewrite[] = [];
  readonly #missing: PageReference[] = [];

  constructor(joined: JoinedPage, root: string, build: PageBuild) {
    this.#joined = joined;
    this.#root = root;
    this.#build = build;
    this.#text = build.files.read(joined.page.path).decoded.text;
    this.#filename = relativePath(root, joined.page.path);
  }

  write(): void {
    const { page, entries } = this.#joined;
    const { assets } = this.#build;
    const replaced = new Set(page.references.filter((reference) => this.#isReplaced(reference)));
    const removed = [...replaced].map(({ element }) => element);
    for (const reference of page.references) if (!removed.includes(reference.element)) this.#ship(reference);

    const anchor = this.#findAnchor([...replaced]);
    const entrypoints = assets.entrypoints.filter(({ name }) => entries.includes(name));
    const settings = {
      filename: this.#filename,
      defer: anchor?.role === "module",
      lacksCharset: !this.#declareUtf8(),
    };
    const { styles, scripts } = writeTags(entrypoints, settings, this.#build);
    for (const { element } of replaced) {
      if (element !== anchor?.element) this.#edit(this.#withItsLine(element), "");
      else {
        const nonce = this.#attributeOf(anchor, "nonce");
        this.#edit(
          element,
          scripts
            .trim()
            .replaceAll("<script", () => `<script${this.#text.slice(nonce?.start ?? 0, nonce?.end ?? 0)}`),
        );
      }
    }
    this.#fillInEnv();
    const edited = applyRewrites(this.#text, this.#edits.sort(inSourceOrder));
    const source = insertTags(edited, { head: styles, body: anchor ? "" : scripts });
    assets.add({ filename: this.#filename, source }, "html");
  }

  /** A page may load an entry's source, as it would without a bundler, or name the output itself. Our tags replace both. */
  #isReplaced(reference: PageReference): boolean {
    const { graph, assets, options } = this.#build;
    const { role, path, address } = reference;
    const roots = graph.entryModules();
    const target = this.#targetOf(reference);
    if (role === "module" && target && roots.includes(target)) return true;
    if (!this.#joined.page.isTemplate || address === undefined) return false;
    if (role === "file" && !/^<link/i.test(this.#text.slice(reference.element.start, reference.start)))
      return false;
    const paths = [path, resolvePath(options.context, `./${address}`)];
    return [
      ...roots.map(({ origin }) => resolvePath(options.context, origin.file)),
      ...assets.entrypoints
        .flatMap(({ scripts, styles }) => [...scripts, ...styles])
        .flatMap((file) => [resolvePath(this.#root, file), resolvePath(options.output.path, file)]),
    ].some((each) => paths.includes(each));
  }

  /** The tag whose place the bundle takes. With none it ends the body, where the whole page is there for it. */
  #findAnchor(replaced: readonly PageReference[]): PageReference | undefined {
    const last = replaced.findLast(({ role }) => role === "module" || role === "classic");
    if (last?.role === "module")
      return this.#joined.module || !this.#joined.page.isTemplate ? last : undefined;
    // A classic script after it may use what it defines.
    const isUsedLater = this.#joined.page.references.some(
      ({ role, start }) => role === "classic" && last && start > last.start,
    );
    return isUsedLater && this.#text.slice(0, last!.start).search(/<body\b/i) >= 0 ? last : undefined;
  }

  #ship(reference: PageReference): void {
    const { role, address, path } = reference;
    const { files, options, unloadable, assets } = this.#build;
    const target = this.#targetOf(reference);
    if (address !== undefined && reference.record === undefined) this.#missing.push(reference);
    if (!target) return;

    const isSheet = target.format === "css" && !unloadable.broken.has(target);
    if (address === undefined) {
      if (!isSheet) return;
      const { source } = this.#renderSheet(target, this.#filename).text;
      return this.#edit(reference, source.replace(/^@charset.*/, "").replace(/<\/(?=style)/gi, "<\\/"));
    }

    const folder = publicFolderOf(this.#build);
    const isPublic = folder !== undefined && path.startsWith(`${folder}/`);
    // A classic script may find other files by its own address.
    const keepsName = this.#joined.page.isTemplate || role === "classic" || isPublic;
    let filename = relativePath(isPublic ? folder : this.#root, path).replaceAll("../", "_/");
    const isFree = !assets.get(filename) || assets.get(filename)!.segments;
    if (isSheet) filename = this.#addSheet(target, keepsName && isFree ? filename : undefined);
    else if (!keepsName || !copyFile(path, filename, this.#build)) {
      const found = renderFiles([target], assets, this.#build).get(target);
      if (!found) return;
      if ("inline" in found) return this.#edit(reference, found.inline);
      filename = decodeURIComponent(found.file);
    }
    this.#edit(reference, addressFrom(this.#filename, filename, options));
    const integrity = isSheet && this.#attributeOf(reference, "integrity");
    if (integrity) this.#edit(integrity, "");

    // It was read as its page is, which is written as UTF-8.
    const { encoding } = files.read(this.#joined.page.path).decoded;
    if (role === "classic" && !/^(?:utf-|mixed)/.test(encoding) && files.read(path).decoded.doubt) {
      const end = reference.element.start + this.#text.slice(reference.element.start).indexOf(">");
      this.#edit({ start: end, end }, ` charset="${encoding}"`);
    }
  }

  /** Gives the name of the new asset. */
  #addSheet(sheet: Module, ownName: string | undefined): string {
    const { options, assets, graph } = this.#build;
    const name = `${baseName(sheet.origin.file).replace(/\.\w+$/, "")}-${hashOf(sheet.id).slice(0, 6)}`;
    const nameOf = (content: string): ReturnType<typeof fillFilename> =>
      ownName
        ? { filename: ownName }
        : fillFilename(options.output.cssChunkFilename, { name, id: name }, content);
    const { text, generated } = this.#renderSheet(sheet, nameOf("").filename);
    const { source, segments } = text;
    const map = options.devtool && {
      map: mapOfSegments(text, (id) => generated.get(graph.modules.get(id)!)),
    };
    const named = nameOf(source);
    assets.add({ ...named, source, segments, ...map }, "styles", sheet.id);
    return named.filename;
  }

  #renderSheet(sheet: Module, filename: string): ReturnType<typeof renderStyles> {
    const { graph, assets, record } = this.#build;
    const reached = new Set([sheet]);
    for (const module of reached) for (const { target } of graph.edgesOf(module)) reached.add(target);
    const addresses = renderFiles(reached, assets, this.#build);
    const rendered = renderStyles([sheet], filename, { ...this.#build, addresses });
    for (const { module, rewrites, code } of record ? rendered.generated.values() : []) {
      if (this.#build.ids.modules.has(module)) continue;
      for (const { start, end, ...rewrite } of rewrites)
        record!({
          kind: "rewrite",
          module: module.id,
          range: { start, end },
          ...rewrite,
          at: module.origin.placeOf({ start, end }),
        });
      record!({ kind: "generate", module: module.id, code, reused: false });
    }
    return rendered;
  }

  /** Whatever the page was saved as, it is written as UTF-8. False if it has no need to say so, and does not. */
  #declareUtf8(): boolean {
    const text = this.#text;
    const { label = "", start } = findCharset(text) ?? {};
    if (start !== undefined) {
      if (label.toLowerCase() !== "utf-8") this.#edit({ start, end: start + label.length }, "utf-8");
      return true;
    }
    if (byteLength(text) === text.length) return false;
    const end =
      /^\s*(?:<!--[^]*?-->\s*)*(?:<!doctype[^>]*>\s*)?(?:<html\b[^>]*>\s*)?(?:<head\b[^>]*>)?/i.exec(text)![0]
        .length;
    this.#edit({ start: end, end }, '<meta charset="utf-8">');
    return true;
  }

  /** `%MODE%` and `%VITE_TITLE%`, as in Vite. */
  #fillInEnv(): void {
    const blanks = [...this.#text.matchAll(/%([A-Z]\w+)%/g)];
    const env = blanks.length > 0 ? envOf(this.#build.options, this.#build.files) : undefined;
    for (const { 0: blank, 1: key, index: start } of blanks) {
      const code = env!.get(key!);
      if (code === undefined || this.#edits.some((edit) => edit.start <= start && start < edit.end)) continue;
      this.#edit(
        { start, end: start + blank.length },
        /^"(?:[^"\\]|\\["\\n])*"$/.test(code) ? JSON.parse(code) : code,
      );
    }
  }

  reportMissing(): void {
    const { options, assets, report } = this.#build;
    const { page, module } = this.#joined;
    const { publicPath, path: outputPath } = options.output;
    for (const { address = "", path, start, end } of this.#missing) {
      const filenames = [
        relativePath(this.#root, path),
        relativePath(outputPath, path),
        address.replace(publicPath, ""),
      ];
      if (filenames.some((filename) => assets.get(filename))) continue;
      const site = { file: relativePath(options.context, page.path), text: this.#text, start, end };
      report(diagnose("warning", pageFileMissing(address), module ? { ...site, module: module.id } : site));
    }
  }

  /** With the space before it. */
  #attributeOf({ element }: PageReference, name: string): Range | undefined {
    const pattern = new RegExp(`^([^>]*?)\\s${name}=(?:"[^"]*"|'[^']*'|[^\\s>]+)`, "i");
    const found = pattern.exec(this.#text.slice(element.start, element.end));
    return found
      ? { start: element.start + found[1]!.length, end: element.start + found[0].length }
      : undefined;
  }

  #targetOf({ record }: PageReference): Module | undefined {
    const { module } = this.#joined;
    return module && record !== undefined ? this.#build.graph.targetOf(module, record) : undefined;
  }

  #withItsLine({ start, end }: Range): Range {
    const taken = this.#edits.at(-1)?.end ?? 0;
    while (start !== taken && /[ \t]/.test(this.#text[start - 1] ?? "")) start--;
    return { start, end: end + /^[ \t]*\r?\n?/.exec(this.#text.slice(end, end + 200))![0].length };
  }

  #edit({ start, end }: Range, text: string): void {
    this.#edits.push({ start, end, text, why: "url" });
  }
}
