// The files and the Babel that a project's bundler is given.

import type { InputFiles } from "../../../../core/files/input-files.ts";
import type { Babel as Standalone } from "../../../../core/syntax/lazy-tools.ts";
import { toFileData } from "../../../project/bytes.ts";
import type { FileData } from "../../../project/project.ts";
import { CONTEXT } from "../../thread/inside/project-volume.ts";
import { BundlerFault, notCode } from "../problems.ts";

type Files = Record<string, FileData>;

/** `onRead` hears of the first read of each. */
export function filesIn(input: InputFiles, onRead: (path: string, data: FileData) => void): Files {
  const files: Files = {};
  const folders = [""];
  for (const folder of folders) {
    for (const [name, kind] of input.list(`${CONTEXT}/${folder}`.slice(0, -1))) {
      if (kind === "directory") folders.push(`${folder}${name}/`);
      else files[folder + name] = toFileData(input.read(`${CONTEXT}/${folder}${name}`).bytes);
    }
  }
  const unread = new Set(Object.keys(files));
  return new Proxy(files, {
    get(_, path: string) {
      if (unread.delete(path)) onRead(path, files[path] ?? "");
      return files[path];
    },
  });
}

/** Babel's own errors do not say which file they are about, so these add its path. `onFile` hears of each new job. */
export function babelFrom(
  standalone: Standalone,
  pathOf: (code: string) => string | undefined,
  onFile: () => void,
): object {
  const done = new Set<string>();
  const { parser, traverse, generator, types } = standalone.packages;
  const naming =
    <Options>(method: string, work: (code: string, options: Options) => unknown) =>
    (code: unknown, options: Options): unknown => {
      if (typeof code !== "string") throw new BundlerFault(notCode(method, code));
      const path = pathOf(code);
      if (path !== undefined && done.size < done.add(`${method} ${path}`).size) onFile();
      try {
        return work(code, options);
      } catch (error) {
        if (path !== undefined && error instanceof SyntaxError)
          error.message = `In ${path}: ${error.message.replace(/^unknown: |\n[^]*/g, "")}`;
        throw error;
      }
    };
  const defaultOf = (exported: unknown): unknown => (exported as { default: unknown }).default;
  return {
    parse: naming("parse", parser.parse),
    traverse: defaultOf(traverse),
    transform: naming("transform", (code, options?: object) =>
      standalone.transform(code, { highlightCode: false, ...options }),
    ),
    generate: defaultOf(generator),
    types,
  };
}
