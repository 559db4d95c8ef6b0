import { chmodSync } from "node:fs";
import { join } from "node:path";
import { build } from "vite";
import { Licences } from "./licences.ts";

export const ROOT = join(import.meta.dirname, "..");

/**
 * Builds the library and the command into one flat folder, where they share their chunks. Dependencies are
 * bundled as they would be for a browser, so index.js loads as it is from a script tag as well as in Node.
 */
export async function buildLibrary(outDir: string): Promise<void> {
  const licences = new Licences();
  await build({
    root: ROOT,
    configFile: false,
    publicDir: false,
    logLevel: "warn",
    plugins: [licences.collect(), licences.emit()],
    build: {
      outDir,
      emptyOutDir: true,
      target: "es2023",
      minify: false,
      reportCompressedSize: false,
      lib: {
        entry: { index: "core/index.ts", cli: "src/cli/cli.ts", "build-thread": "src/cli/build-thread.ts" },
        formats: ["es"],
      },
      rolldownOptions: { external: /^node:/ },
    },
  });
  chmodSync(join(outDir, "cli.js"), 0o755);
}
