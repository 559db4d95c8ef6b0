// copy-webpack-plugin. Files are listed and read through the build, so a change in one is noticed.

import picomatch from "picomatch/posix.js";
import { diagnose } from "../../diagnostics/diagnostic.ts";
import { nothingToCopy } from "../../diagnostics/extensions-problems.ts";
import { baseName, directoryOf, extensionOf, relativePath, resolvePath } from "../../files/paths.ts";
import type { Build } from "../../model/build.ts";
import { isRecord, type Option } from "../../options/option.ts";
import { hashOf } from "../../seal/hash.ts";
import { listFiles } from "../../seal/render/copy-files.ts";
import { fillPath } from "../../webpack/fill-path.ts";
import { RawSource } from "../../webpack/sources.ts";
import { STAGES } from "../../webpack/stages.ts";
import { CompilationView } from "../compilation-view.ts";
import type { CompilerView } from "../compiler-view.ts";

interface Pattern {
  readonly from: string;
  readonly context: string;
  readonly to: string | ((file: { context: string; absoluteFilename: string }) => string | Promise<string>);
  readonly toType: "dir" | "file" | "template" | undefined;
  readonly ignore: readonly string[];
  readonly dot: boolean | undefined;
  readonly filter: ((path: string) => unknown) | undefined;
  readonly transform: ((content: Uint8Array, path: string) => Promise<string | Uint8Array>) | undefined;
  readonly force: boolean;
  readonly priority: number;
  readonly noErrorOnMissing: boolean;
}

export function serveCopy(option: Option, compiler: CompilerView): void {
  const patterns = option
    .truthyItems()
    .map((item) => readPattern(item, compiler.context))
    .sort((a, b) => a.priority - b.priority);
  // With its own page, Glasspack would copy all of public/, whatever the patterns leave out.
  const { output } = compiler.options;
  if (output?.html === "auto" && compiler.inputFileSystem.existsSync("public"))
    compiler.options.output = { ...output, html: false };

  compiler.processAssets("CopyPlugin", STAGES.PROCESS_ASSETS_STAGE_ADDITIONAL, async (compilation) => {
    for (const pattern of patterns) await copy(pattern, compilation);
  });
}

function readPattern(option: Option, context: string): Pattern {
  const given = (typeof option.value === "string" ? option.get("from") : option).fields([
    "from",
    "context",
    "to",
    "toType",
    "globOptions",
    "filter",
    "transform",
    "force",
    "priority",
    "noErrorOnMissing",
    // It tells minifiers to keep off, and no copied file is minified here.
    "info",
  ]);
  const from = typeof option.value === "string" ? option : given.from;
  const { ignore, dot } = given.globOptions.fields(["ignore", "dot"]);
  const transform = isRecord(given.transform.value)
    ? given.transform.fields(["transformer", "cache"]).transformer
    : given.transform;
  const to = given.to.value;
  return {
    from: (from.isSet ? from.string() : from.require("a path or a glob")) ?? "",
    context: resolvePath(context, given.context.path() ?? "."),
    to: typeof to === "function" || to === "" ? (to as Pattern["to"]) : (given.to.string() ?? ""),
    toType: given.toType.oneOf(["dir", "file", "template"]),
    ignore: ignore.items().flatMap((item) => item.string() ?? []),
    dot: dot.boolean(),
    filter: readFunction(given.filter),
    transform: readFunction(transform),
    force: given.force.boolean() ?? false,
    priority: given.priority.number() ?? 0,
    noErrorOnMissing: given.noErrorOnMissing.boolean() ?? false,
  };
}

function readFunction<Shape>(option: Option): Shape | undefined {
  return typeof option.value === "function" ? (option.value as Shape) : option.reject("a function");
}

async function copy(pattern: Pattern, compilation: CompilationView): Promise<void> {
  const build = CompilationView.buildOf(compilation);
  const { base, paths } = findFiles(pattern, build);
  if (paths.length === 0 && !pattern.noErrorOnMissing)
    build.report(diagnose("error", nothingToCopy(pattern.from)));

  for (const path of paths) {
    if (pattern.filter && !(await pattern.filter(path))) continue;
    let source = new RawSource(build.files.read(path).bytes);
    if (pattern.transform) {
      const { Buffer } = await build.modules.standIns(build.options.context);
      source = new RawSource(await pattern.transform(Buffer.from(source.buffer()), path));
    }
    const filename = await nameCopy(pattern, base, path, source, build);
    const info = { copied: true, sourceFilename: relativePath(build.options.context, path) };
    const existing = build.assets.get(filename);
    // Glasspack's own page, which webpack would not have written, gives way.
    const givesWay = !existing?.chunk && !compilation.getAsset(filename)?.info.copied;
    if (!existing) compilation.emitAsset(filename, source, info);
    else if (pattern.force || givesWay) compilation.updateAsset(filename, source, info);
  }
}

/** `from` is a file, a folder, or else a glob. A copy keeps the part of its path that follows `base`. */
function findFiles({ from, context, ignore, dot }: Pattern, build: Build): { base: string; paths: string[] } {
  const isIgnored = picomatch(
    ignore.flatMap((glob) => [glob, `${glob.replace(/\/$/, "")}/**`]),
    { dot: true },
  );
  const isWanted = (path: string): boolean => !isIgnored(path) && !isIgnored(relativePath(context, path));
  const named = resolvePath(context, from.replaceAll("\\", "/"));
  const kind = build.files.kindOf(named);
  if (kind === "file") return { base: directoryOf(named), paths: [named].filter(isWanted) };

  const { base, glob } = kind ? { base: named, glob: "**" } : picomatch.scan(from, { unescape: true });
  const folder = resolvePath(context, base || ".");
  const matches = glob ? picomatch(glob, { dot: dot ?? kind === "directory" }) : () => false;
  const depth = glob.includes("**") ? Infinity : glob.split("/").length;
  const takes = (path: string): boolean => isWanted(path) && path !== build.options.output.path;
  const paths = listFiles(folder, build.files, takes, depth).filter((path) =>
    matches(relativePath(folder, path)),
  );
  return { base: kind ? folder : context, paths };
}

async function nameCopy(
  pattern: Pattern,
  base: string,
  path: string,
  source: RawSource,
  { options: { output } }: Build,
): Promise<string> {
  const written =
    typeof pattern.to === "function"
      ? await pattern.to({ context: base, absoluteFilename: path })
      : pattern.to;
  const to = written.replaceAll("\\", "/");
  const isFolder = to.endsWith("/") || baseName(to) === ".." || extensionOf(`/${to}`) === "";
  const type = pattern.toType ?? (/\[[\w:]+\]/.test(to) ? "template" : isFolder ? "dir" : "file");
  const filename = relativePath(base, path);
  const fill = (): string => {
    const contentHash = hashOf(source.source()).slice(0, 20);
    return fillPath(to, { filename, contentHash }, () => contentHash);
  };
  const target = type === "template" ? fill() : type === "dir" ? `${to || "."}/${filename}` : to;
  return relativePath(output.path, resolvePath(output.path, target));
}
