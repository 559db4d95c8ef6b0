import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { PublishedChoice } from "../../../project/bundler-choice.ts";
import { configFor } from "../../../project/configs/config-for.ts";
import type { FileData, ProjectOptions } from "../../../project/project.ts";
import { ProjectVolume } from "../../thread/inside/project-volume.ts";
import { PublishedHost } from "../host.ts";
import type { Report } from "../report.ts";

export type BuildFiles = (
  files: Readonly<Record<string, FileData>>,
  options?: ProjectOptions,
) => Promise<Report>;

/** Loads a bundler as its thread does, from the node_modules in `folder`. Each build replaces the whole project. */
export async function loadBundler(bundler: Required<PublishedChoice>, folder: string): Promise<BuildFiles> {
  const files = readdirSync(join(folder, "node_modules"), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
    .map(({ parentPath, name }) => join(parentPath, name))
    .map((path) => [path.slice(folder.length + 1).replaceAll("\\", "/"), readFileSync(path)] as const);
  const volume = new ProjectVolume();
  const host = new PublishedHost(volume.memory, { bundler, files });
  await host.load();

  let written: string[] = [];
  return (given, options = {}) => {
    const changes = [...written.map((path) => [path, null] as const), ...Object.entries(given)];
    written = Object.keys(given);
    volume.write(changes);
    host.touch({ changes });
    return host.build({ config: configFor(bundler, { files: new Map(Object.entries(given)), options }) });
  };
}
