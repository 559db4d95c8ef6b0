// What a published bundler's own command makes of a project, to hold the page's build against.
import { exec } from "node:child_process";
import {
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { delimiter, dirname, join, relative } from "node:path";
import { promisify } from "node:util";
import type { PublishedChoice } from "../../src/project/bundler-choice.ts";
import { toFileData } from "../../src/project/bytes.ts";
import { buildCommand } from "../../src/project/configs/build-command.ts";
import { configFor } from "../../src/project/configs/config-for.ts";
import type { FileData, Project } from "../../src/project/project.ts";
import { installedFolder } from "./published-packages.ts";

/** Runs what a zip's `npm run build` runs, and gives the files of dist/. `packages` are for a config of its own. */
export async function buildInNode(
  choice: Required<PublishedChoice>,
  project: Project,
  packages: readonly string[] = [],
): Promise<Record<string, FileData>> {
  const { script, tools, files } = buildCommand(choice, configFor(choice, project));
  const installed = await installedFolder([...[...tools].map((tool) => tool.join("@")), ...packages]);
  const root = mkdtempSync(join(tmpdir(), "glasspack-"));
  try {
    symlinkSync(join(installed, "node_modules"), join(root, "node_modules"), "junction");
    const cwd = join(root, "app");
    for (const [path, data] of [...project.files, ...files]) {
      mkdirSync(dirname(join(cwd, path)), { recursive: true });
      writeFileSync(join(cwd, path), data);
    }
    const PATH = [join(installed, "node_modules/.bin"), process.env.PATH].join(delimiter);
    await promisify(exec)(script, { cwd, env: { ...process.env, NODE_ENV: undefined, PATH } });
    const made = readdirSync(join(cwd, "dist"), { recursive: true, withFileTypes: true })
      .filter((entry) => entry.isFile())
      .map((entry) => join(entry.parentPath, entry.name));
    const nameOf = (path: string) => relative(join(cwd, "dist"), path).replaceAll("\\", "/");
    return Object.fromEntries(
      made.map((path) => [nameOf(path), toFileData(new Uint8Array(readFileSync(path)))]),
    );
  } finally {
    rmSync(root, { recursive: true, force: true });
  }
}
