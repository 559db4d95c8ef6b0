import { resolvePath } from "../../../core/files/paths.ts";
import type { Entrypoint } from "../../../core/model/asset.ts";
import type { ImportKind } from "../../../core/model/import-record.ts";
import type { NodeLike } from "../published/adapter.ts";
import type { Findings } from "../published/findings.ts";
import { moduleIdOf, projectFileAt } from "../published/module-names.ts";
import type { OutputFolders } from "../published/output-folders.ts";
import type { Config, Metafile, Output, Result } from "./api.ts";

/** The path of the one file that a build with no `outdir` or `outfile` makes. */
export const STANDARD_OUTPUT = "<stdout>";

const KINDS: Readonly<Record<string, ImportKind>> = {
  "import-statement": "import",
  "dynamic-import": "dynamic",
  "require-call": "require",
  "require-resolve": "require",
  "import-rule": "css-import",
  "composes-from": "css-import",
  "url-token": "url",
};

interface Reading {
  readonly config: Config;
  /** What the metafile's paths start from. */
  readonly directory: string;
  readonly entryRequests: readonly string[];
  readonly fs: NodeLike["fs"];
  readonly findings: Findings;
  readonly folders: OutputFolders;
}

export function readMetafile({ metafile, outputFiles = [] }: Result, reading: Reading): void {
  const { config, directory, fs, findings, folders } = reading;
  const { inputs, outputs }: Metafile = metafile ?? { inputs: {}, outputs: {} };
  const fileOf = (name: string): string | null => projectFileAt(fs, resolvePath(directory, name));
  const idOf = (name: string): string =>
    fileOf(name) === null ? name : moduleIdOf(resolvePath(directory, name));

  const lazyInputs = new Set<string>();
  for (const [name, { bytes }] of Object.entries(inputs))
    findings.modules.set(idOf(name), { id: idOf(name), file: fileOf(name), size: bytes });
  for (const [name, { imports }] of Object.entries(inputs)) {
    for (const { path, kind, external, original } of imports) {
      // "<runtime>" holds esbuild's helpers, and is in no list of inputs.
      if (path === "<runtime>") continue;
      const target = external ? path : idOf(path);
      if (!findings.modules.has(target))
        findings.modules.set(target, { id: target, file: null, external: true });
      if (kind === "dynamic-import") lazyInputs.add(path);
      findings.addEdge({
        module: idOf(name),
        target,
        kind: KINDS[kind] ?? "import",
        request: original ?? path,
      });
    }
  }

  const printed = outputFiles.find(({ path }) => path === STANDARD_OUTPUT)?.contents;
  const pathOf = (name: string): string => (printed ? name : resolvePath(directory, name));
  const keyOf = (name: string): string => folders.nameOf(pathOf(name));
  // The stylesheet of a script is the same chunk's second file.
  const owners = new Map(
    Object.entries(outputs).flatMap(([name, { cssBundle }]) => (cssBundle ? [[cssBundle, name]] : [])),
  );
  const imported = new Set(
    Object.values(outputs).flatMap((output) => importsOf(output, "import-statement", "dynamic-import")),
  );

  for (const [name, output] of Object.entries(outputs)) {
    const { entryPoint, cssBundle } = output;
    const owner = owners.get(name) ?? (entryPoint !== undefined || imported.has(name) ? name : undefined);
    folders.claim(pathOf(name), owner && keyOf(owner), printed);
    if (owner !== name) continue;

    const key = keyOf(name);
    const root = entryPoint === undefined ? undefined : idOf(entryPoint);
    const isEntry =
      entryPoint !== undefined && (!lazyInputs.has(entryPoint) || isAskedFor(entryPoint, reading));
    const sizes = Object.entries({ ...output.inputs, ...(cssBundle && outputs[cssBundle]?.inputs) });
    findings.chunks.set(key, {
      key,
      kind: isEntry ? "entry" : root === undefined ? "shared" : "async",
      root,
      modules: sizes.map(([input, { bytesInOutput }]) => ({ id: idOf(input), size: bytesInOutput })),
      needs: importsOf(output, "import-statement").map(keyOf),
      lazy: importsOf(output, "dynamic-import").map(keyOf),
    });
    if (!isEntry) continue;
    const files = name.endsWith(".css")
      ? { scripts: [], styles: [key] }
      : {
          scripts: [key],
          styles: cssBundle ? [keyOf(cssBundle)] : [],
          ...wayToRun(config, inputs[entryPoint]?.format),
        };
    findings.addEntry(key.replace(/\.\w+$/, ""), root!, files);
  }
}

function importsOf({ imports }: Output, ...kinds: string[]): string[] {
  return [
    ...new Set(
      imports.flatMap(({ path, kind, external }) => (!external && kinds.includes(kind) ? [path] : [])),
    ),
  ];
}

/** The metafile calls the target of an `import()` an entry point too. A request may leave out the extension. */
function isAskedFor(entryPoint: string, { directory, entryRequests }: Reading): boolean {
  const path = resolvePath(directory, entryPoint);
  return entryRequests.some((request) =>
    [path, path.replace(/\.\w+$/, "")].includes(resolvePath(directory, request)),
  );
}

function wayToRun(
  config: Config,
  inputFormat: string | undefined,
): Pick<Entrypoint, "format" | "libraryGlobal"> {
  const { bundle, platform = "browser", globalName } = config;
  const format =
    config.format ?? (bundle ? { browser: "iife", node: "cjs", neutral: "esm" }[platform] : inputFormat);
  if (format === "esm") return { format: "module" };
  if (format === "cjs") return { format: "commonjs" };
  return format === "iife" && globalName ? { libraryGlobal: globalName.split(".") } : {};
}
