import type { Phase } from "../../../core/model/steps.ts";
import type { Findings } from "../published/findings.ts";
import { moduleIdOf } from "../published/module-names.ts";
import type { OutputFolders } from "../published/output-folders.ts";
import type { HookCall } from "../published/report.ts";
import type { Compilation, Compiler, Hooked, Webpack } from "./api.ts";
import { resourceOf, type Graph } from "./read-modules.ts";

type Subject = Omit<HookCall, "phase" | "hook" | "time">;
/** Says what a call is for, from its arguments. Null is a call for another compilation. */
type Describe = (...values: never[]) => Subject | null;
type Plain = Partial<Record<Phase, string>>;

const NAME = "glasspack";
/** Before every other tap, since one of those may end the call. */
const FIRST = -1e9;
const STAGE = "PROCESS_ASSETS_STAGE_";

/** The hooks whose arguments say nothing more. */
const COMPILER_HOOKS: Plain = {
  options: "environment afterEnvironment entryOption afterPlugins afterResolvers initialize beforeRun run",
  make: "compile make",
  emit: "emit afterEmit done",
};
const COMPILATION_HOOKS: Plain = {
  make: "finishModules",
  seal: `seal optimizeDependencies beforeChunks afterChunks optimizeModules optimizeChunks afterOptimizeChunks
    optimizeTree optimizeChunkModules moduleIds chunkIds beforeCodeGeneration afterCodeGeneration
    beforeRuntimeRequirements beforeHash afterHash beforeChunkAssets afterProcessAssets afterSeal`,
};

interface ResolveData {
  readonly request: string;
  readonly contextInfo?: { readonly issuer?: string };
  readonly createData?: { readonly resource?: string };
}

/** A plugin that notes each call of the main hooks, and changes nothing. */
export class Observer {
  /** The absolute path of each file that was emitted. */
  readonly written = new Set<string>();
  readonly #findings: Findings;
  readonly #stages: readonly (readonly [string, number])[];
  /** For each call about a module, by its place among the calls: that module's identifier. */
  readonly #identifiers = new Map<number, string>();

  constructor(findings: Findings, { Compilation: constants }: Webpack) {
    this.#findings = findings;
    this.#stages = Object.getOwnPropertyNames(constants).flatMap((name) =>
      name.startsWith(STAGE) ? [[name.slice(STAGE.length), Number(constants[name])]] : [],
    );
  }

  apply(compiler: Compiler): void {
    const on = this.#listenTo("compiler", compiler, COMPILER_HOOKS);
    // A child compiler, such as html-webpack-plugin starts, inherits these taps. Its seal is inside its parent's make.
    const ifOwn = (compilation: Compilation): Subject | null =>
      compilation.compiler === compiler ? {} : null;
    on("make", "compilation", ifOwn);
    on("make", "finishMake", ifOwn);
    on("seal", "afterCompile", ifOwn);
    on("emit", "assetEmitted", (_name: string, { targetPath }: { targetPath: string }) => {
      this.written.add(targetPath);
      return { filename: targetPath };
    });
    on("make", "thisCompilation", (compilation: Compilation, factories: { normalModuleFactory: Hooked }) => {
      this.#watchResolving(factories.normalModuleFactory);
      this.#watchCompilation(compilation);
      return {};
    });
  }

  /** Only the stats tell a module's id. */
  nameModules({ ids }: Graph): void {
    const { hooks } = this.#findings;
    for (const [index, identifier] of this.#identifiers)
      if (ids.has(identifier)) hooks[index] = { ...hooks[index]!, module: ids.get(identifier) };
  }

  nameFiles(folders: OutputFolders): void {
    const { hooks } = this.#findings;
    for (const [index, call] of hooks.entries())
      if (call.hook === "compiler.assetEmitted")
        hooks[index] = { ...call, filename: folders.nameOf(call.filename!) };
  }

  #watchResolving(factory: Hooked): void {
    const on = this.#listenTo("normalModuleFactory", factory, {});
    const asked = ({ request, contextInfo }: ResolveData): Subject => ({
      request,
      ...(contextInfo?.issuer && { module: moduleIdOf(contextInfo.issuer) }),
    });
    on("make", "beforeResolve", asked);
    on("make", "afterResolve", (data: ResolveData) => ({
      ...asked(data),
      ...(data.createData?.resource && { target: moduleIdOf(data.createData.resource) }),
    }));
  }

  #watchCompilation(compilation: Compilation): void {
    const on = this.#listenTo("compilation", compilation, COMPILATION_HOOKS);
    on("make", "addEntry", ({ request }: { request?: string }) => ({ request }));
    for (const hook of ["buildModule", "succeedModule", "failedModule"]) {
      on("make", hook, (module: { identifier(): string }) => {
        this.#identifiers.set(this.#findings.hooks.length, module.identifier());
        return { module: moduleIdOf(resourceOf(module.identifier()) ?? module.identifier()) };
      });
    }
    on("seal", "chunkAsset", (_chunk: unknown, filename: string) => ({ filename }));

    const { processAssets } = compilation.hooks;
    on("seal", "processAssets");
    for (const [name, stage] of this.#stages) {
      processAssets?.tap({ name: NAME, stage }, () => {
        // A stage is no more than a place in the order of taps, so an empty one is not a call.
        if (processAssets.taps?.some((tap) => tap.stage === stage && tap.name !== NAME))
          this.#findings.called({ phase: "seal", hook: `compilation.processAssets ${name}` });
      });
    }
  }

  /** Listens to the `plain` hooks, and gives a way to listen to others. */
  #listenTo(
    owner: string,
    { hooks }: Hooked,
    plain: Plain,
  ): (phase: Phase, hook: string, describe?: Describe) => void {
    const on = (phase: Phase, hook: string, describe: Describe = () => ({})): void =>
      hooks[hook]?.tap({ name: NAME, stage: FIRST }, (...values) => {
        const subject = describe(...values);
        if (subject) this.#findings.called({ phase, hook: `${owner}.${hook}`, ...subject });
      });
    for (const [phase, names] of Object.entries(plain))
      for (const name of names.split(/\s+/)) on(phase as Phase, name);
    return on;
  }
}
