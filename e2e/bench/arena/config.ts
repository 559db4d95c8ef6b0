import type { Input } from "../inputs.ts";
import type { Order } from "./arena.ts";

/** The config that the page makes for a peer, at `path`, and the little that the benchmark lays over it. */
export function configOver(path: string, peer: string, { shimsExports }: Input, order: Order): string {
  const changed = Object.keys(order.changes ?? {}).map((file) => `/app/${file}`);
  const settings = [
    shimsExports && peer.startsWith("roll") && "shimMissingExports: true",
    shimsExports &&
      peer === "rspack" &&
      "module: { ...made.module, parser: { javascript: { reexportExportsPresence: false } } }",
    (order.keep || order.again) &&
      `cache: true, plugins: [...(made.plugins ?? []), (${asWatcher})(${JSON.stringify(changed)})]`,
  ];
  return `import made from "./${path}";\nexport default { ...made, ${settings.filter(Boolean).join()} };\n`;
}

/**
 * The page starts webpack and Rspack afresh for each build, as their commands do. With this plugin the first compiler
 * takes every later one's turn, and is told what has changed, as its watcher would tell it.
 */
function asWatcher(changed: string[]) {
  return {
    apply(compiler) {
      const first = (globalThis.firstCompiler ??= { compiler, run: compiler.run.bind(compiler) });
      const modifiedFiles = new Set(changed);
      compiler.close = (done) => done();
      compiler.run = (done) => {
        const start = performance.now();
        first.compiler.inputFileSystem?.purge?.(changed);
        first.compiler.modifiedFiles = modifiedFiles;
        const finish = (error, stats) => {
          console.log(`rebuilt in ${performance.now() - start}`);
          done(error, stats);
        };
        first.run(finish, { modifiedFiles });
      };
    },
  };
}
