// What replaces each range of a hoisted module. Compare styles/esm/plan-module.ts: there is no header, and an import
// is a plain name.

import type { Range } from "../../files/place.ts";
import type { Module, ScriptModule } from "../../model/module.ts";
import { isHiddenAt } from "../../model/names.ts";
import type { SiteOf } from "../../model/script.ts";
import type { CompilerOptions } from "../../options/compiler-options.ts";
import { keyOf } from "../../syntax/identifiers.ts";
import { watchWrites } from "../formats/live-exports.ts";
import { inSourceOrder, type CodegenPlan, type Rewrite, type TextPlan } from "../generate/codegen-module.ts";
import { keepTitle, needsSemicolon, replaceName } from "../generate/replace-name.ts";
import type { Sealing } from "../sealing.ts";
import { isKept } from "../shake/usage.ts";
import { ModuleScope } from "../styles/esm/module-scope.ts";
import {
  keepsImportMeta,
  planValue,
  rewriteReference,
  rewriteSite,
  writeImportMeta,
} from "../styles/esm/plan-module.ts";
import type { Writing } from "../styles/esm/requests.ts";
import { sitesOutside } from "../styles/sites.ts";
import { defaultVariableOf, findCopiedDefault, followBinding, followRecord } from "./follow-import.ts";
import type { Glue } from "./glue.ts";
import type { Variables } from "./name-variables.ts";

export function planHoisted(module: Module, variables: Variables, glue: Glue, sealing: Sealing): CodegenPlan {
  const scope = new ModuleScope(variables.taken);
  const writing = { module, scope, sealing };
  const { key, rewrite } =
    "script" in module
      ? planScript(module, variables.names.get(module)!, glue, writing)
      : planValue(writing, `var ${glue.names.variableOf(module)}`);
  if (scope.helpers.size > 0) glue.names.parameter("runtime");
  return { key: `hoisted ${key}`, rewrite, parameters: [], helpers: scope.helpers };
}

/** The minifier is free to change `.name`, so repairs would only cost bytes. */
function keepsNames({ optimization }: CompilerOptions): boolean {
  return !optimization.minimize || optimization.keepNames;
}

function planScript(
  module: ScriptModule,
  names: ReadonlyMap<string, string>,
  glue: Glue,
  writing: Writing,
): TextPlan {
  const { script } = module;
  const { scope, sealing } = writing;
  const { locals, dropped } = sealing.usage.kept.get(module)!;
  const copy = findCopiedDefault(module, glue.survey);
  const isCopy = ({ start }: { start: number }): boolean => start === copy?.start;
  const skipped = copy && !dropped.some(isCopy) ? script.shaking!.statements.filter(isCopy) : [];
  const removed = [...dropped, ...skipped].sort(inSourceOrder);
  const sites = sitesOutside(script.sites, removed);

  const imports = new Map<string, string>();
  for (const [local, record] of script.imports)
    if (isKept(locals, local)) imports.set(local, glue.read(followRecord(module, record, glue)));

  const { openers, others } = renameVariables(module, names, removed, glue, writing);
  const rewrites: Rewrite[] = [
    ...others,
    ...dropped.map(({ removal }): Rewrite => ({ ...removal, why: "unused" })),
    ...skipped.map(({ removal }): Rewrite => ({ ...removal, why: "export" })),
  ];
  for (const site of sites) {
    if (site.kind === "reference") continue;
    if (site.kind === "edit") rewrites.push({ ...site, text: renameInEdit(site, module, names, sealing) });
    else if (site.kind === "member") {
      const record = script.imports.get(site.local);
      const member = sealing.usage.memberOf(module, site);
      const text = member ? glue.read(followBinding(member.binding, module, glue)) : imports.get(site.local)!;
      const range = member ? { start: site.start, end: member.end } : site.object;
      if (member || text !== site.local) rewrites.push({ ...range, text, why: "reference", record });
    } else {
      if (site.kind === "import-meta" && !scope.importMeta && !keepsImportMeta(sealing)) {
        scope.importMeta = glue.names.newVariable("_importMeta");
        glue.prelude.push(`const ${scope.importMeta} = ${writeImportMeta(writing)};`);
      }
      const other = rewriteSite(site, imports, writing);
      if (other) rewrites.push(other);
    }
  }
  const { openEnd: end } = script;
  const closes = (each: Rewrite): boolean =>
    (each.end === end || (each.start < end! && end! < each.end)) && /^$|;$/.test(each.text);
  if (end !== null && !rewrites.some(closes)) rewrites.push({ start: end, end, text: ";", why: "semicolon" });
  for (const at of new Set(others.flatMap(({ why, end }) => (why === "keep-name" ? end : []))))
    if (needsSemicolon(module.origin.code, at))
      rewrites.push({ start: at, end: at, text: ";", why: "keep-name" });
  rewrites.push(...openers);

  return {
    key: `${[...imports].join()}${rewrites.map((each) => `${each.start}-${each.end}${each.text}`).join()}`,
    rewrite: () => {
      const uses: Rewrite[] = [];
      for (const site of sites)
        if (site.kind === "reference") uses.push(rewriteUse(site, imports.get(site.local)!, module));
      for (const [local, text] of imports) {
        const record = script.imports.get(local);
        for (const site of sitesOutside(script.names!.top.get(local) ?? [], removed))
          uses.push({ ...replaceName(site, local, text), why: "reference", record });
      }
      return [...uses, ...rewrites].sort(inSourceOrder);
    },
  };
}

