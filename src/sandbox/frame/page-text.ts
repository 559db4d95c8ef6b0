import { addressOf, BASE, type Program } from "../program.ts";
import type { ModuleLoader } from "./module-loader.ts";
import { serveTree } from "./serve-elements.ts";
import type { ServedFiles } from "./served-files.ts";

/** The program's page as the frame must be given it: under the made-up base, with its files served. */
export function pageText({ html, native }: Program, files: ServedFiles, loader: ModuleLoader): string {
  const page = new DOMParser().parseFromString(html, "text/html");
  const create = (tag: string, properties: object): Element =>
    Object.assign(page.createElement(tag), properties);

  // A refresh would leave the frame, and the page's own policy would refuse `blob:` URLs.
  for (const element of page.querySelectorAll("base, meta[http-equiv]")) element.remove();

  if (native) {
    for (const script of page.querySelectorAll("script[src]"))
      if (native.without.includes(files.pathAt(script.getAttribute("src")!) ?? "")) script.remove();
    for (const path of native.entries)
      page.body.append(create("script", { type: "module", src: addressOf(path) }));
  }
  loader.prepare(page);

  serveTree(files, page.documentElement);
  page.head.prepend(create("base", { href: BASE }));
  return `<!doctype html>${page.documentElement.outerHTML}`;
}
