import { Code, toSource, unlessEmpty } from "../../configs/source-text.ts";
import { isJsonObject, type JsonObject } from "../../json.ts";
import { type ForeignFile, projectPath } from "./foreign-project.ts";

export interface EsbuildInput {
  readonly files: readonly ForeignFile[];
  /** The file that holds the standard input, if there is any. */
  readonly stdin: string | undefined;
  readonly isTransform: boolean;
}

/** The options of `build` that do what the playground does with these, which may hold `Code`. */
export function esbuildConfigOf(theirs: JsonObject, { files, stdin, isTransform }: EsbuildInput): string {
  const options = inProject(isTransform ? transformAsBuild(theirs) : theirs);
  const named = Array.isArray(options.entryPoints) ? options.entryPoints : [];
  const flagged = files.filter(({ path, isEntry }) => isEntry && path !== stdin && !named.includes(path));
  if (!isJsonObject(options.entryPoints))
    options.entryPoints = unlessEmpty([...named, ...flagged.map(({ path }) => path)]);
  if (stdin === undefined) return `export default ${toSource(options)};\n`;

  const { loader, sourcefile, ...rest } = options;
  const isOfStdin = typeof loader === "string";
  const config = {
    stdin: {
      resolveDir: isTransform ? undefined : new Code("process.cwd()"),
      loader: isOfStdin ? loader : undefined,
      sourcefile,
      ...(isJsonObject(rest.stdin) && rest.stdin),
      contents: new Code(`readFileSync(${toSource(stdin)}, "utf8")`),
    },
    ...Object.fromEntries(Object.entries(rest).filter(([key]) => key !== "stdin")),
    loader: isOfStdin ? undefined : loader,
  };
  return `import { readFileSync } from "node:fs";\n\nexport default ${toSource(config)};\n`;
}

/** `transform` is a build of the standard input, and spells a few options its own way. */
function transformAsBuild({ banner, footer, sourcemap, ...options }: JsonObject): JsonObject {
  const language = String(options.loader).endsWith("css") ? "css" : "js";
  return {
    ...options,
    banner: banner && { [language]: banner },
    footer: footer && { [language]: footer },
    sourcemap: sourcemap === true ? "external" : sourcemap,
    outfile: `dist/stdin.${language}`,
  };
}

/** There "/" is the project's root, and nothing is written, so output may have the very names of the sources. */
function inProject(theirs: JsonObject): JsonObject {
  const inside = (path: unknown): unknown =>
    typeof path === "string" && path.startsWith("/") ? `./${projectPath(path)}` : path;
  const { entryPoints, inject, outdir, outfile, outbase, tsconfig } = theirs;
  const output = (path: unknown): unknown =>
    typeof path === "string"
      ? `dist/${projectPath(path)}`.replace(/^dist\/dist(?=\/|$)/, "dist").replace(/\/\.?$/, "")
      : path;
  const entryOf = (entry: unknown): unknown =>
    isJsonObject(entry) ? { ...entry, in: inside(entry.in) } : inside(entry);
  return {
    ...theirs,
    entryPoints: Array.isArray(entryPoints) ? entryPoints.map(entryOf) : entryPoints,
    inject: Array.isArray(inject) ? inject.map(inside) : inject,
    outdir: output(outdir),
    outfile: output(outfile),
    outbase: inside(outbase),
    tsconfig: inside(tsconfig),
    absWorkingDir: undefined,
  };
}
