// Turns what a page mentions into import records.

import type { Problem } from "../../diagnostics/diagnostic.ts";
import {
  baseIgnored,
  importMapIgnored,
  pageNotBuilt,
  scriptNotBundled,
} from "../../diagnostics/page-problems.ts";
import { isPageFile } from "../../files/decode.ts";
import { baseName, directoryOf, relativePath, relativeRequest, resolvePath } from "../../files/paths.ts";
import type { Range } from "../../files/place.ts";
import type { Build } from "../../model/build.ts";
import { bareRecord, type RawImportRecord } from "../../model/import-record.ts";
import type { Page, PageReference } from "../../model/page.ts";
import { readingsOf } from "../../model/request.ts";
import { pathOf } from "../../model/resolution.ts";
import { Resolver } from "../../resolve/resolver.ts";
import { escapePath } from "../derived.ts";
import { findServed } from "../factory/public-files.ts";
import { mentionsIn, partsIn, type Mention } from "./parse-page.ts";

/** A full address, a place in the page, or a blank for a server's template to fill. */
const NOT_A_FILE = /^(?:[a-z][a-z\d+.-]*:|\/\/|[#?]|$)|\{\{|<%|\$\{|%[A-Z_]{3,}\w*%/i;
/** How Vite's and Create React App's pages write the root. */
const ROOT = /^%(?:BASE|PUBLIC)_URL%\/?/;
/** Only ever used to warn, or to leave a script alone. */
const IMPORTED_PATH = /\b(?:from|import)\s*(?:\(\s*)?["'`](\.{0,2}\/[^/][^"'`]*)/g;

const KINDS = { module: "import", sheet: "css-import", classic: "url", file: "url" } as const;

export function scanPage(path: string, build: Build): Page {
  return new PageScan(path, build).page;
}

class PageScan {
  readonly page: Page;
  readonly #records: RawImportRecord[] = [];
  readonly #references: PageReference[] = [];
  readonly #warnings: (Range & { problem: Problem })[] = [];
  readonly #entries: ReadonlySet<string | undefined>;
  readonly #build: Build;

  constructor(path: string, build: Build) {
    const { options, files } = (this.#build = build);
    const resolver = new Resolver(options, files);
    const requests = Object.values(options.entry).flat();
    this.#entries = new Set(
      requests.map((each) => pathOf(resolver.resolve(each, "entry", options.context).resolved)),
    );
    const isTemplate = !this.#entries.has(path);
    this.page = {
      path,
      isTemplate,
      records: this.#records,
      references: this.#references,
      warnings: this.#warnings,
    };

    for (const mention of mentionsIn(files.read(path))) {
      const url = mention.address?.replace(ROOT, "/");
      if (mention.role === "base") {
        if (!/^\.?\/?$/.test(url!)) this.#warn(mention, baseIgnored());
      } else if (mention.role === "importmap") {
        if (!isTemplate) this.#warn(mention.element, importMapIgnored());
      } else if (url === undefined) this.#addPart(mention);
      else if (!NOT_A_FILE.test(url)) this.#addFile(mention, url);
    }
  }

  #addFile(mention: Mention, url: string): void {
    const { options, files } = this.#build;
    const address = url.replace(/[?#][^]*/, "");
    const path = this.#pathOf(address);
    // A hidden file may hold secrets, and the last build's output is no source.
    const isHidden = /(?:^|\/)\.(?!\.?\/|well-known\/)/.test(address);
    const exists = this.#isSource(path) && !isHidden;
    if (!exists && mention.role === "link") return;
    if (exists && isPageFile(path) && !this.#isPublic(path)) {
      const isBuilt = this.#entries.has(path) || path === this.page.path;
      return isBuilt ? undefined : this.#warn(mention, pageNotBuilt(relativePath(options.context, path)));
    }

    // The query and the fragment stay as they are written.
    const written = files.read(this.page.path).decoded.text.slice(mention.start, mention.end);
    const end = mention.start + written.search(/\?|(?<!&)#|$/);
    const role = this.#roleOf(mention, exists ? path : undefined);
    const reference = { ...mention, role, address, path, end };
    const isNeeded = !this.page.isTemplate && (role === "module" || role === "sheet");

    if (role === "classic" && this.#entries.has(path)) this.#add(reference);
    else if (exists)
      this.#add(reference, escapePath(relativeRequest(directoryOf(this.page.path), path)), !isNeeded);
    // The resolver may know of a package that has the sheet. If not, it says what was most likely meant.
    else if (isNeeded && !isHidden)
      this.#add(reference, role === "module" ? address.replace(/^(?!\.{0,2}\/)/, "./") : address);
    else this.#add(reference);
  }

  /** What is in public/ is copied as it is, whatever it holds. */
  #roleOf(mention: Mention, path: string | undefined): PageReference["role"] {
    const { role } = mention;
    if (role === "sheet") return path && this.#isPublic(path) ? "file" : role;
    if (role !== "module" && role !== "classic") return "file";
    if (path === undefined || this.#entries.has(path)) return role;
    return this.#staysAsItIs(mention, this.#build.files.read(path).decoded.text, path) ? "classic" : role;
  }

  #addPart(mention: Mention): void {
    const { path, isTemplate } = this.page;
    const content = this.#build.files.read(path);
    const text = content.decoded.text.slice(mention.start, mention.end);
    const role = mention.role as PageReference["role"];
    const isBundled =
      role === "sheet" ? /url\(|@import|image-set\(/i.test(text) : !this.#staysAsItIs(mention, text, path);
    if (!isBundled) return role === "classic" ? this.#add({ ...mention, role, path }) : undefined;
    const number = partsIn(content, role as "module" | "sheet").indexOf(mention) + 1;
    const request = `./${escapePath(baseName(path))}?${role === "sheet" ? "style" : "script"}=${number}`;
    this.#add({ ...mention, role, path }, request, isTemplate);
  }

  /** Whether a script cannot go into the bundle. If so, and it imports a source, there is a warning. */
  #staysAsItIs(mention: Mention, code: string, path: string): boolean {
    const imported = [...code.matchAll(IMPORTED_PATH)].map(([, url]) => this.#pathOf(url!, path));
    const problem = this.#obstacleTo(mention, path, imported);
    const isLeftBehind = (each: string): boolean => this.#isSource(each) && !this.#isPublic(each);
    if (problem && imported.some(isLeftBehind)) this.#warn(mention, problem);
    return problem !== undefined;
  }

  #obstacleTo({ role, address }: Mention, path: string, imported: readonly string[]): Problem | undefined {
    const { entry, output, target } = this.#build.options;
    if (role === "classic") return scriptNotBundled("it is a classic script", 'Give it type="module".');
    if (address !== undefined && this.#isPublic(path))
      return scriptNotBundled("it is in public/", "Move it out of there.");
    if (!this.page.isTemplate) return undefined;

    const outputs = Object.keys(entry).map((name) => this.#pathOf(output.filename.replace("[name]", name)));
    const usesOutput = imported.some(
      (each) => this.#isOutput(each) || (outputs.includes(each) && !this.#isSource(each)),
    );
    if (!output.library && target !== "node" && !usesOutput) return undefined;
    return scriptNotBundled(
      "it is no part of the entry's program",
      "Put them in public/, or make the page the entry.",
    );
  }

  #add(reference: Omit<PageReference, "record">, request?: string, optional?: boolean): void {
    if (request === undefined) return void this.#references.push(reference);
    const { role, start, end, element, address } = reference;
    // The config's rules are for modules. Only a page that is an entry gives them its scripts and sheets.
    const takesRules =
      address !== undefined && (role === "module" || (role === "sheet" && !this.page.isTemplate));
    const prefix = takesRules || this.#build.options.module.rules.length === 0 ? "" : "!!";
    const record = bareRecord(KINDS[role], prefix + request, element, { start, end });
    this.#references.push({ ...reference, record: this.#records.length });
    this.#records.push(optional ? { ...record, optional } : record);
  }

  /** Where a server would look for it: beside the file `from`, in public/, and from the project's root. */
  #pathOf(address: string, from: string = this.page.path): string {
    const beside = resolvePath(directoryOf(from), `./${readingsOf(address, true)[0]!.path}`);
    const isBeside = this.#build.files.kindOf(beside) === "file";
    if (isBeside && !address.startsWith("/")) return beside;
    return (address.startsWith("../") ? undefined : findServed(address, this.#build)) ?? beside;
  }

  #isSource(path: string): boolean {
    return this.#build.files.kindOf(path) === "file" && !this.#isOutput(path);
  }

  #isPublic(path: string): boolean {
    return path.startsWith(`${resolvePath(this.#build.options.context, "public")}/`);
  }

  #isOutput(path: string): boolean {
    const folder = `${this.#build.options.output.path}/`;
    return path.startsWith(folder) && !this.page.path.startsWith(folder);
  }

  #warn({ start, end }: Range, problem: Problem): void {
    this.#warnings.push({ start, end, problem });
  }
}
