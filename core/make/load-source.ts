import { diagnose, type Diagnostic } from "../diagnostics/diagnostic.ts";
import { legacyEncoding, unreadableFile } from "../diagnostics/make-problems.ts";
import type { FileContent } from "../files/input-files.ts";
import { relativePath } from "../files/paths.ts";
import type { ModuleTarget } from "../model/module-target.ts";
import { Origin } from "../model/origin.ts";
import { isText, START, type LoadBuild, type LoadedSource } from "./loaded-source.ts";
import { runLoaders } from "./loaders/run-loaders.ts";

/** Reads a module's file, through its loaders if it has any. */
export function loadSource(target: ModuleTarget, build: LoadBuild): LoadedSource | Promise<LoadedSource> {
  const { id, resolved } = target;
  if (resolved.kind !== "file") return asIs("", new Origin(id, ""), [], []);

  const file = relativePath(build.options.context, resolved.path);
  let saved: FileContent;
  try {
    saved = build.files.read(resolved.path);
  } catch (error) {
    const origin = new Origin(file, "");
    const diagnostics = [diagnose("error", unreadableFile(file, error), origin.siteOf(START, id))];
    return { ...asIs(null, origin, [], diagnostics), cacheable: false };
  }
  if (target.loaders.length > 0) return runLoaders(target, new Origin(file, saved.decoded.text), build);

  const { text, encoding } = isText(target) ? saved.decoded : { text: "", encoding: "binary" as const };
  const origin = new Origin(file, text);
  build.record?.({
    kind: "read",
    module: id,
    file,
    size: saved.bytes.length,
    encoding,
    at: { file, ...START },
  });

  // Nothing in a file marks its code page, so this much is a guess, and says so.
  const start = encoding === "windows-1252" ? text.search(/[\u0080-\uffff]/) : -1;
  const diagnostics =
    start < 0
      ? []
      : [diagnose("warning", legacyEncoding(file), origin.siteOf({ start, end: start + 1 }, id))];
  return asIs(isText(target) ? text : saved.bytes, origin, [resolved.path], diagnostics);
}

function asIs(
  content: LoadedSource["content"],
  origin: Origin,
  dependencies: string[],
  diagnostics: Diagnostic[],
): LoadedSource {
  return { content, origin, dependencies, cacheable: true, listsFiles: false, diagnostics, emitted: [] };
}
