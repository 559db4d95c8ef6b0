import { create } from "zustand";
import { type BundlerChoice } from "../../project/bundler-choice.ts";
import type { FileData, Project, ProjectFiles, ProjectOptions } from "../../project/project.ts";

export interface ProjectState extends Project {
  readonly name: string;
  /** Changes whenever another project is opened, and never on an edit. 0 until the first one is. */
  readonly opened: number;
  /** The files of installed packages, under "node_modules/". Built with `files`, but never saved or shared. */
  readonly packages: ProjectFiles;
  /** Set when the project hung last time: it is not built or run until the person asks. */
  readonly held: boolean;
  /** Set when the sandbox had to stop its program last time: it is built, but not run. */
  readonly runHeld: boolean;
}

export const useProject = create<ProjectState>(() => ({
  name: "",
  opened: 0,
  files: new Map(),
  options: {},
  packages: new Map(),
  held: false,
  runHeld: false,
}));

/** Null deletes a file. */
type Changes = Iterable<readonly [string, FileData | null]>;

export function withChanges(before: ProjectFiles, changes: Changes): ProjectFiles {
  const files = new Map(before);
  for (const [path, data] of changes) {
    if (data === null) files.delete(path);
    else files.set(path, data);
  }
  return files;
}

/** Makes the changes as one edit. */
export function changeFiles(changes: Changes): void {
  useProject.setState(({ files }) => ({ files: withChanges(files, changes) }));
}

export function setOptions(options: ProjectOptions): void {
  useProject.setState({ options });
}

/** Switches the open project's bundler. Nothing is downloaded for it until the person asks. */
export function setBundler(choice: BundlerChoice): void {
  const { name, version } = choice;
  useProject.setState({ bundler: name === "glasspack" ? undefined : { name, ...(version && { version }) } });
}
