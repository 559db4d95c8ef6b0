import { builtinMemFs, rspack } from "@rspack/browser";
import { compete, ENTRY, ROOT } from "./contender.ts";

const { volume } = builtinMemFs;

compete({
  write: (path, text) => volume.fromJSON({ [path]: text }),
  open(_files, { rebuilds }) {
    const compiler = rspack({
      context: ROOT,
      entry: ENTRY,
      mode: "development",
      devtool: false,
      cache: rebuilds,
      incremental: rebuilds && "advance-silent",
      output: { path: "/dist", filename: "main.js" },
    });
    return {
      build: (changed) =>
        new Promise((resolve, reject) => {
          // As its own watcher does: it names what changed, and the rest is kept.
          compiler.run(
            (error, stats) => {
              if (error || stats.hasErrors()) reject(error ?? new Error(stats.toString("errors-only")));
              else resolve(volume.readFileSync("/dist/main.js", "utf8"));
            },
            { modifiedFiles: new Set(changed) },
          );
        }),
      close: () => new Promise((resolve) => compiler.close(resolve)),
    };
  },
});
