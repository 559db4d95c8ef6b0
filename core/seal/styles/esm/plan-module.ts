import {
  isImportedExternal,
  isStaticExternal,
  scriptOf,
  type Module,
  type ScriptModule,
} from "../../../model/module.ts";
import { WRAPPER_NAMES } from "../../../make/scan/scan.ts";
import type { Resolved } from "../../../model/resolution.ts";
import type { Site, SiteOf } from "../../../model/script.ts";
import { changingExportsOf, watchWrites } from "../../formats/live-exports.ts";
import {
  inSourceOrder,
  type CodegenPlan,
  type Rewrite,
  type TextPlan,
} from "../../generate/codegen-module.ts";
import { replaceName } from "../../generate/replace-name.ts";
import { externalVariableOf, rewriteValueModule } from "../../generate/value-module.ts";
import type { Binding } from "../../link/links.ts";
import { urlPathOf } from "../../render/filenames.ts";
import type { Sealing } from "../../sealing.ts";
import { isKept, type Usage } from "../../shake/usage.ts";
import { rewritePlainSite, rewriteRequestSite, setsPublicPath, sitesOutside } from "../sites.ts";
import { writeBinding, writeHeader } from "./header.ts";
import { ModuleScope } from "./module-scope.ts";
import { idOf, writePieces, writeRequest, type Writing } from "./requests.ts";

const quote = JSON.stringify;
const COMMONJS_PARAMETERS = ["module", "exports", "require"];

export function planModule(module: Module, sealing: Sealing): CodegenPlan {
  const writing: Writing = { module, scope: new ModuleScope(scriptOf(module)?.takenNames), sealing };
  const { key, rewrite } = "script" in module ? planScript(module, writing) : planValue(writing);
  const { scope } = writing;
  const parameters =
    module.format === "esm" || isImportedExternal(module)
      ? scope.parametersUpToLastUsed(WRAPPER_NAMES)
      : [...COMMONJS_PARAMETERS, ...scope.parametersUpToLastUsed(["runtime"])];
  return { key, rewrite, parameters, helpers: scope.helpers };
}

