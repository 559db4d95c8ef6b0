import { isImportedExternal, isTypeScript, type Module, type ScriptModule } from "../../../model/module.ts";
import { WRAPPER_NAMES } from "../../../make/scan/scan.ts";
import type { Site, SiteOf, TopStatement } from "../../../model/script.ts";
import type { CodegenPlan, Rewrite } from "../../generate/codegen-module.ts";
import { rewriteValueModule } from "../../generate/value-module.ts";
import type { Binding } from "../../link/links.ts";
import { urlPathOf } from "../../render/filenames.ts";
import type { Sealing } from "../../sealing.ts";
import { writeBinding, writeHeader } from "./header.ts";
import { ModuleScope } from "./module-scope.ts";
import { idOf, writeComputedRequest, writeRequest, type Writing } from "./requests.ts";

const quote = JSON.stringify;
const COMMONJS_PARAMETERS = ["module", "exports", "require"];
export const WHY_REQUEST = { dynamic: "dynamic-import", require: "require", url: "url", hot: "hot" } as const;

export function planModule(module: Module, sealing: Sealing): CodegenPlan {
  const writing: Writing = { module, scope: new ModuleScope(module), sealing };
  const { key, rewrite } = "script" in module ? planScript(module, writing) : planValue(writing);
  const { scope } = writing;
  const parameters =
    module.format === "esm" || isImportedExternal(module)
      ? scope.parametersUpToLastUsed(WRAPPER_NAMES)
      : [...COMMONJS_PARAMETERS, ...scope.parametersUpToLastUsed(["runtime"])];
  return { key, rewrite, parameters, helpers: scope.helpers };
}

/** Shaking, numbered ids, `export *` and requests that load chunks or files all look further than the next module. */
export function dependsOnNeighboursOnly(module: Module, { options: { optimization } }: Sealing): boolean {
  if (optimization.usedExports || optimization.moduleIds !== "named" || module.format !== "esm") return false;
  const { stars, sites } = module.script;
  // What it passes on may be only a type, and so not there.
  if (isTypeScript(module) && module.records.some(({ kind }) => kind === "reexport")) return false;
  return (
    stars.length === 0 &&
    sites.every(({ kind }) => kind !== "request" && kind !== "computed-request" && kind !== "require-main")
  );
}

type TextPlan = Pick<CodegenPlan, "key" | "rewrite">;

/** Works out every text that depends on other modules. Putting them in place is left until it is known to be new. */
function planScript({ script, records }: ScriptModule, writing: Writing): TextPlan {
  const { module, sealing } = writing;
  const { locals, dropped } = sealing.usage.kept.get(module)!;
  const sites = dropped.length > 0 ? sitesOutside(script.sites, dropped) : script.sites;

  const bindings = new Map<string, string>();
  for (const [local, record] of script.imports) {
    if (records[record]!.whole || (locals !== "all" && !locals.has(local))) continue;
    bindings.set(local, writeBinding(sealing.links.lookUpRecord(module, record) as Binding, writing));
  }
  const declarations = new Map<"importMeta", string>();
  const others: Rewrite[] = dropped.map(({ removal }) => ({ ...removal, why: "unused" }));
  for (const site of sites) {
    const other =
      site.kind === "edit" || site.kind === "reference"
        ? undefined
        : rewriteSite(site, bindings, declarations, writing);
    if (other) others.push(other);
  }
  const meta = declarations.get("importMeta");
  const constants = meta
    ? [`const ${meta} = ${writing.scope.helper("importMeta")}(${quote(urlPathOf(module.origin.file))});`]
    : [];
  const header = script.format === "esm" ? writeHeader(script, constants, writing) : "";

  return {
    key: `${header}${[...bindings].join()}${others.map(({ start, text }) => start + text).join()}`,
    rewrite: () => {
      const rewrites: Rewrite[] = header
        ? [{ start: 0, end: 0, text: header, why: "header" }, ...others]
        : others;
      for (const site of sites) {
        if (site.kind === "edit") rewrites.push(site);
        else if (site.kind === "reference")
          rewrites.push(rewriteReference(site, bindings.get(site.local)!, script.imports.get(site.local)!));
      }
      return rewrites.sort((a, b) => a.start - b.start || a.end - b.end);
    },
  };
}

