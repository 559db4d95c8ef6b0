import type { ImportKind } from "../../../core/model/import-record.ts";
import type { NodeLike } from "../published/adapter.ts";
import type { Findings } from "../published/findings.ts";
import { moduleIdOf, projectFileAt } from "../published/module-names.ts";
import type { ReportedModule } from "../published/report.ts";
import type { ChunkId, StatsModule, StatsReason } from "./api.ts";

export interface Graph {
  /** From the bundler's identifier of a module to our id. */
  readonly ids: ReadonlyMap<string, string>;
  /** Each chunk's modules, with their sizes. */
  readonly members: ReadonlyMap<ChunkId, ReadonlyMap<string, number>>;
  /** By an entry's name, or else its request, the modules that it starts from. Under null, those that `import()` asks for. */
  readonly starts: ReadonlyMap<string | null, readonly string[]>;
}

/** A reason's `type`, as webpack and Rspack word it. The first that matches counts. */
const KINDS: readonly (readonly [RegExp, ImportKind])[] = [
  [/\bhot\b|accept|decline/, "hot"],
  [/^import\(\)|^dynamic import|worker|ensure/i, "dynamic"],
  [/url|^html/i, "url"],
  [/^css|unknown|extract/, "css-import"],
  [/^(?:harmony|esm)/, "import"],
];

/** The path and query in "css/auto|/loader.js!/app/a.css?query|layer". */
export function resourceOf(identifier: string): string | undefined {
  return /^(?:[\w/-]+\|)?(?:.*!)?(\/[^|]*)/s.exec(identifier)?.[1];
}

export function readModules(fs: NodeLike["fs"], listed: readonly StatsModule[], findings: Findings): Graph {
  const rows = listed.filter(({ identifier, moduleType }) => identifier && moduleType !== "runtime");
  const ids = new Map<string, string>();
  const members = new Map<ChunkId, Map<string, number>>();
  const everyRow = rows.flatMap((row) => [row, ...partsOf(row)]);

  for (const row of rows) {
    // A concatenated module is told as its parts. Requests for it were for the one that it is named after.
    const parts = partsOf(row);
    for (const part of parts.length > 0 ? parts : [row]) {
      const module = describe(fs, part);
      ids.set(part.identifier!, module.id);
      findings.modules.set(module.id, { ...findings.modules.get(module.id), ...module });
      for (const chunk of row.chunks ?? [])
        members.set(chunk, (members.get(chunk) ?? new Map<string, number>()).set(module.id, part.size ?? 0));
    }
    const root = parts.find(({ name }) => row.name?.startsWith(`${name} + `)) ?? parts[0];
    if (root) ids.set(row.identifier!, ids.get(root.identifier!)!);
  }

  const starts = new Map<string | null, string[]>();
  const importerOf = (reason: StatsReason): string | undefined =>
    ids.get(reason.resolvedModuleIdentifier ?? reason.moduleIdentifier ?? "");
  const reasons = everyRow.flatMap((row) =>
    (row.reasons ?? []).map((reason) => ({
      ...reason,
      module: importerOf(reason),
      target: ids.get(row.identifier!)!,
    })),
  );
  const keyOf = ({ module, userRequest }: (typeof reasons)[number]): string => `${module}\n${userRequest}`;
  const reexports = new Set(reasons.filter(({ type }) => type?.includes("export import")).map(keyOf));
  for (const reason of reasons) {
    const { module, target, userRequest: request } = reason;
    const type = reason.type ?? "";
    const kind = KINDS.find(([pattern]) => pattern.test(type))?.[1] ?? "require";
    const start = type === "entry" ? (reason.loc ?? request) : kind === "dynamic" ? null : undefined;
    if (start !== undefined) starts.set(start, [...(starts.get(start) ?? []), target]);
    // Each use of an imported name is a reason too, and may lead past the module that was asked for.
    if (module === undefined || type.includes("specifier") || type.includes("self")) continue;
    const isReexport = kind === "import" && reexports.has(keyOf(reason));
    findings.addEdge({ module, target, kind: isReexport ? "reexport" : kind, ...(request && { request }) });
  }
  return { ids, members, starts };
}

function partsOf({ modules = [] }: StatsModule): StatsModule[] {
  return modules.filter(({ identifier }) => identifier);
}

function describe(fs: NodeLike["fs"], row: StatsModule): ReportedModule {
  const { identifier = "", name = identifier, size, providedExports: exports, usedExports: used } = row;
  if (identifier.startsWith("external ")) return { id: name, file: null, external: true };
  const resource = resourceOf(identifier);
  // One file may be several modules. Those with loaders in their request keep the bundler's name.
  const isPlain = resource !== undefined && !name.includes("!");
  const file = resource === undefined ? null : projectFileAt(fs, resource);
  const kept = used === false ? [] : used;
  return {
    id: isPlain && file !== null ? moduleIdOf(resource) : name,
    file,
    size,
    ...(exports && { exports }),
    ...(exports && Array.isArray(kept) && { removedExports: exports.filter((one) => !kept.includes(one)) }),
  };
}
