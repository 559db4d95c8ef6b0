// Which function takes each step, so that the page can open it. A test holds this against the source.

import type { ProbeEvent } from "./probe.ts";
import { runtimeStyleOf, usesBabel } from "./runtime-styles.ts";
import type { BuildState } from "./state.ts";
import type { RewriteReason, Step, StepKind } from "../model/steps.ts";

export interface Origin {
  /** From the root of the repository. */
  readonly file: string;
  readonly name: string;
}

/** Something that a bundle's runtime did, or a line that it printed. */
interface RunAction {
  readonly kind: "run";
  readonly event: ProbeEvent | "log";
  readonly module?: string;
}

/** By kind of step. A key such as "rewrite call" is for a variety that is taken elsewhere than the rest. */
export const ORIGINS: Readonly<Record<Exclude<StepKind, "hook"> | "run", string> & Record<string, string>> = {
  "load-config": "config/load-config.ts loadConfig",
  "normalise-options": "options/normalise-options.ts normaliseOptions",

  resolve: "resolve/resolver.ts resolveRequest",
  "add-module": "make/make.ts addModule",
  "skip-module": "make/make.ts addModule",
  "add-entry": "make/make.ts addEntries",
  "add-edge": "make/make.ts followRequests",
  dequeue: "make/make.ts takeFromQueue",
  read: "make/load-source.ts readSource",
  loader: "make/loaders/run-loaders.ts applyLoaders",
  "loader pitch": "make/loaders/run-loaders.ts pitchLoaders",
  translate: "languages/translator.ts visit",
  "translate type": "languages/erase-types.ts eraseSignature",
  "translate unused-import": "languages/imports.ts #dropUnused",
  "translate re-export": "languages/imports.ts #dropUnused",
  "translate enum": "languages/enums.ts translateEnum",
  "translate const-enum": "languages/enums.ts inlineConstEnum",
  "translate namespace": "languages/namespaces.ts translateNamespace",
  "translate alias": "languages/imports.ts #translateAlias",
  "translate commonjs": "languages/to-commonjs.ts require",
  "translate parameter-property": "languages/classes.ts translateClass",
  "translate field": "languages/classes.ts #rewriteField",
  "translate accessor": "languages/classes.ts #rewriteField",
  "translate decorator": "languages/decorators.ts finish",
  "translate jsx": "languages/jsx.ts translate",
  transform: "languages/translate.ts translate",
  "transform derived": "make/derive.ts derive",
  parse: "make/build-module.ts parseContent",
  "find-import": "make/scan/module-syntax.ts scanRequest",
  "find-import dynamic": "make/scan/request-calls.ts scanFixedCall",
  "find-import require": "make/scan/request-calls.ts scanFixedCall",
  "find-import url": "make/requests/urls.ts scanUrl",
  "find-import worker": "make/requests/urls.ts scanUrl",
  "find-import matched": "make/requests/computed.ts addMatches",
  "find-import hot": "make/scan/request-calls.ts scanHotRequests",
  "find-import html": "make/page/scan-page.ts #add",
  "find-import css": "make/scan/stylesheet.ts scanStylesheet",

  link: "seal/link/link-exports.ts linkExports",
  keep: "seal/shake/marker.ts #keepModule",
  "keep statement": "seal/shake/marker.ts #keepStatement",
  drop: "seal/shake/shake.ts shake",
  "drop statement": "seal/shake/shake.ts recordDrops",
  "keep key": "seal/shake/json-keys.ts dropKeys",
  "drop key": "seal/shake/shake.ts recordDrops",
  "add-chunk": "seal/chunk/build-chunk-graph.ts buildChunkGraph",
  "add-chunk shared": "seal/chunk/split-chunks.ts splitOff",
  "add-chunk worker": "seal/chunk/build-chunk-graph.ts addWorker",
  "add-chunk runtime": "seal/chunk/build-chunk-graph.ts addRuntimeChunks",
  "link-chunks": "seal/chunk/build-chunk-graph.ts linkChunks",
  "link-chunks shared": "seal/chunk/split-chunks.ts splitOff",
  "link-chunks runtime": "seal/chunk/build-chunk-graph.ts addRuntimeChunks",
  "link-chunks emptied": "seal/chunk/split-chunks.ts removeEmptyChunks",
  "place-module": "seal/chunk/build-chunk-graph.ts placeModules",
  "skip-loaded": "seal/chunk/build-chunk-graph.ts placeModules",
  "move-module": "seal/chunk/split-chunks.ts splitOff",
  "skip-split": "seal/chunk/split-chunks.ts splitOff",
  "remove-chunk": "seal/chunk/split-chunks.ts removeEmptyChunks",
  "assign-ids": "seal/chunk/assign-ids.ts assignIds",
  "keep-wrapped": "seal/hoist/assign-scopes.ts decide",
  hoist: "seal/hoist/order-scope.ts orderScope",
  rename: "seal/hoist/name-variables.ts nameVariables",
  "rewrite hoisted": "seal/hoist/plan-hoisted.ts rewriteUse",
  "rewrite rename": "seal/hoist/plan-hoisted.ts renameVariables",
  "rewrite keep-name": "seal/generate/replace-name.ts keepTitle",
  "rewrite semicolon": "seal/hoist/plan-hoisted.ts planScript",
  "rewrite live-export": "seal/formats/live-exports.ts watchWrites",
  rewrite: "seal/styles/esm/plan-module.ts rewriteSite",
  "rewrite header": "seal/styles/esm/header.ts writeHeader",
  "rewrite import": "make/scan/module-syntax.ts scanRequest",
  "rewrite export": "make/scan/module-syntax.ts scanNamedExport",
  "rewrite default-export": "make/scan/module-syntax.ts scanDefaultExport",
  "rewrite reference": "seal/styles/esm/plan-module.ts rewriteReference",
  "rewrite call": "seal/styles/esm/plan-module.ts rewriteReference",
  "rewrite define": "make/scan/scanner.ts #replaceDefined",
  "rewrite dead-branch": "make/scan/scanner.ts #branch",
  "rewrite hashbang": "make/scan/scan.ts scanScript",
  "rewrite map-comment": "make/scan/scan.ts scanScript",
  "rewrite unused": "seal/styles/esm/plan-module.ts planScript",
  "rewrite value": "seal/generate/value-module.ts rewriteValueModule",
  "rewrite babel": "seal/styles/babel/to-commonjs.ts toCommonJs",
  "rewrite babel plain": "seal/styles/sites.ts rewritePlainSite",
  "rewrite webpack4": "seal/styles/webpack4/plan-module.ts rewriteSite",
  "rewrite webpack4 header": "seal/styles/webpack4/header.ts writeHeader",
  "rewrite webpack4 reference": "seal/styles/webpack4/plan-module.ts rewriteReference",
  "rewrite webpack4 unused": "seal/styles/webpack4/plan-module.ts rewriteScript",
  "rewrite css": "seal/generate/stylesheet.ts planStylesheet",
  generate: "seal/generate/generate-modules.ts generateModule",
  "add-helper": "seal/styles/runtime-source.ts writeRuntime",
  render: "seal/render/render-chunks.ts renderChunks",
  "render file": "seal/render/render-files.ts renderFiles",
  "render copy": "seal/render/copy-files.ts copyFile",
  "render html": "seal/render/render-html.ts renderHtml",
  "render map": "seal/optimise/source-maps.ts addSourceMaps",
  "render emitted": "seal/assets.ts add",
  minify: "syntax/minify/output.ts add",
  "minify dead-code": "syntax/minify/simplify-statements.ts #if",
  "minify statements": "syntax/minify/statement-list.ts add",
  "minify spelling": "syntax/minify/simplify-expressions.ts #simplify",
  "minify names": "syntax/minify/short-names.ts chooseNames",
  "update-asset": "seal/optimise/rewrite-assets.ts rewriteAssets",
  "update-asset map-comment": "seal/optimise/source-maps.ts addSourceMaps",
  "update-asset hash": "seal/optimise/rehash.ts rehash",
  "update-asset plugin": "seal/assets.ts update",
  "delete-asset": "seal/assets.ts delete",

  write: "emit/emit.ts writeAsset",
  remove: "emit/emit.ts clean",

  tap: "plugins/tap-runner.ts run",
  diagnostic: "diagnostics/diagnostic.ts diagnose",
  "diagnostic SYNTAX_ERROR": "make/build-module.ts buildModule",
  "diagnostic MODULE_NOT_FOUND": "resolve/explain-failure.ts explainFailure",
  "diagnostic MISSING_EXPORT": "seal/link/link-exports.ts linkExports",
  "diagnostic AMBIGUOUS_EXPORT": "seal/link/link-exports.ts linkExports",
  "diagnostic STYLE_NO_CACHE": "seal/styles/babel/limits.ts checkSecondRuns",
  "diagnostic STYLE_CYCLE": "seal/styles/babel/limits.ts checkCycles",
  "diagnostic STYLE_REQUEST_COLLISION": "seal/styles/babel/limits.ts checkCollisions",
  "diagnostic STYLE_TOP_LEVEL_AWAIT": "seal/styles/classic/limits.ts checkAwaits",
  "diagnostic STYLE_LOOSE_NAMESPACE": "seal/styles/classic/limits.ts checkNamespaces",

  run: "runtime/esm/evaluate-catching.js evaluate",
  "run hoisted": "seal/hoist/order-scope.ts orderScope",
  "run async": "runtime/esm/evaluate-async.js visit",
  "run async body": "runtime/esm/evaluate-async.js run",
  "run commonjs": "runtime/esm/require-common-js.js requireCommonJs",
  "run chunk": "runtime/esm/load-chunks.js loadChunk",
  "run eval-graph": "runtime/eval-graph/require.js require",
  "run id-map": "runtime/id-map/require.js require",
  "run request-table": "runtime/request-table/require.js require",
  "run webpack4": "runtime/webpack4/webpack-require.js __webpack_require__",
  "run webpack4 chunk": "runtime/webpack4/e.js requireEnsure",
};