/** Works out every text that depends on other modules. Putting them in place is left until it is known to be new. */
function planScript({ script, records }: ScriptModule, writing: Writing): TextPlan {
  const { module, scope, sealing } = writing;
  const { locals, dropped } = sealing.usage.kept.get(module)!;
  const sites = sitesOutside(script.sites, dropped);

  const bindings = new Map<string, string>();
  for (const [local, record] of script.imports) {
    if (records[record]!.whole || !isKept(locals, local)) continue;
    bindings.set(local, writeBinding(sealing.links.lookUpRecord(module, record) as Binding, writing));
  }
  const others: Rewrite[] = dropped.map(({ removal }) => ({ ...removal, why: "unused" }));
  for (const site of sites) {
    if (site.kind === "edit" || site.kind === "reference") continue;
    const other = rewriteSite(site, bindings, writing);
    if (other) others.push(other);
  }
  for (const local of changingExportsOf(sealing).get(module) ?? []) {
    for (const site of sitesOutside(script.names!.top.get(local)!, dropped))
      if (site.role === "write")
        others.push({ ...replaceName(site, local, watchWrites(local, local, writing)!), why: "live-export" });
  }
  const constants = scope.importMeta ? [`const ${scope.importMeta} = ${writeImportMeta(writing)};`] : [];
  const header = script.format === "esm" ? writeHeader(script, constants, writing) : "";

  return {
    key: `${header}${[...bindings].join()}${others.map(({ start, end, text }) => `${start}-${end}${text}`).join()}`,
    rewrite: () => {
      const rewrites: Rewrite[] = header
        ? [{ start: 0, end: 0, text: header, why: "header" }, ...others]
        : others;
      for (const site of sites) {
        if (site.kind === "edit") rewrites.push(site);
        else if (site.kind === "reference")
          rewrites.push(
            rewriteReference(site, bindings.get(site.local) ?? site.local, script.imports.get(site.local)!),
          );
      }
      return rewrites.sort(inSourceOrder);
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

export function rewriteSite(
  site: Site,
  bindings: ReadonlyMap<string, string>,
  writing: Writing,
): Rewrite | undefined {
  const { module, scope, sealing } = writing;
  const { start, end } = site;
  switch (site.kind) {
    case "request":
      return rewriteRequestSite(site, module, writeRequest(site.record, writing));
    case "composed":
      return rewriteRequestSite(
        site,
        module,
        writePieces(site.pieces, writing, (record) => writeRequest(record, writing)),
      );
    case "public-path":
      if (!setsPublicPath(sealing)) return rewritePlainSite(site, module, sealing);
      return { start, end, text: `${site.prefix}${scope.helper("publicPath")}().value`, why: "public-path" };
    case "member": {
      const record = (module as ScriptModule).script.imports.get(site.local);
      const member = sealing.usage.memberOf(module, site);
      if (member)
        return {
          start,
          end: member.end,
          text: writeBinding(member.binding, writing),
          why: "reference",
          record,
        };
      const object = bindings.get(site.local);
      return object === undefined ? undefined : { ...site.object, text: object, why: "reference", record };
    }
    case "import-meta":
      if (keepsImportMeta(sealing)) return undefined;
      scope.importMeta ??= scope.newVariable("_importMeta");
      return { start, end, text: scope.importMeta, why: "import-meta" };
    case "hot":
      return { start, end, text: `${scope.helper("hotOf")}(${idOf(module, sealing)})`, why: "hot" };
    default:
      return rewritePlainSite(site, module, sealing, () => scope.helper("readGlobal"));
  }
}

/** Each module has an `import.meta` of its own. In an emitted ES module that is a copy of the file's. */
export function writeImportMeta({ module, scope, sealing }: Writing): string {
  if (sealing.options.output.module) return "{ __proto__: null, ...import.meta }";
  return `${scope.helper("importMeta")}(${quote(urlPathOf(module.origin.file))})`;
}

const importMetaUsers = new WeakMap<Usage, number>();

/** With only one module that asks for it, nobody can tell that it is the file's own. */
export function keepsImportMeta({ options, usage }: Sealing): boolean {
  if (!options.output.module) return false;
  if (!importMetaUsers.has(usage)) {
    const users = [...usage.kept.keys()].filter((module) =>
      scriptOf(module)?.sites.some(({ kind }) => kind === "import-meta"),
    );
    importMetaUsers.set(usage, users.length);
  }
  return importMetaUsers.get(usage) === 1;
}

export function planValue(writing: Writing, place?: string): TextPlan {
  const { module, scope, sealing } = writing;
  const { resolved } = module.target;
  if (isImportedExternal(module) && resolved.kind === "external")
    return planImportedExternal(resolved, writing);
  const rewrites = rewriteValueModule(
    module,
    sealing,
    {
      urlOf: (file) => `${scope.helper("urlOf")}(${quote(file)})`,
      requireFromHost: (name) => `${scope.helper("requireFromHost")}(${quote(name)})`,
    },
    place,
  );
  return {
    key: rewrites.map(({ start, end, text }) => `${start}-${end}${text}`).join(),
    rewrite: () => rewrites,
  };
}

function planImportedExternal(
  { type, name, members = "" }: Resolved & { kind: "external" },
  { module, scope, sealing }: Writing,
): TextPlan {
  let value = isStaticExternal(module)
    ? externalVariableOf(module)
    : `await ${type === "promise" ? `(${name})` : `${scope.helper("importFile")}(${quote(name)})`}`;
  // Anything but a namespace is seen as CommonJS would be.
  if (type === "promise" || members) value = `${scope.helper("asNamespace")}((${value})${members})`;
  const variable = name.includes("external") ? scope.newVariable("_value") : "external";
  const text = `yield;
const ${variable} = ${value};
${scope.helper("reexportAll")}(${idOf(module, sealing)}, ${variable});
if ("default" in ${variable}) ${scope.parameter("defineExports")}({ default: () => ${variable}.default });
`;
  return { key: text, rewrite: () => [{ start: 0, end: 0, text, why: "value" }] };
}
