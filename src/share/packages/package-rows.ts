import type { ProjectFiles } from "../../project/project.ts";
import { readDependencies, readJsonFile } from "../../project/packages/package-json.ts";

export interface PackageRow {
  readonly name: string;
  readonly wanted: string;
  /** Null when it is not in node_modules. */
  readonly version: string | null;
}

/** The project's dependencies, each with the version that a build would find. */
export function packageRows(files: ProjectFiles, packages: ProjectFiles): PackageRow[] {
  function versionOf(name: string): string | null {
    const path = `node_modules/${name}/package.json`;
    const data = files.get(path) ?? packages.get(path);
    return data === undefined ? null : String(readJsonFile(path, data).version ?? "present");
  }

  try {
    return [...readDependencies(files.get("package.json"))].map(([name, wanted]) => ({
      name,
      wanted,
      version: versionOf(name),
    }));
  } catch {
    // The installer reports a package.json that does not parse.
    return [];
  }
}