/** `built` is the state of the finished build. */
export function originOf(step: Exclude<Step, { kind: "hook" }> | RunAction, built: BuildState): Origin {
  const origin = ORIGINS[`${step.kind} ${varietyOf(step, built)}`] ?? ORIGINS[step.kind];
  const [file, name] = origin.split(" ") as [string, string];
  return { file: `core/${file}`, name };
}

function varietyOf(step: Step | RunAction, built: BuildState): string {
  switch (step.kind) {
    case "transform":
      return /^(?:css|page)-/.test(step.by[0]!) ? "derived" : "";
    case "loader":
      return step.stage;
    case "find-import":
    case "rewrite":
      if (built.modules.get(step.module)?.type === "css") return "css";
      if (built.modules.get(step.module)?.type === "html") return "html";
      if (
        step.kind === "rewrite" &&
        /^(?:reference|call)$/.test(step.why) &&
        built.modules.get(step.module)?.hoisted
      )
        return "hoisted";
      if (step.kind === "rewrite") return rewriteVarietyOf(step.why, runtimeStyleOf(built));
      return step.record.pattern === undefined ? step.record.kind : "matched";
    case "keep":
    case "drop":
      return !step.range ? "" : built.modules.get(step.module)?.type === "json" ? "key" : "statement";
    case "add-chunk":
      return step.chunkKind;
    case "link-chunks":
      if (step.how === "lazy") return step.module === undefined ? "emptied" : "";
      return built.chunks.get(step.target)?.kind ?? "";
    case "translate":
    case "render":
    case "minify":
    case "update-asset":
      return step.what;
    case "diagnostic":
      return step.diagnostic.code;
    case "run":
      return runVarietyOf(step, built);
    default:
      return "";
  }
}

function rewriteVarietyOf(why: RewriteReason, style: string): string {
  const isSameInAll = ["define", "dead-branch", "hashbang", "map-comment", "value"].includes(why);
  if (style === "esm" || isSameInAll) return why;
  if (usesBabel(style))
    return ["global", "require", "import-meta", "url", "hot", "unused"].includes(why)
      ? "babel plain"
      : "babel";
  if (why === "import" || why === "export" || why === "default-export") return why;
  if (why === "reference" || why === "call") return "webpack4 reference";
  return why === "header" || why === "unused" ? `webpack4 ${why}` : "webpack4";
}

function runVarietyOf({ event, module }: RunAction, built: BuildState): string {
  const style = runtimeStyleOf(built);
  if (event.includes("chunk")) return style === "webpack4" ? "webpack4 chunk" : "chunk";
  if (style !== "esm") return style;
  if (built.modules.get(module ?? "")?.hoisted) return "hoisted";
  if ((built.modules.get(module ?? "")?.parsed?.format ?? "esm") !== "esm") return "commonjs";
  if (![...built.modules.values()].some(({ parsed }) => parsed?.awaits)) return "";
  return ["ask", "hit", "cycle", "start"].includes(event) ? "async" : "async body";
}
