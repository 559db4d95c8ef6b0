import type { Diagnostic, Problem } from "../diagnostics/diagnostic.ts";
import { isTypeScriptFile } from "../files/paths.ts";
import type { Range } from "../files/place.ts";
import type { RawImportRecord } from "./import-record.ts";
import type { ModuleTarget } from "./module-target.ts";
import type { Origin } from "./origin.ts";
import type { Page } from "./page.ts";
import type { PathMapping } from "./resolution.ts";
import type { Script } from "./script.ts";

export interface Stylesheet {
  readonly records: readonly RawImportRecord[];
  /** For each `@import` record, the at-rules that its sheet must be wrapped in, the outermost first. */
  readonly conditions: ReadonlyMap<number, readonly string[]>;
  /** Each `@import` of a full address. They stay imports, so they must move to the top of the emitted file. */
  readonly remoteImports: readonly Range[];
  /** `@charset`, which means nothing in the middle of a file. */
  readonly charsets: readonly Range[];
  /** The `@layer` statements before its imports, which must stay before the imported rules. */
  readonly leadingLayers: readonly Range[];
  /** Each other `@layer`, after the at-rules that it is in. */
  readonly layers: readonly (readonly string[])[];
  readonly warnings: readonly (Range & { readonly problem: Problem })[];
}

/** From a loader's `this.emitFile`. It becomes an asset. */
export interface EmittedFile {
  readonly filename: string;
  readonly source: string | Uint8Array;
}

export type ModuleContent =
  | { readonly format: "esm" | "commonjs"; readonly script: Script }
  | { readonly format: "css"; readonly stylesheet: Stylesheet }
  | { readonly format: "html"; readonly page: Page }
  | { readonly format: "asset"; readonly bytes: Uint8Array }
  | { readonly format: "json" | "external" }
  /** It could not be loaded or parsed. It stays in the graph, so that the rest can still be shown. */
  | { readonly format: "failed" };

/**
 * One module, loaded and parsed. It never changes and knows nothing of other modules, so the next build can
 * use it as it is. Whatever is learnt about it later goes in tables beside it.
 */
export type Module = ModuleContent & {
  readonly id: string;
  readonly target: ModuleTarget;
  /** Holds the code that ranges point into. */
  readonly origin: Origin;
  /** Of the code in UTF-8, or of an asset's bytes. */
  readonly size: number;
  readonly records: readonly RawImportRecord[];
  readonly diagnostics: readonly Diagnostic[];
  /** Files that its loaders emitted. */
  readonly emitted: readonly EmittedFile[];
  /** The names that it exports as TypeScript's types, which are not there when it runs. "*" stands for any. */
  readonly types?: ReadonlySet<string>;
  /** From its tsconfig.json. */
  readonly paths?: PathMapping;
};

export type ScriptModule = Extract<Module, { script: Script }>;

export function scriptOf(module: Module): Script | undefined {
  return "script" in module ? module.script : undefined;
}

/** An external of type "module" or "promise" is awaited, so it runs as an ES module too. */
export function isImportedExternal({ target: { resolved } }: Module): boolean {
  return resolved.kind === "external" && ["module", "static", "promise"].includes(resolved.type);
}

/** An external that an emitted ES module imports, as the author's did. */
export function isStaticExternal({ target: { resolved } }: Module): boolean {
  return resolved.kind === "external" && resolved.type === "static";
}

/** Whether the bundle links and evaluates it. Everything else runs as CommonJS. */
export function runsAsEsm(module: Module): boolean {
  return module.format === "esm" || module.format === "css" || isImportedExternal(module);
}

export function hasTopLevelAwait(module: Module): boolean {
  return module.format === "esm"
    ? module.script.awaits
    : isImportedExternal(module) && !isStaticExternal(module);
}

export function isTypeScript({ origin }: Module): boolean {
  return isTypeScriptFile(origin.file);
}

/** Whether Node's rules for importing CommonJS and JSON apply in it, rather than webpack's. */
export function followsNodeRules(module: Module): boolean {
  return module.target.type === "javascript/esm";
}