function rewriteUse(site: SiteOf<"reference">, text: string, { script }: ScriptModule): Rewrite {
  const { start, end, local, prefix, use } = site;
  const record = script.imports.get(local)!;
  if (/[.[]/.test(text)) return rewriteReference(site, text, record);
  // A plain name needs no semicolon before it, and a shorthand needs its key only if the name changes.
  const key = prefix === ";" || (text === local && prefix === `${keyOf(local)}: `) ? "" : prefix;
  return {
    start,
    end,
    text: key + text,
    why: use === "call" || use === "tag" ? "call" : "reference",
    record,
  };
}

/**
 * A function or a class takes its `.name` from its variable, so a rename must put that right. Where insertions meet,
 * the innermost must close first, and only then may one open.
 */
function renameVariables(
  module: ScriptModule,
  names: ReadonlyMap<string, string>,
  removed: readonly Range[],
  glue: Glue,
  writing: Writing,
): { openers: Rewrite[]; others: Rewrite[] } {
  const { script } = module;
  const keeps = keepsNames(writing.sealing.options);
  const setName = (variable: string, name: string): void => {
    if (keeps)
      glue.prelude.push(`Object.defineProperty(${variable}, "name", { value: ${JSON.stringify(name)} });`);
  };
  const { anonymousDefault } = script;
  if (anonymousDefault && names.has(anonymousDefault)) setName(names.get(anonymousDefault)!, "default");

  const rewrites: Rewrite[] = [];
  const pairs: [Rewrite, Rewrite][] = [];
  for (const [local, name] of names) {
    const watched = glue.scope.entry ? undefined : watchWrites(local, name, writing);
    if (name === local && !watched) continue;
    for (const site of sitesOutside(script.names!.top.get(local) ?? [], removed)) {
      const text = (site.role === "write" && watched) || name;
      if (text === local) continue;
      if (site.role === "class") {
        // Inside its body the class keeps its own name, which is a second variable that never changes.
        const { start, end } = site.titles!;
        pairs.push([
          { start, end: start, text: `let ${name} = `, why: "rename" },
          { start: end, end, text: ";", why: "rename" },
        ]);
        continue;
      }
      rewrites.push({ ...replaceName(site, local, text), why: text === name ? "rename" : "live-export" });
      if (site.role === "function") setName(name, local);
      else if (site.titles && keeps) pairs.push(keepTitle(site.titles, local));
    }
  }
  pairs.sort(([a], [b]) => b.start - a.start);
  return {
    openers: pairs.map(([opener]) => opener),
    others: [...rewrites, ...pairs.map(([, closer]) => closer)],
  };
}

/** Two kinds of edit were written by the scanner, with names in them that may have changed since. */
function renameInEdit(
  { text, why, start }: SiteOf<"edit">,
  module: ScriptModule,
  names: ReadonlyMap<string, string>,
  { options }: Sealing,
): string {
  if (why === "dead-branch")
    return text.replace(/(?<=var |, )[^ ,;]+/g, (name) =>
      isHiddenAt(module.script.names!, name, start) ? name : (names.get(name) ?? name),
    );
  if (why !== "default-export") return text;
  const variable = defaultVariableOf(module)!;
  const renamed = text.replace(variable, () => names.get(variable)!);
  return keepsNames(options) ? renamed : renamed.replace(/\{ default: $|^ \}\.default/, "");
}
