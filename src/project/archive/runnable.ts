import { BUNDLER_FILE, isOwn, isPublished, packageOf } from "../bundler-choice.ts";
import { buildCommand } from "../configs/build-command.ts";
import { configFor } from "../configs/config-for.ts";
import { isJsonObject, type JsonObject } from "../json.ts";
import { ownBuildCommand } from "../own-bundler/build-command.ts";
import { readJsonFile, withFields, withTools } from "../packages/package-json.ts";
import { collectFiles } from "../paths.ts";
import type { Project, ProjectFiles } from "../project.ts";

/** `npm install` clears away a node_modules that was written by hand, so a copy is put back before each build. */
const KEPT = "kept_modules";
const PUT_BACK = `node -e "require('fs').cpSync('${KEPT}', 'node_modules', { recursive: true })"`;

/** The project's files, with what `npm install && npm run build` needs to build it on its own bundler and version. */
export function withBuildScript(project: Project): ProjectFiles {
  const { files, bundler } = project;
  if (!bundler || !(isOwn(bundler) ? files.has(BUNDLER_FILE) : isPublished(bundler))) return files;
  const version = bundler.version ?? "latest";
  const {
    script,
    tools,
    files: added,
  } = isPublished(bundler)
    ? buildCommand({ name: bundler.name, version }, configFor(bundler, project))
    : ownBuildCommand(project);
  const kept = [...files]
    .filter(([path]) => path.startsWith("node_modules/"))
    .map(([path, data]) => [path.replace("node_modules", KEPT), data] as const);
  const build = kept.length > 0 ? `${PUT_BACK} && ${script}` : script;

  const manifest = withTools(files.get("package.json"), tools);
  const { type, scripts, dependencies, devDependencies } = readJsonFile("package.json", manifest);
  // The bundler's version is the one that was chosen, whatever range the project gives for it.
  const own = packageOf(bundler.name);
  const pinned = (listed: unknown): unknown =>
    isPublished(bundler) && isJsonObject(listed) && own in listed ? { ...listed, [own]: version } : listed;
  const isModule = isOwn(bundler) && /^export\b/m.test(String(files.get(BUNDLER_FILE)));
  const fields = {
    type: type ?? (isModule ? "module" : undefined),
    scripts: withBuild(isJsonObject(scripts) ? scripts : {}, build),
    dependencies: pinned(dependencies),
    devDependencies: pinned(devDependencies),
  };
  return collectFiles(new Map([...added, ...files, ...kept, ["package.json", withFields(manifest, fields)]]));
}

function withBuild(scripts: JsonObject, build: string): JsonObject {
  const isTaken = scripts.build !== undefined && scripts.build !== build;
  return { ...(isTaken && { "build:own": scripts.build }), ...scripts, build };
}
