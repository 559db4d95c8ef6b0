import { addSegment, GenMapping, toEncodedMap } from "@jridgewell/gen-mapping";
import { directoryOf, resolvePath } from "../files/paths.ts";
import { LineIndex } from "../files/place.ts";
import type { SourceMap } from "../files/source-map.ts";
import type { Build } from "../model/build.ts";

/** Code that is made from a file of another kind, such as a script from a page, with the way back to that file. */
export class Derived {
  code = "";
  /** The other files that were read for it. */
  readonly dependencies: string[] = [];
  readonly #source: string;
  readonly #marks: [at: number, from: number][] = [];

  constructor(source: string) {
    this.#source = source;
  }

  /** `from` is where in the source it comes from. */
  add(text: string, from: number = -1): this {
    if (from >= 0) this.#marks.push([this.code.length, from]);
    this.code += text;
    return this;
  }

  mapTo(file: string): SourceMap {
    const map = new GenMapping();
    const [after, before] = [new LineIndex(this.code), new LineIndex(this.#source)];
    for (const [at, from] of this.#marks) {
      const [to, source] = [after.positionOf(at), before.positionOf(from)];
      addSegment(map, to.line - 1, to.column - 1, file, source.line - 1, source.column - 1);
    }
    return toEncodedMap(map) as SourceMap;
  }
}

/** Plain text, or an expression. */
export type CodePart = string | { readonly code: string };

/** `"a " + _b` */
export function joinInCode(parts: readonly CodePart[]): string {
  const joined: CodePart[] = [""];
  for (const part of parts)
    joined.push(typeof part === "string" && typeof joined.at(-1) === "string" ? joined.pop() + part : part);
  return joined.map((part) => (typeof part === "string" ? JSON.stringify(part) : part.code)).join(" + ");
}

/** A request of the sheet at `path`, as JavaScript must write it: there, "a.png" could only be a package. */
export function asImport(request: string, path: string, { files }: Build): string {
  const isBeside =
    !/^\.{0,2}\//.test(request) && files.kindOf(resolvePath(directoryOf(path), request.split("/")[0]!));
  return isBeside ? `./${request}` : request.replace(/^~(?!\/)/, "");
}

/** So that no part of a file's name is taken for a query or a fragment. */
export function escapePath(path: string): string {
  return path.replace(/[%?#]/g, encodeURIComponent);
}
