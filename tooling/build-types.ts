import { execSync } from "node:child_process";
import { readdirSync, rmSync } from "node:fs";
import { join, resolve } from "node:path";
import { ROOT } from "./build-library.ts";

const TYPES = join(ROOT, "dist/types");

/** Writes the declarations that index.d.ts leads to. The others name packages that are bundled, and not installed. */
export function buildTypes(): void {
  rmSync(TYPES, { recursive: true, force: true });
  execSync("tsc --project tooling/tsconfig.declarations.json", { cwd: ROOT, stdio: ["ignore", 2, 2] });
  const listed = execSync("tsc --ignoreConfig --listFilesOnly --module nodenext dist/types/index.d.ts", {
    cwd: ROOT,
    encoding: "utf8",
  });
  const reached = new Set(listed.split(/\r?\n/).map((path) => resolve(ROOT, path)));
  for (const path of readdirSync(TYPES, { recursive: true, encoding: "utf8" })) {
    if (path.endsWith(".d.ts") && !reached.has(join(TYPES, path))) rmSync(join(TYPES, path));
  }
}
