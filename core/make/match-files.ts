import { extensionOf, resolvePath } from "../files/paths.ts";
import type { Build } from "../model/build.ts";
import type { RequestPattern } from "./scan/request-calls.ts";

const CODE_FILE = /(?<!\.d)\.(?:[cm]?[jt]sx?|json|css)$/;

/** The requests, written from `directory`, that `./locale/${name}.js` could turn out to be. */
export function matchFiles(pattern: RequestPattern, directory: string, { files, options }: Build): string[] {
  const folder = pattern[0]!.slice(0, pattern[0]!.lastIndexOf("/") + 1);
  const shape = new RegExp(`^${pattern.map((part) => part.replace(/[^\w/]/g, "\\$&")).join(".*")}$`, "s");
  // Without an extension of its own, a pattern would also match every README in the folder.
  const namesExtension = /\.\w+$/.test(pattern.at(-1)!);

  const requests: string[] = [];
  const visited = new Set([options.output.path]);
  const folders = [folder];
  for (const prefix of folders) {
    const path = files.realPath(resolvePath(directory, prefix));
    if (visited.has(path)) continue;
    visited.add(path);

    for (const [name, kind] of files.list(path)) {
      if (name.startsWith(".") || name === "node_modules") continue;
      const request = prefix + name;
      if (kind === "directory") {
        if (`${request}/`.startsWith(pattern[0]!) || pattern[0]!.startsWith(`${request}/`))
          folders.push(`${request}/`);
      } else if (namesExtension) {
        if (shape.test(request)) requests.push(request);
      } else if (CODE_FILE.test(name)) {
        const extension = extensionOf(name);
        const spellings = [request];
        if (options.resolve.extensions.includes(extension))
          spellings.push(request.slice(0, -extension.length));
        requests.push(...spellings.filter((spelling) => shape.test(spelling)));
      }
    }
  }
  return [...new Set(requests)];
}
