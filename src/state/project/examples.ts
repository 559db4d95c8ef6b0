import defaultFolder from "virtual:folder/examples/hello";
import folders from "virtual:folders/examples/example.json";
import { create } from "zustand";
import { presetCompare } from "../compare.ts";
import { notify } from "../notices.ts";
import { openProject } from "./open.ts";
import type { ProjectFiles } from "../../project/project.ts";
import { useProject } from "./store.ts";
import { type Example, MANIFEST, projectOf } from "../../project/example.ts";

export const EXAMPLES = folders
  .map(({ manifest, ...folder }) => ({ ...(JSON.parse(manifest) as Example), ...folder }))
  .sort((a, b) => a.order - b.order);

/** The hint of the example that was opened last. It belongs to the project with this `opened`. */
export const useHint = create<{ readonly hint: string; readonly opened: number | null }>(() => ({
  hint: "",
  opened: null,
}));

function open(folder: ProjectFiles): void {
  const example = JSON.parse(folder.get(MANIFEST) as string) as Example;
  openProject(projectOf(example, folder), example.title, example.view);
  presetCompare(example.compare);
  useHint.setState({ hint: example.hint, opened: useProject.getState().opened });
}

export function openDefaultExample(): void {
  open(defaultFolder);
}

let lastAsked = "";

export async function openExample(slug: string): Promise<void> {
  const example = EXAMPLES.find((other) => other.slug === slug);
  if (!example) return void notify({ tone: "error", message: `There is no example named "${slug}".` });
  lastAsked = slug;
  const folder = await example.load().catch(() => null);
  if (slug !== lastAsked) return;
  if (folder) open(folder);
  else
    notify({
      tone: "error",
      message: `"${example.title}" could not be fetched. Check the connection, then reload the page.`,
    });
}
