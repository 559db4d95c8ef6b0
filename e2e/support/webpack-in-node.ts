import { execFile } from "node:child_process";
import {
  cpSync,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { promisify } from "node:util";

const RUN = `import(process.argv[2]).then(({ default: config }) =>
  require("webpack")(config, (error, stats) => {
    if (error || stats.hasErrors()) throw error ?? new Error(stats.toString());
  }))`;

/**
 * What the webpack that is installed in `packages` writes for a project, in Node itself. The `loaders` are copied
 * into the project, since their paths show in module ids. Other packages are only linked.
 */
export async function webpackInNode(
  packages: string,
  files: Readonly<Record<string, string>>,
  loaders: readonly string[] = [],
): Promise<Record<string, string>> {
  const outer = realpathSync(mkdtempSync(join(tmpdir(), "glasspack-")));
  const folder = join(outer, "app");
  try {
    symlinkSync(join(packages, "node_modules"), join(outer, "node_modules"), "junction");
    for (const name of loaders)
      cpSync(join(packages, "node_modules", name), join(folder, "node_modules", name), { recursive: true });
    for (const [path, text] of Object.entries(files)) {
      mkdirSync(dirname(join(folder, path)), { recursive: true });
      writeFileSync(join(folder, path), text);
    }
    const config = Object.keys(files).find((path) => path.startsWith("webpack.config."));
    // A file, since a minifier that forks would hand --eval on to each child. The first versions hash with md4.
    writeFileSync(join(folder, "run.cjs"), RUN);
    const words = ["--openssl-legacy-provider", "run.cjs", `./${config}`];
    await promisify(execFile)(process.execPath, words, { cwd: folder, env: { PATH: process.env.PATH } });
    const names = readdirSync(join(folder, "dist"));
    return Object.fromEntries(names.map((name) => [name, readFileSync(join(folder, "dist", name), "utf8")]));
  } finally {
    rmSync(outer, { recursive: true, force: true });
  }
}
