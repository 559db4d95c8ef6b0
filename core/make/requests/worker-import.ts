import { baseName } from "../../files/paths.ts";
import type { ResolvedFile } from "../../model/resolution.ts";
import { Derived, escapePath } from "../derived.ts";

/** Vite's `import Job from "./job.js?worker"` gives a constructor, or with `&url` the address of the bundled script. */
export function toWorkerImport(code: string, { path, query }: ResolvedFile): Derived {
  const words = new URLSearchParams(query);
  const url = `new URL(${JSON.stringify(`./${escapePath(baseName(path))}`)}, import.meta.url)`;
  const start = `new ${words.has("sharedworker") ? "SharedWorker" : "Worker"}(${url}, options)`;
  const value = words.has("url") ? `${url}.href;` : `function (options) {\n  return ${start};\n}`;
  return new Derived(code).add(`export default ${value}\n`, 0);
}
