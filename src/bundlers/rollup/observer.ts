import { byteLength } from "../../../core/files/decode.ts";
import type { Phase } from "../../../core/model/steps.ts";
import type { NodeLike } from "../published/adapter.ts";
import type { Findings } from "../published/findings.ts";
import { moduleIdOf, projectFileAt } from "../published/module-names.ts";
import type { HookCall } from "../published/report.ts";
import { CONTEXT } from "../thread/inside/project-volume.ts";
import type { Chunk, ModuleInfo, OutputOptions, PluginContext } from "./api.ts";

type Subject = Pick<HookCall, "module" | "request">;
/** Each hook has parameters of its own. */
type Look = (context: PluginContext, ...given: never[]) => Subject | void;

/** A plugin that goes first, notes each call of its hooks, and answers none. */
export class Observer {
  readonly plugin: Record<string, unknown> = { name: "glasspack" };
  /** Those of the latest output, as plugins have left them. */
  outputOptions: OutputOptions | undefined;
  readonly #fs: NodeLike["fs"];
  readonly #findings: Findings;
  readonly #loadedSizes = new Map<string, number>();
  /** A chunk's hooks are called before it has its final name. */
  #unnamed: { index: number; identity: string }[] = [];

  constructor(fs: NodeLike["fs"], findings: Findings, ordersHooks: boolean) {
    this.#fs = fs;
    this.#findings = findings;
    const on = (phase: Phase, hook: string, look?: Look): void => {
      function handler(this: PluginContext, ...given: never[]): void {
        findings.called({ phase, hook, ...look?.(this, ...given) });
      }
      this.plugin[hook] = ordersHooks ? { order: "pre", handler } : handler;
    };
    const asked = (_: unknown, request: unknown, importer?: string): Subject => ({
      // An `import()` of an expression is given as its tree.
      ...(typeof request === "string" && { request: request.replaceAll("\0", "\\0") }),
      ...(importer && { module: moduleIdOf(importer) }),
    });
    const aboutChunk = (chunk: Chunk): void =>
      void this.#unnamed.push({ index: findings.hooks.length, identity: identityOf(chunk) });

    on("options", "options");
    on("make", "buildStart");
    on("make", "resolveId", asked);
    on("make", "resolveDynamicImport", asked);
    on("make", "load", (_, id: string) => ({ module: moduleIdOf(id) }));
    on("make", "transform", (_, code: string, id: string) => {
      this.#loadedSizes.set(id, byteLength(code));
      return { module: moduleIdOf(id) };
    });
    on("make", "moduleParsed", (_, { id }: ModuleInfo) => ({ module: moduleIdOf(id) }));
    on("make", "buildEnd", (context) => this.#readGraph(context));
    on("seal", "outputOptions");
    on("seal", "renderStart");
    on("seal", "renderChunk", (_, _code: string, chunk: Chunk) => aboutChunk(chunk));
    on("seal", "augmentChunkHash", (_, chunk: Chunk) => aboutChunk(chunk));
    on("seal", "renderError");
    on("emit", "generateBundle", (_, { dir, file, format, name }: OutputOptions) => {
      this.outputOptions = { dir, file, format, name };
    });
    on("emit", "writeBundle");
    on("emit", "closeBundle");
  }

  /** Tells the calls for the latest output's chunks which chunks those were. */
  nameChunks(chunks: readonly Chunk[], keyOf: (chunk: Chunk) => string): void {
    const { hooks } = this.#findings;
    const keys = new Map(chunks.map((chunk) => [identityOf(chunk), keyOf(chunk)]));
    for (const { index, identity } of this.#unnamed)
      hooks[index] = { ...hooks[index]!, chunk: keys.get(identity) };
    this.#unnamed = [];
  }

  /** After an error too, when the graph is as far as it got. */
  #readGraph(context: PluginContext): void {
    const findings = this.#findings;
    const infos = [...(context.getModuleIds?.() ?? context.moduleIds)].flatMap(
      (id) => context.getModuleInfo(id) ?? [],
    );
    // Rolldown does not say which modules are external, but it loads all that are not.
    const addModule = (name: string, info?: ModuleInfo): void => {
      const id = moduleIdOf(name);
      const loadedSize = this.#loadedSizes.get(name);
      if (info?.isExternal ?? loadedSize === undefined) {
        findings.modules.set(id, { id, file: null, external: true });
        return;
      }
      const file = projectFileAt(this.#fs, name);
      const size = file === null ? loadedSize : Number(this.#fs.statSync(`${CONTEXT}/${file}`).size);
      findings.modules.set(id, { id, file, size, ...(info?.exports && { exports: [...info.exports] }) });
    };

    for (const info of infos) addModule(info.id, info);
    for (const info of infos) {
      const imports = [
        ...info.importedIds.map((name) => [name, "import"] as const),
        ...(info.dynamicallyImportedIds ?? []).map((name) => [name, "dynamic"] as const),
      ];
      for (const [name, kind] of imports) {
        if (typeof name !== "string") continue;
        if (!findings.modules.has(moduleIdOf(name))) addModule(name);
        findings.addEdge({ module: moduleIdOf(info.id), target: moduleIdOf(name), kind });
      }
    }
  }
}

function identityOf({ name, facadeModuleId, modules }: Chunk): string {
  return JSON.stringify([name, facadeModuleId, Object.keys(modules).sort()[0]]);
}
