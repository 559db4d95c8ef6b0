import { createFsFromVolume, Volume } from "memfs";
import { formatDiagnostic, glasspack, type Compilation, type RawOptions } from "../index.ts";

/** Paths from the project's root, and their contents. */
export type Files = Record<string, string | Uint8Array>;

/** A project at /app in a file system of its own, with one compiler for all of its builds. */
export function createProject(files: Files, options: RawOptions = {}) {
  const fs = createFsFromVolume(new Volume());
  const write = (changes: Record<string, string | Uint8Array | null>) => {
    for (const [name, content] of Object.entries(changes)) {
      const path = `/app/${name}`;
      fs.mkdirSync(path.slice(0, path.lastIndexOf("/")), { recursive: true });
      if (content === null) fs.unlinkSync(path);
      else fs.writeFileSync(path, content);
    }
  };
  fs.mkdirSync("/app");
  write(files);
  return { fs, write, compiler: glasspack({ context: "/app", ...options }, { fs }) };
}

export function build(files: Files, options: RawOptions = {}): Promise<Compilation> {
  return createProject(files, options).compiler.run();
}

/** Fails with the diagnostics if there are errors. */
export async function buildCleanly(files: Files, options: RawOptions = {}): Promise<Compilation> {
  const compilation = await build(files, options);
  if (compilation.errors.length > 0) throw new Error(compilation.errors.map(formatDiagnostic).join("\n\n"));
  return compilation;
}

export function assetsOf({ assets }: Compilation): Files {
  return Object.fromEntries(assets.map(({ filename, source }) => [filename, source]));
}

export function textOf(compilation: Compilation, filename = "main.js"): string {
  const asset = compilation.assets.find((each) => each.filename === filename);
  if (!asset) throw new Error(`No ${filename} among ${Object.keys(assetsOf(compilation)).join(", ")}`);
  return String(asset.source);
}
