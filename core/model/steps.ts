// A step is one decision of the compiler, as plain data. Modules are named by id, and chunks by key.
// A `Range` points into a module's code (the text of its "parse" step); `at` points into the author's file.

import type { Diagnostic } from "../diagnostics/diagnostic.ts";
import type { Encoding } from "../files/decode.ts";
import type { Place, Range } from "../files/place.ts";
import type { GeneratedAsset } from "./asset.ts";
import type { ImportKind, RawImportRecord } from "./import-record.ts";
import type { EditKind } from "./minified.ts";
import type { ModuleType } from "./module-target.ts";
import type { ResolveAttempt } from "./resolution.ts";

export type Phase = "options" | "make" | "seal" | "emit";

export type ModuleFormat = "esm" | "commonjs" | "json" | "css" | "html" | "asset" | "external";

/** Code that is made from another kind of file: a CSS module's two halves, a sheet as a string, an element of a page. */
export type Derivation = "css-names" | "css-exports" | "css-text" | "page-part" | "worker";

/** Why a module was built again, or "reused" when the last build's work was kept. */
export type Freshness =
  | "new"
  | "reused"
  | "file-changed"
  | "dependency-changed"
  | "settings-changed"
  | "uncacheable";

/** What TypeScript and JSX have, and JavaScript has not. */
export type Construct =
  | "type"
  | "unused-import"
  | "re-export" // of an import that may be only a type
  | "enum"
  | "const-enum" // a use of a member
  | "namespace"
  | "alias" // import a = b.c
  | "commonjs" // an import or an export that means `require` or `exports`
  | "parameter-property"
  | "field" // that is assigned, and not defined
  | "accessor"
  | "decorator"
  | "jsx";

type OptionsSteps = {
  /** The config file was run. `values` is what it gave, made fit for JSON. */
  "load-config": { file: string; values: unknown };
  /** Both are made fit for JSON. `raw` holds the config's values too. */
  "normalise-options": { raw: unknown; normalised: unknown };
};

type MakeSteps = {
  /** A request was resolved. `module` is null for an entry; `records` are the indexes that share the request. */
  resolve: {
    module: string | null;
    request: string;
    records: readonly number[];
    attempts: readonly ResolveAttempt[];
    target: string | null;
  };
  /** A module seen for the first time joins the graph, the visited set and the queue. */
  "add-module": {
    module: string;
    file: string | null;
    type: ModuleType;
    importer: string | null;
    facts?: ModuleFacts;
  };
  /** A module already in the visited set is not queued again. */
  "skip-module": { module: string; importer: string | null };
  "add-entry": { name: string; module: string };
  /** One for each distinct request and kind of a module. */
  "add-edge": { module: string; target: string; request: string; importKind: ImportKind };
  dequeue: { module: string; freshness: Freshness };
  /** `encoding` is "binary" for a file that is not read as text. */
  read: { module: string; file: string; size: number; encoding: Encoding };
  /** Bytes are described, not copied. A pitch has no `before`, and no `after` unless it cut the chain short. */
  loader: {
    module: string;
    loader: string;
    stage: "pitch" | "normal";
    before: string | null;
    after: string | null;
  };
  /** Sums up the edits that make JavaScript of one kind of construct. `after` is given where it stays in one place. */
  translate: {
    module: string;
    what: Construct;
    count: number;
    examples: readonly { readonly before: string; readonly after?: string }[];
  };
  /** The edits are applied. `tsconfig` is the file whose settings they follow. Babel is for standard decorators. */
  transform: {
    module: string;
    by: readonly ("typescript" | "jsx" | Derivation)[];
    before: string;
    after: string;
    tsconfig?: string;
    usedBabel?: boolean;
  };
  parse: { module: string; format: ModuleFormat; code: string; exports: readonly string[]; awaits: boolean };
  "find-import": { module: string; index: number; record: RawImportRecord };
};

/** Why tree shaking kept something. `by` is the module that needs it. */
export type KeepReason =
  | { because: "entry" }
  | { because: "side-effect" }
  | { because: "imported"; by: string; name: string }
  | { because: "referenced"; name: string; from: number } // `from` is where the mentioning statement starts
  | { because: "completes"; name: string } // it sets a property of what `name` holds
  | { because: "member"; by: string; name: string } // it is read from a namespace by name
  | { because: "receiver"; by: string; name: string } // `namespace.name()` may use its `this`
  | { because: "namespace"; by: string }
  | { because: "key"; by: string }
  | { because: "library" }
  | { because: "required"; by: string }
  | { because: "named"; by: string } // by a URL, an `@import` or a page
  | { because: "evaluated"; by: string }
  | { because: "order" }
  | { because: "eval" };

