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

    const mentions = mentionsIn(files.read(path));
    for (const mention of mentions) {
      if (mention.role === "base") {
        if (!/^\.?\/?$/.test(mention.address!.replace(ROOT, "/"))) this.#warn(mention, baseIgnored());
      } else if (mention.address !== undefined) this.#addFile(mention);
      else if (mention.role !== "importmap") this.#addPart(mention);
    }
    const importMap = mentions.find(({ role }) => role === "importmap");
    if (importMap && !isTemplate) this.#warn(importMap.element, importMapIgnored());
  }

  #addFile(mention: Mention): void {
    const { options, files } = this.#build;
    const url = mention.address!.replace(ROOT, "/");
    if (NOT_A_FILE.test(url)) return;
    const address = url.replace(/[?#][^]*/, "");
    const path = this.#pathOf(address);
    // A hidden file is never shipped for a stranger's asking, and the last build's output is no source.
    const isHidden = /(?:^|\/)\.(?!\.?\/|well-known\/)/.test(address);
    const exists = files.kindOf(path) === "file" && !isHidden && !this.#isOutput(path);
    const isPublic = exists && path.startsWith(resolvePath(options.context, "public") + "/");

    let role =
      mention.role === "link" || mention.role === "importmap"
        ? "file"
        : (mention.role as PageReference["role"]);
    if (exists && isPageFile(path) && !isPublic) {
      const isBuilt = this.#entries.has(path) || path === this.page.path;
      return isBuilt ? undefined : this.#warn(mention, pageNotBuilt(relativePath(options.context, path)));
    }
    if (mention.role === "link" && !exists) return;

    const isEntry = this.#entries.has(path);
    const isScript = role === "module" || role === "classic";
    if (isPublic && !isEntry) role = isScript ? "classic" : "file";
    else if (
      exists &&
      isScript &&
      !isEntry &&
      this.#staysAsItIs(mention, files.read(path).decoded.text, path)
    )
      role = "classic";

    // A page that is an entry cannot do without these, and they may be in a package.
    const isNeeded = !this.page.isTemplate && (role === "module" || role === "sheet") && !isHidden;
    const isAsked = isEntry && this.page.isTemplate ? role === "module" : exists;
    const request = isAsked
      ? escapePath(relativeRequest(directoryOf(this.page.path), path))
      : isNeeded
        ? role === "module"
          ? address.replace(/^(?!\.{0,2}\/)/, "./")
          : address
        : undefined;
    // The query and the fragment stay as they are written.
    const written = files.read(this.page.path).decoded.text.slice(mention.start, mention.end);
    const end = mention.start + written.search(/\?|(?<!&)#|$/);
    this.#add({ ...mention, role, address, path, end }, request, !isNeeded);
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
    const { options, files } = this.#build;
    const imported = [...code.matchAll(IMPORTED_PATH)].map(([, url]) => this.#pathOf(url!, path));
    const isSource = (each: string): boolean => files.kindOf(each) === "file" && !this.#isOutput(each);
    const { library, filename } = options.output;
    const outputs = Object.keys(options.entry).map((name) => this.#pathOf(filename.replace("[name]", name)));

    let problem: Problem | undefined;
    if (mention.role === "classic")
      problem = scriptNotBundled("it is a classic script", 'Give it type="module".');
    else if (!this.page.isTemplate) return false;
    else if (
      library ||
      options.target === "node" ||
      imported.some((each) => this.#isOutput(each) || (outputs.includes(each) && !isSource(each)))
    )
      problem = scriptNotBundled(
        "it is no part of the entry's program",
        "Put them in public/, or make the page the entry.",
      );
    if (problem && imported.some((each) => isSource(each) && !each.includes("/public/")))
      this.#warn(mention, problem);
    return problem !== undefined;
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

  #isOutput(path: string): boolean {
    const folder = `${this.#build.options.output.path}/`;
    return path.startsWith(folder) && !this.page.path.startsWith(folder);
  }

  #warn({ start, end }: Range, problem: Problem): void {
    this.#warnings.push({ start, end, problem });
  }
}
