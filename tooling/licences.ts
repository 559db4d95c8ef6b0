import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Plugin } from "vite";

export const NOTICES = "third-party-licenses.md";

/** The innermost package in a module's id. Vite may put a mark before the path. */
const PACKAGE_FOLDER = /^\0?(.*\/node_modules\/(?:@[^/]+\/)?[^/]+)\//;
/** Besides its licence, a package may have notices for what it has bundled itself, as Monaco does. */
const NOTICE_FILE = /^(licen[cs]e|copying|notice|third-?party)/i;

/** The packages that one output ships. Several builds may add to it, which Vite's own `license` cannot follow. */
export class Licences {
  readonly #folders = new Set<string>();

  addPackage(folder: string): void {
    this.#folders.add(folder);
  }

  /** Notes the packages in a build's chunks. */
  collect(): Plugin {
    return {
      name: "glasspack:collect-licences",
      renderChunk: (_code, { moduleIds }) => {
        for (const id of moduleIds) {
          const folder = PACKAGE_FOLDER.exec(id.replaceAll("\\", "/"))?.[1];
          if (folder) this.addPackage(folder);
        }
      },
    };
  }

  /** Writes the notices, for the build that ends last. */
  emit(): Plugin {
    const folders = this.#folders;
    return {
      name: "glasspack:emit-licences",
      generateBundle() {
        const notices = [...new Set([...folders].map(noticeOf))].sort();
        const source = ["# Licences\n\nThis folder holds code from these packages.", ...notices].join("\n\n");
        this.emitFile({ type: "asset", fileName: NOTICES, source: `${source}\n` });
      },
    };
  }
}

function noticeOf(folder: string): string {
  const read = (file: string): string => readFileSync(join(folder, file), "utf8").trim();
  const { name, version, license } = JSON.parse(read("package.json"));
  const files = readdirSync(folder).filter((file) => NOTICE_FILE.test(file));
  if (files.length === 0 && !license) throw new Error(`${name} names no licence, so it cannot be shipped.`);
  return [`## ${name} - ${version}${license ? ` (${license})` : ""}`, ...files.sort().map(read)].join("\n\n");
}