export type RewriteReason =
  | "import" // an import or re-export statement goes, because the header does its work
  | "export" // the `export` keyword or list goes
  | "default-export" // a default export gets a variable
  | "reference" // a use of an import reads the exporter's live binding
  | "call" // the same, where the call must not get a `this`
  | "dynamic-import"
  | "require"
  | "import-meta"
  | "url"
  | "worker"
  | "context" // `require.context`, `import.meta.glob` or `require.resolve` becomes what the build found
  | "amd"
  | "public-path"
  | "hot"
  | "define"
  | "dead-branch"
  | "hashbang"
  | "map-comment" // a file's own sourceMappingURL would be taken for the bundle's
  | "global" // `module` or `require` in an ES module must not find the ones that Node gives the bundle
  | "value" // JSON, an asset or an external becomes the value of `module.exports`
  | "commonjs" // any other change by which Babel makes CommonJS of an ES module, in the styles that use it
  | "rename" // a variable has another name in its shared scope
  | "keep-name" // a function keeps the `.name` that it took from its variable
  | "semicolon" // a hoisted module's last statement must not run on into the next module
  | "live-export" // an assignment also refreshes the copy that the file exports
  | "unused" // dropped by tree shaking
  | "header"; // the lines that link a module, put before its code

/** Why a module cannot share its importers' scope. */
export type WrapReason =
  | "commonjs"
  | "whole-value" // JSON, an asset or an external whose namespace is wanted
  | "eval"
  | "assigns-import"
  | "using"
  | "catch-var"
  | "run-time-exports" // `export *` from CommonJS
  | "awaits"
  | "waits" // for an import that awaits
  | "cycle" // with a module that cannot be hoisted
  | "cycle-doors" // a cycle that can be entered at several of its modules
  | "lazy"
  | "required"
  | "entry" // that the runtime must start
  | "importer" // an importer is wrapped alone
  | "shared" // by importers in different scopes
  | "chunk";

export type ChunkKind = "entry" | "async" | "shared" | "runtime" | "worker";

