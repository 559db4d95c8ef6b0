import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join, posix } from "node:path";
import type { Plugin } from "vite";
import { readFolder } from "./read-folder.ts";

const LIST = "virtual:folders/";
const ONE = "virtual:folder/";

/**
 * Turns folders under public/ into modules, as folders.d.ts declares them. A folder then comes in one request,
 * and no server gets the chance to transform its scripts or hide its dotfiles.
 */
export function foldersPlugin(): Plugin {
  let root = "";
  return {
    name: "glasspack:folders",
    // Or the dev server would scan the examples' own pages for dependencies.
    config: () => ({ optimizeDeps: { entries: ["index.html"] } }),
    configResolved(config) {
      root = config.publicDir;
    },
    // Vite goes by an id's extension, and a list's id ends in a file name.
    resolveId: (id) => (id.startsWith(LIST) || id.startsWith(ONE) ? `\0${id}.js` : null),
    load(resolved) {
      const id = resolved.slice(1, -".js".length);
      if (id.startsWith(LIST)) return listModule(root, id.slice(LIST.length));
      if (id.startsWith(ONE)) return folderModule(join(root, id.slice(ONE.length).replace(/\/lazy$/, "")));
      return null;
    },
    configureServer({ watcher, moduleGraph, ws }) {
      watcher.on("all", (_event, file) => {
        if (!join(file).startsWith(join(root))) return;
        moduleGraph.invalidateAll();
        ws.send({ type: "full-reload" });
      });
    },
  };
}

function listModule(root: string, pattern: string): string {
  const { dir, base } = posix.parse(pattern);
  const slugs = existsSync(join(root, dir)) ? readdirSync(join(root, dir)).sort() : [];
  const items = slugs
    .filter((slug) => existsSync(join(root, dir, slug, base)))
    .map((slug) => {
      const manifest = readFileSync(join(root, dir, slug, base), "utf8");
      // The id differs from the one for a static import, so that a folder can be had in both ways.
      const load = `() => import(${JSON.stringify(`${ONE}${dir}/${slug}/lazy`)}).then((folder) => folder.default)`;
      return `{ ...${JSON.stringify({ slug, manifest })}, load: ${load} }`;
    });
  return `export default [${items.join(",\n")}];`;
}

function folderModule(folder: string): string {
  const entries = [...readFolder(folder)].map(([path, data]) => {
    const value = typeof data === "string" ? JSON.stringify(data) : `new Uint8Array([${data.join()}])`;
    return `[${JSON.stringify(path)}, ${value}]`;
  });
  return `export default new Map([${entries.join(",\n")}]);`;
}
