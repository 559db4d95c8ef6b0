import { isPublished } from "../bundler-choice.ts";
import { buildCommand } from "../configs/build-command.ts";
import { configFor } from "../configs/config-for.ts";
import { isJsonObject } from "../json.ts";
import { readJsonFile, withFields, withTools } from "../packages/package-json.ts";
import { collectFiles } from "../paths.ts";
import type { Project, ProjectFiles } from "../project.ts";

/** `npm install` clears away a node_modules that was written by hand, so a copy is put back before each build. */
const KEPT = "kept_modules";
const PUT_BACK = `node -e "require('fs').cpSync('${KEPT}', 'node_modules', { recursive: true })"`;

/** The project's files, with what `npm install && npm run build` needs to build it on its own bundler and version. */
export function withBuildScript(project: Project): ProjectFiles {
  const { files, bundler } = project;
  if (!isPublished(bundler)) return files;
  const version = bundler.version ?? "latest";
  const {
    script,
    tools,
    files: added,
  } = buildCommand({ name: bundler.name, version }, configFor(bundler, project));
  const kept = [...files]
    .filter(([path]) => path.startsWith("node_modules/"))
    .map(([path, data]) => [path.replace("node_modules", KEPT), data] as const);
  const build = kept.length > 0 ? `${PUT_BACK} && ${script}` : script;

  const manifest = withTools(files.get("package.json"), tools);
  const { scripts, dependencies, devDependencies } = readJsonFile("package.json", manifest);
  // The bundler's version is the one that was chosen, whatever range the project gives for it.
  const pinned = (listed: unknown): unknown =>
    isJsonObject(listed)
      ? Object.fromEntries(
          Object.entries(listed).map(([name, range]) => [
            name,
            tools.get(name) === version ? version : range,
          ]),
        )
      : listed;
  const own = isJsonObject(scripts) ? scripts : {};
  const fields = {
    scripts: {
      ...own,
      ...(own.build !== undefined && own.build !== build && { "build:own": own["build:own"] ?? own.build }),
      build,
    },
    dependencies: pinned(dependencies),
    devDependencies: pinned(devDependencies),
  };
  return collectFiles(new Map([...added, ...files, ...kept, ["package.json", withFields(manifest, fields)]]));
}
