import type { MODULE_TYPES } from "../options/rules.ts";
import type { Resolved } from "./resolution.ts";

/** No rule can ask for the last two: a page that is an entry, and a sheet that is imported with "?inline". */
export type ModuleType = Exclude<(typeof MODULE_TYPES)[number], "asset"> | "html" | "css/text";

export interface LoaderUse {
  /** The loader's own file, absolute. */
  readonly path: string;
  /** An object, or the text after the "?" of the loader's request. */
  readonly options: unknown;
  /** Where the config holds an options object, so that a request can name it: "./a.js??rules[0].use[1]". */
  readonly ident?: string;
}

/** From the options of a css-loader whose place Glasspack takes. */
export interface CssSettings {
  /** False leaves each `url()` as it is written. */
  readonly urls: boolean;
  /** False when the sheet is no CSS module, whatever its name. */
  readonly modules:
    | false
    | { readonly isGlobal: boolean; readonly localIdentName?: string; readonly convention: string };
}

/** What a request led to: all that is known of a module before it is read. Equal ids are one module. */
export interface ModuleTarget {
  /** "./src/a.js"; with loaders and a query, "./loaders/upper.js!./src/a.txt?raw". The same on any machine. */
  readonly id: string;
  readonly resolved: Exclude<Resolved, { kind: "failed" }>;
  readonly type: ModuleType;
  /** Listed post, inline, normal, pre. */
  readonly loaders: readonly LoaderUse[];
  /** False when its package.json or a rule promises that running it changes nothing outside it. */
  readonly sideEffects: boolean;
  /** From a rule's `generator.filename`. */
  readonly assetFilename?: string;
  readonly css?: CssSettings;
  /** For a script, the nearest tsconfig.json or jsconfig.json. */
  readonly tsconfig?: string;
}
