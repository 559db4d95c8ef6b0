import { compileHostModule } from "../../../core/config/compile-host-module.ts";
import type { NodeLike } from "../published/adapter.ts";
import type { ThreadFile } from "./thread-main.ts";

export type CreateRequire = (from: string) => {
  (request: string): unknown;
  resolve(request: string): string;
};

const REQUIRE = /\brequire\(["']([^"']+)["']\)/g;

/**
 * A binding needs the very versions of these that it was built with, but the runtime that loads it may have been
 * installed with others. In Node, that runtime finds the binding's own by ways that it lacks here.
 */
export const BINDINGS_OWN = ["@emnapi/core", "@emnapi/runtime"];

/**
 * A script with all that it may require. A thread gets them at its start, since the worker that holds the files
 * may then be blocked, waiting for that very thread.
 */
export async function readThreadFiles(node: NodeLike, entry: string): Promise<Map<string, ThreadFile>> {
  const createRequire = (await node.import("module")).createRequire as CreateRequire;
  const files = new Map<string, ThreadFile>();
  const paths = new Set([entry]);
  for (const path of paths) {
    const text = node.fs.readFileSync(path, "utf8") as string;
    const requires: Record<string, string> = {};
    const { instantiate, imports } = compileHostModule(text, path, ["process"]);
    const required = Array.from(text.matchAll(REQUIRE), ([, request]) => request!);
    for (const request of [...required, ...imports.map((statement) => statement.request)]) {
      try {
        const found = createRequire(BINDINGS_OWN.includes(request) ? entry : path).resolve(request);
        if (/^\/.*\.[cm]?js$/.test(found)) paths.add((requires[request] = found));
      } catch {
        // It is in a comment, or on a branch for another platform. If it does run, the thread says so.
      }
    }
    files.set(path, { code: String(instantiate), imports, requires });
  }
  return files;
}