type SealSteps = {
  /** An imported name was followed to its binding. `path` runs from the requested module to the declaring one. */
  link: {
    module: string;
    record: number;
    name: string;
    outcome: "binding" | "namespace" | "run-time" | "type" | "missing" | "ambiguous";
    path: readonly string[];
    /** Where the binding is declared. */
    declaration: Place | null;
  };
  /** With a null range, a whole module; otherwise a top-level statement that declares `names`, or those keys of JSON. */
  keep: { module: string; range: Range | null; names: readonly string[]; reason: KeepReason };
  drop: {
    module: string;
    range: Range | null;
    names: readonly string[];
    because: "unused" | "unused-key" | "no-side-effects" | "side-effects-flag" | "unreachable";
  };
  /** `module` is the target of the `import()` that starts an async chunk, or a worker's script; `group` is a shared chunk's cache group. */
  "add-chunk": { chunk: string; chunkKind: ChunkKind; module?: string; group?: string };
  /** "lazy": `chunk` loads `target` on demand, for an `import()` or a worker in `module`. "needs": they load together. */
  "link-chunks": { chunk: string; target: string; how: "lazy" | "needs"; module?: string };
  /** `importer` is the module that pulled it in, or null for the chunk's root. `size` is of its code, in bytes. */
  "place-module": { module: string; chunk: string; importer: string | null; size: number };
  /** Every way to `chunk` has loaded the module already. */
  "skip-loaded": { module: string; chunk: string };
  /** `splitChunks` moved a module out of the `from` chunks. */
  "move-module": { module: string; from: readonly string[]; chunk: string; group: string };
  /** Modules that a cache group matched stay where they are, as together they are under its `minSize`. */
  "skip-split": { group: string; chunks: readonly string[]; size: number; minSize: number };
  /** An async chunk that ended up with no module is not emitted. Its links go with it. */
  "remove-chunk": { chunk: string };
  /** Pairs of module id or chunk key, and the id that the bundle uses. */
  "assign-ids": {
    modules: readonly (readonly [string, string | number])[];
    chunks: readonly (readonly [string, string | number])[];
  };
  /** `by` names the other modules that are the cause. It may still be the `root` of a scope inside its wrapper. */
  "keep-wrapped": { module: string; because: WrapReason; by: readonly string[] };
  /** It takes its place, from 1, in the scope that ends with `root`. `wrapped`: that scope is inside the root's wrapper. */
  hoist: {
    module: string;
    root: string;
    wrapped: boolean;
    position: number;
    of: number;
    importer: string | null;
  };
  /** A top-level variable cannot keep its name. `by` is the module in its way, or null for generated code. */
  rename: {
    module: string;
    name: string;
    to: string;
    because: "taken" | "global" | "hidden";
    by: string | null;
  };
  /**
   * `range` of the module's code is replaced with `text`; `record` is the import record behind it. A module's
   * rewrites never overlap, and come in source order. Applied to its code, they give the text of its "generate" step.
   */
  rewrite: { module: string; range: Range; text: string; why: RewriteReason; record?: number };
  /** `reused`: the last build's text was kept. */
  generate: { module: string; code: string; reused: boolean };
  /** `neededBy` lists module ids, and `neededByHelpers` other helpers. With neither, every bundle has it. */
  "add-helper": {
    chunk: string;
    helper: string;
    summary: string;
    code: string;
    neededBy: readonly string[];
    neededByHelpers: readonly string[];
  };
  /** A new asset: a chunk's script or styles, a module's file, a map, the page, or one that `by` emitted. */
  render: {
    asset: GeneratedAsset;
    what: "script" | "styles" | "file" | "copy" | "map" | "html" | "emitted";
    by?: string;
  };
  /**
   * Sums up one kind of edit that the minifier made in a module, or with null in the rest of the file. For "space",
   * which comes last, `count` is how long the text was, and `result` what it has become.
   */
  minify: {
    filename: string;
    module: string | null;
    what: EditKind | "space";
    count: number;
    examples: readonly { readonly before: string; readonly after?: string }[];
    result?: { readonly length: number; readonly sample: string };
  };
  /** `asset` replaces the one named `filename`; its own name differs after a rename. */
  "update-asset": {
    filename: string;
    asset: GeneratedAsset;
    what: "downlevel" | "minify" | "map-comment" | "hash" | "plugin";
    by?: string;
  };
  "delete-asset": { filename: string; by: string };
};

type EmitSteps = {
  /** `unchanged`: the file already held these bytes from the last build. */
  write: { filename: string; path: string; size: number; unchanged: boolean };
  /** `output.clean` removed a file that this build did not emit. */
  remove: { filename: string };
};

type AnyPhaseSteps = {
  /** A plugin's tap ran. `changes` says in a few words each what it changed. */
  tap: { plugin: string; hook: string; changes: readonly string[]; module?: string };
  diagnostic: { diagnostic: Diagnostic };
};

/** What another bundler tells of a module. It leaves out what it does not report. */
export interface ModuleFacts {
  readonly external?: true;
  /** Of its source, in bytes. */
  readonly size?: number;
  readonly exports?: readonly string[];
  readonly removedExports?: readonly string[];
}

/** The core never takes this step. With diagnostics, it makes up the trace of a bundler that the page only watches. */
type WatchedSteps = {
  /** A call of one of its hooks, or with null its closing report. `shows` is what joins the panels here. */
  hook: {
    hook: string | null;
    module?: string;
    request?: string;
    chunk?: string;
    filename?: string;
    shows: readonly Step[];
  };
};

type StepData = OptionsSteps & MakeSteps & SealSteps & EmitSteps & AnyPhaseSteps & WatchedSteps;

export type StepKind = keyof StepData;

/** A step as the code that takes it reports it. */
export type StepReport = {
  [Kind in StepKind]: Readonly<{ kind: Kind; at?: Place } & StepData[Kind]>;
}[StepKind];

export type Step = StepReport & { readonly phase: Phase };

export type StepOf<Kind extends StepKind> = Extract<Step, { kind: Kind }>;

/** Code reports with `record?.({ ... })`, so a build without a trace does not even make the object. */
export type RecordStep = ((step: StepReport) => void) | undefined;
