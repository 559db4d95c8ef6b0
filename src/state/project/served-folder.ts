import type { SavedView } from "../../project/view.ts";
import { readBundler } from "../../project/bundler-choice.ts";
import { isJsonObject } from "../../project/json.ts";
import { readView } from "../../project/link/saved-view.ts";
import { setAuthoring } from "../authoring.ts";
import { notifyAboutProject } from "./notices.ts";
import { fileFromJson, filesFromJson } from "../../project/project-json.ts";
import type { ProjectFiles } from "../../project/project.ts";
import type { Snapshot } from "../../project/saving/saver.ts";
import { openProject } from "./open.ts";

/** Where `glasspack serve <dir>` gives out its folder. On a static site there is none. */
export const folderAddress: string | undefined = document.querySelector<HTMLMetaElement>(
  'meta[name="glasspack-folder"]',
)?.content;

export interface ServedFolder extends Snapshot {
  readonly packages: ProjectFiles;
  /** What the server left out. */
  readonly notes: readonly string[];
}

/** The folder as it is on the disk now. */
export async function fetchFolder(): Promise<ServedFolder> {
  const response = await fetch(folderAddress!, { cache: "no-store" });
  if (!response.ok) throw new Error(await response.text());
  const json = (await response.json()) as Record<string, unknown>;
  const files = filesFromJson(json.files);
  const packages = Object.entries(isJsonObject(json.packages) ? json.packages : {});
  return {
    name: String(json.name),
    files,
    options: isJsonObject(json.options) ? json.options : {},
    bundler: readBundler(json.bundler),
    view: readView(json.view, files),
    packages: new Map(packages.map(([path, file]) => [path, fileFromJson(path, file)])),
    notes: Array.isArray(json.notes) ? json.notes.map(String) : [],
  };
}

export function openFolder(folder: ServedFolder, inPlace: boolean, view: SavedView = folder.view): void {
  const { name, packages, notes } = folder;
  openProject(folder, name, view, { inPlace, served: true, packages });
  setAuthoring(true);
  if (notes.length > 0) {
    notifyAboutProject({
      tone: "info",
      message: `Opened the folder "${name}". Edits here do not change it.`,
      details: notes,
    });
  }
}
