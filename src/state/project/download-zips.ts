import { messageOf } from "../../../core/diagnostics/extensions-problems.ts";
import { notify } from "../notices.ts";
import { useBuild } from "../build.ts";
import { hasErrors } from "../../project/build.ts";
import { withBuildScript } from "../../project/archive/runnable.ts";
import { settleOpenVersion } from "../bundler/stand-in.ts";
import { folderName, writeZip } from "../../project/archive/write-zip.ts";
import { toWebpackProject } from "../../project/export/webpack-project.ts";
import { announceFailure } from "./notices.ts";
import { losesSettings, withOptionsFile } from "../../project/options-file.ts";
import { collectFiles } from "../../project/paths.ts";
import type { Project, ProjectFiles } from "../../project/project.ts";
import { saveFile } from "../../project/save-file.ts";
import { finishInTasks } from "../../project/slices.ts";
import { useProject } from "./store.ts";

async function downloadZip(filename: string, folder: string, files: ProjectFiles): Promise<void> {
  saveFile(`${filename}.zip`, await finishInTasks(writeZip(folder, files)), "application/zip");
}

/** Of the open project, unless another is given. */
export async function downloadSources(given?: Project & { readonly name: string }): Promise<void> {
  try {
    if (!given) await settleOpenVersion();
    await zipSources(given ?? useProject.getState());
  } catch (error) {
    announceFailure("The zip was not downloaded.", error);
  }
}

async function zipSources(project: Project & { readonly name: string }): Promise<void> {
  const name = folderName(project.name);
  const files = withOptionsFile(project);
  const lacks: string[] = [];
  if (losesSettings(project)) {
    lacks.push(
      "The zip lacks the options set in the form, and the bundler: the project has an options file of its own.",
    );
  }
  let whole = files;
  try {
    whole = withBuildScript({ ...project, files });
  } catch (error) {
    // The zip may be the only way to keep the work.
    lacks.push(`The zip lacks a build script. ${messageOf(error)}`);
  }
  await downloadZip(name, name, whole);
  for (const message of lacks) notify({ tone: "warning", message });
}

export async function downloadDist(): Promise<void> {
  const { build } = useBuild.getState();
  try {
    if (build === null || build.assets.length === 0) {
      throw new Error(
        build && hasErrors(build)
          ? "The build has errors, and emitted no files."
          : "Nothing has been built yet.",
      );
    }
    // A plugin chooses its assets' names, and a query is no part of a file's.
    const files = collectFiles(
      build.assets.map(({ filename, source }) => [filename.replace(/\?.*/s, ""), source]),
    );
    await downloadZip(`${folderName(useProject.getState().name)}-dist`, "dist", files);
  } catch (error) {
    announceFailure("dist/ was not downloaded.", error);
  }
}

export async function downloadForWebpack(): Promise<void> {
  const project = useProject.getState();
  const name = folderName(project.name);
  try {
    const { files, dropped } = toWebpackProject(project, name);
    await downloadZip(`${name}-webpack`, name, files);
    const message = "Exported for webpack. Unpack the zip and follow its WEBPACK.md.";
    notify(
      dropped.length > 0
        ? { tone: "warning", message: `${message} Not carried over:`, details: dropped }
        : { tone: "info", message },
    );
  } catch (error) {
    announceFailure("The project was not exported.", error);
  }
}