// `greet()` must not see the exports object as `this`, so the call becomes `(0, _greet.greet)()`.
export function rewriteReference(
  { start, end, use, prefix }: SiteOf<"reference">,
  binding: string,
  record: number,
): Rewrite {
  if (use === "call") return { start, end, text: `${prefix}(0, ${binding})`, why: "call", record };
  // Before a template, the minifier would take "0," away again.
  if (use === "tag") return { start, end, text: `${prefix}(${binding} ?? 0)`, why: "call", record };
  return { start, end, text: prefix + binding, why: "reference", record };
}

function rewriteSite(
  site: Exclude<Site, { kind: "edit" | "reference" }>,
  bindings: ReadonlyMap<string, string>,
  declarations: Map<"importMeta", string>,
  writing: Writing,
): Rewrite | undefined {
  const { module, scope, sealing } = writing;
  const { start, end } = site;
  switch (site.kind) {
    case "request": {
      const why = WHY_REQUEST[module.records[site.record]!.kind as keyof typeof WHY_REQUEST];
      return { start, end, text: writeRequest(site.record, writing), why, record: site.record };
    }
    case "computed-request":
      return {
        start,
        end,
        text: writeComputedRequest(site, writing),
        why: WHY_REQUEST[site.call],
        record: site.records[0],
      };
    case "member": {
      const record = (module as ScriptModule).script.imports.get(site.local);
      const member = sealing.usage.memberOf(module, site);
      if (member) return { start, end, text: writeBinding(member, writing), why: "reference", record };
      const object = bindings.get(site.local);
      return object === undefined ? undefined : { ...site.object, text: object, why: "reference", record };
    }
    case "global": {
      const mayBeAbsent = site.use === "typeof" || site.use === "write";
      const text = mayBeAbsent ? `globalThis.${site.name}` : `${scope.helper("readGlobal")}("${site.name}")`;
      return { start, end, text: site.prefix + text, why: "global" };
    }
    case "import-meta":
      if (!declarations.has("importMeta")) declarations.set("importMeta", scope.newVariable("_importMeta"));
      return { start, end, text: declarations.get("importMeta")!, why: "import-meta" };
    case "hot":
      return { start, end, text: `${scope.helper("hotOf")}(${idOf(module, sealing)})`, why: "hot" };
    case "require-main": {
      const isMain = module.format === "commonjs" && sealing.graph.entryModules().includes(module);
      return { start, end, text: isMain ? "module" : "undefined", why: "require" };
    }
  }
}

export function sitesOutside(sites: readonly Site[], dropped: readonly TopStatement[]): Site[] {
  let next = 0;
  return sites.filter(({ end }) => {
    while (next < dropped.length && dropped[next]!.end < end) next++;
    // An insertion between two statements belongs to the first.
    return next === dropped.length || end <= dropped[next]!.start;
  });
}

function planValue({ module, scope, sealing }: Writing): TextPlan {
  const { resolved } = module.target;
  const rewrites: Rewrite[] =
    isImportedExternal(module) && resolved.kind === "external"
      ? [
          {
            start: 0,
            end: 0,
            text: writeImportedExternal(resolved.name, { module, scope, sealing }),
            why: "value",
          },
        ]
      : rewriteValueModule(module, sealing.addresses.get(module), {
          urlOf: (file) => `${scope.helper("urlOf")}(${quote(file)})`,
          requireFromHost: (name) => `${scope.helper("requireFromHost")}(${quote(name)})`,
        });
  return { key: rewrites[0]!.text, rewrite: () => rewrites };
}

function writeImportedExternal(name: string, { module, scope, sealing }: Writing): string {
  return `yield;
const external = await ${scope.helper("importFile")}(${quote(name)});
${scope.helper("reexportAll")}(${idOf(module, sealing)}, external);
if ("default" in external) ${scope.parameter("defineExports")}({ default: () => external.default });
`;
}
