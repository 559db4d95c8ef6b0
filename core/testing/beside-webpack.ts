import fs from "node:fs";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { fileURLToPath } from "node:url";
import { runInNewContext } from "node:vm";
import { InputFiles } from "../files/input-files.ts";
import { formatDiagnostic, glasspack, type Host } from "../index.ts";
import { listFiles } from "../seal/render/copy-files.ts";
import type { Files } from "./project.ts";
import { inTemporaryFolder, writeFiles } from "./run.ts";

export interface Outcome {
  /** What loaders and plugins passed to the global `note`, in order. */
  notes: string[];
  /** What main.js logged. */
  logged: unknown[];
  /** The files written, by name. */
  written: Record<string, string>;
  problems: string[];
}

/** Builds a project that has a webpack.config.js twice: with the installed webpack, and with Glasspack. */
export function buildWithBoth(
  files: Files,
  host: Partial<Host> = {},
): Promise<{ webpack: Outcome; ours: Outcome }> {
  return inTemporaryFolder(async (folder) => {
    const context = fs.realpathSync(folder);
    writeFiles(context, files);
    fs.symlinkSync(
      fileURLToPath(new URL("../../node_modules", import.meta.url)),
      join(context, "node_modules"),
      "junction",
    );
    const output = { path: join(context, "dist") };

    const webpack = await observe(context, async () => {
      const require = createRequire(join(context, "webpack.config.js"));
      const config = require("./webpack.config.js");
      const options = {
        mode: "development",
        devtool: false,
        context,
        ...config,
        output: { publicPath: "/", ...config.output, ...output },
      };
      const stats: any = await new Promise((resolve, reject) =>
        require("webpack")(options, (error, result) => (error ? reject(error) : resolve(result))),
      );
      return [...stats.compilation.errors, ...stats.compilation.warnings].map(String);
    });
    const ours = await observe(context, async () => {
      const options = { context, output: { ...output, publicPath: "/", html: false } };
      const { errors, warnings } = await glasspack(options, { fs, ...host }).run();
      return [...errors, ...warnings].map(formatDiagnostic);
    });
    return { webpack, ours };
  });
}

async function observe(context: string, build: () => Promise<string[]>): Promise<Outcome> {
  const dist = join(context, "dist");
  fs.rmSync(dist, { recursive: true, force: true });
  const notes: string[] = [];
  Object.assign(globalThis, { note: (...parts) => void notes.push(parts.join(" ").replaceAll(context, "")) });
  const problems = await build().finally(() => Reflect.deleteProperty(globalThis, "note"));

  const names = fs.existsSync(dist)
    ? listFiles(dist, new InputFiles(fs)).map((path) => relative(dist, path))
    : [];
  const written = Object.fromEntries(names.map((name) => [name, fs.readFileSync(join(dist, name), "utf8")]));
  const logged: unknown[] = [];
  runInNewContext(written["main.js"] ?? "", {
    self: {},
    console: { log: (value) => logged.push(JSON.parse(JSON.stringify(value))) },
  });
  return { notes, logged, written, problems };
}
