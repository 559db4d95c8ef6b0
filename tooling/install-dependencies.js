// Runs before anything is installed, so it is plain JavaScript and imports only from Node.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";

const root = join(import.meta.dirname, "..");

/** @param {string} path @returns {any} */
function readJson(path) {
  return existsSync(join(root, path)) ? JSON.parse(readFileSync(join(root, path), "utf8")) : undefined;
}

/** Whether every package of the lock file is there, at its version. Optional ones depend on the platform. */
function isInstalled() {
  return Object.entries(readJson("package-lock.json").packages).every(
    ([path, { version, optional }]) =>
      !path || optional || readJson(`${path}/package.json`)?.version === version,
  );
}

if (!isInstalled()) {
  console.error("Installing npm dependencies...");
  // No install script is needed, and ours would build. The other flags undo what an outer
  // `npm install --global` or `npm pack --dry-run` passes down through the environment.
  const command =
    "npm install --no-save --include=dev --ignore-scripts --global=false --dry-run=false --prefix .";
  process.exitCode = spawnSync(command, { cwd: root, shell: true, stdio: ["ignore", 2, 2] }).status ?? 1;
}
