import type { BundlerChoice } from "./bundler-choice.ts";
import type { SavedView } from "./view.ts";
import type { Project, ProjectFiles, ProjectOptions } from "./project.ts";

export const MANIFEST = "example.json";

/** What an example's example.json holds. */
export interface Example {
  readonly title: string;
  readonly blurb: string;
  /** The heading that it stands under in the menu. */
  readonly group: string;
  readonly order: number;
  /** The next thing to try, shown above the panes. Code is between backticks. */
  readonly hint: string;
  readonly options?: ProjectOptions;
  readonly bundler?: BundlerChoice;
  readonly view: SavedView;
  /** How the Compare panel starts. */
  readonly compare?: object;
}

export function projectOf(example: Example, folder: ProjectFiles): Project {
  return {
    files: new Map([...folder].filter(([path]) => path !== MANIFEST)),
    options: example.options ?? {},
    bundler: example.bundler,
  };
}
