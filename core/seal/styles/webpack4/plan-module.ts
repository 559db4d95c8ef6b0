import { runsAsEsm, type Module } from "../../../model/module.ts";
import type { Site, SiteOf } from "../../../model/script.ts";
import { inSourceOrder, type CodegenPlan, type Rewrite } from "../../generate/codegen-module.ts";
import { rewriteValueModule } from "../../generate/value-module.ts";
import type { Binding } from "../../link/links.ts";
import type { Sealing } from "../../sealing.ts";
import { surveyOf } from "../classic/survey.ts";
import { writePieces } from "../esm/requests.ts";
import { rewritePlainSite, rewriteRequestSite, setsPublicPath, sitesOutside } from "../sites.ts";
import { writeBinding, writeHeader } from "./header.ts";
import { writeRequest, type Writing } from "./requests.ts";
import { WebpackScope } from "./webpack-scope.ts";

const quote = JSON.stringify;

export function planModule(module: Module, sealing: Sealing): CodegenPlan {
  const scope = new WebpackScope(module);
  const rewrites =
    "script" in module
      ? rewriteScript({ module, scope, sealing })
      : rewriteValueModule(module, sealing, {
          urlOf: (file) => `${scope.helper("p")} + ${quote(file)}`,
          requireFromHost: (name) => `${scope.helper("requireFromHost")}(${quote(name)})`,
        });
  // An ES module never uses its first parameter, but may want the name for itself.
  const wantsName = module.format === "esm" && surveyOf(module).topLevelNames.has("module");
  return {
    key: `webpack4 ${rewrites.map(({ start, end, text }) => `${start}-${end}${text}`).join()}`,
    rewrite: () => rewrites,
    parameters: [
      wantsName ? scope.newVariable("__webpack_module__") : "module",
      module.format === "esm" ? scope.exports : "exports",
      scope.require,
    ],
    helpers: scope.helpers,
  };
}

function rewriteScript(writing: Writing): Rewrite[] {
  const { module, scope, sealing } = writing;
  const { dropped, imports } = sealing.usage.kept.get(module)!;
  const { topLevelThis, readsRequire } = surveyOf(module);
  const isEsm = module.format === "esm";
  // Variables are numbered in the order of the imports, whatever the order of their uses.
  for (const target of imports) if (target.format !== "css") scope.variableOf(target);

  // Every module is called with its exports as `this`, which an ES module must not see.
  const thisSites = (isEsm ? topLevelThis : []).map((range): Site => ({
    ...range,
    kind: "edit",
    text: "undefined",
    why: "global",
  }));
  const sites = [...module.script.sites, ...thisSites].sort(inSourceOrder);
  const rewrites: Rewrite[] = [
    ...dropped.map(({ removal }) => ({ ...removal, why: "unused" as const })),
    ...sitesOutside(sites, dropped).flatMap((site) => rewriteSite(site, writing) ?? []),
  ];

  if (isEsm) rewrites.unshift({ start: 0, end: 0, text: writeHeader(writing), why: "header" });
  else if (readsRequire) {
    // For `typeof require` and the like. It is hoisted, so it can stand last and leave "use strict" first.
    const end = module.origin.code.length;
    rewrites.push({
      start: end,
      end,
      text: `\nfunction require(id) { return ${scope.require}(id); }\n`,
      why: "require",
    });
  }
  return rewrites.sort(inSourceOrder);
}

function rewriteSite(site: Site, writing: Writing): Rewrite | undefined {
  const { module, sealing } = writing;
  switch (site.kind) {
    case "edit":
      return site;
    case "reference":
      return rewriteReference(site, writing);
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
      return {
        start: site.start,
        end: site.end,
        text: site.prefix + writing.scope.helper("p"),
        why: "public-path",
      };
    case "member": {
      const record = module.script.imports.get(site.local)!;
      const member = sealing.usage.memberOf(module, site);
      if (member)
        return {
          start: site.start,
          end: member.end,
          text: writeBinding(member.binding, writing),
          why: "reference",
          record,
        };
      if (module.records[record]!.whole) return undefined;
      return rewriteReference(
        { ...site.object, kind: "reference", local: site.local, use: "read", prefix: "" },
        writing,
      );
    }
    default:
      return rewritePlainSite(site, module, sealing);
  }
}

function rewriteReference(
  { start, end, local, use, prefix }: SiteOf<"reference">,
  writing: Writing,
): Rewrite {
  const { module, scope, sealing } = writing;
  const record = module.script.imports.get(local)!;
  if (module.records[record]!.whole) return { start, end, text: prefix + local, why: "reference", record };
  const binding = sealing.links.lookUpRecord(module, record) as Binding;
  const value = writeBinding(binding, writing);

  if (use === "call" || use === "tag") {
    // `Object(f)` is f itself, but no longer a property, so the call does not get the exports as `this`.
    // It makes an object of undefined, which `f?.()` would then try to call.
    const isOptional = /^[\s)]*\?\./.test(module.origin.code.slice(end, end + 80));
    const callee = isOptional ? `(0, ${value})` : `${scope.builtIn("Object")}(${value})`;
    return { start, end, text: prefix + callee, why: "call", record };
  }
  // Assigning to an import must throw. A getter sees to that, but CommonJS has none.
  const needsGuard = use === "write" && !runsAsEsm(sealing.usage.sourceOf(binding).module);
  const text = needsGuard ? `${scope.builtIn("Object")}.freeze({ value: ${value} }).value` : value;
  return { start, end, text: prefix + text, why: "reference", record };
}
