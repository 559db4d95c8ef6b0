import { diagnose } from "../../../diagnostics/diagnostic.ts";
import { babelRefuses } from "../../../diagnostics/style-problems.ts";
import type { Babel } from "../../../syntax/lazy-tools.ts";
import { followsNodeRules, runsAsEsm, type Module, type ScriptModule } from "../../../model/module.ts";
import { toSourceError, type SourceError } from "../../../syntax/parse.ts";
import {
  applyRewrites,
  type CodegenPlan,
  type Rewrite,
  type TextPlan,
} from "../../generate/codegen-module.ts";
import { rewriteValueModule } from "../../generate/value-module.ts";
import type { Sealing } from "../../sealing.ts";
import { looksMarked } from "../esm/requests.ts";
import { rewritePlainSite } from "../sites.ts";
import { asksOf } from "./asks.ts";
import { composeRewrites } from "./compose-rewrites.ts";
import { toCommonJs } from "./to-commonjs.ts";

const quote = JSON.stringify;

export const PARAMETERS: readonly string[] = ["require", "module", "exports"];

/** The edits that Babel makes in its own way. */
const LEFT_TO_BABEL: ReadonlySet<Rewrite["why"]> = new Set(["import", "export", "default-export"]);

const SCRIPT_PATH = 'typeof __filename === "string" ? __filename : process.argv[1]';

/** Requests stay as they were written, so a module's text hardly depends on any other module. */
export function planModule(module: Module, sealing: Sealing, babel: Babel): CodegenPlan {
  const { key, rewrite } =
    "script" in module ? planScript(module, sealing, babel) : planValue(module, sealing);
  return { key: `babel ${key}`, rewrite, parameters: PARAMETERS, helpers: new Set() };
}

/** The modules that Babel has refused. Their plans get new keys, so that every build reports it again. */
const refusals = new WeakMap<Module, number>();

function planScript(module: ScriptModule, sealing: Sealing, babel: Babel): TextPlan {
  const { script, origin } = module;
  const { minimize } = sealing.options.optimization;
  const own = script.sites.flatMap((site) => {
    if (site.kind === "edit") return LEFT_TO_BABEL.has(site.why) ? [] : site;
    return rewritePlainSite(site, module, sealing) ?? [];
  });
  const byNodeRules = asksOf(module, sealing)
    .filter(({ target }) => target && (followsNodeRules(module) ? !runsAsEsm(target) : looksMarked(target)))
    .map(({ request }) => request);
  const callsImport = script.sites.some((site) =>
    site.kind === "request"
      ? module.records[site.record]!.kind === "dynamic"
      : "call" in site && site.call === "dynamic",
  );

  return {
    key: quote([byNodeRules, own.map(({ text }) => text), minimize, refusals.get(module)]),
    rewrite() {
      if (script.format === "commonjs" && !callsImport) return own;
      try {
        const code = applyRewrites(origin.code, own);
        const rewrites = toCommonJs(code, module, byNodeRules, babel);
        return composeRewrites(
          origin.code,
          own,
          minimize ? rewrites.map((each) => keepPlainTag(each, code)) : rewrites,
        );
      } catch (error) {
        refusals.set(module, (refusals.get(module) ?? 0) + 1);
        const { message } = toSourceError(error) as SourceError;
        const problem = babelRefuses(sealing.options.output.runtime, origin.file, message);
        sealing.report(diagnose("error", problem, origin.siteOf({ start: 0, end: 0 }, module.id)));
        return own;
      }
    },
  };
}

/** Before a template, the minifier would take the "0," out of `(0, _a.tag)`, and the tag would get a `this`. */
function keepPlainTag(rewrite: Rewrite, code: string): Rewrite {
  const isTag = rewrite.why === "call" && /^[\s)]*`/.test(code.slice(rewrite.end, rewrite.end + 80));
  return isTag ? { ...rewrite, text: rewrite.text.replace(/\(0, (.*)\)$/, "($1 ?? 0)") } : rewrite;
}

function planValue(module: Module, sealing: Sealing): TextPlan {
  const { publicPath } = sealing.options.output;
  const rewrites = rewriteValueModule(module, sealing, {
    // These runtimes do not know where their script is, so "auto" gives an address that starts from the page.
    urlOf: (file) => quote((publicPath === "auto" ? "" : publicPath) + file),
    // `require` here is the bundle's own, and under "type": "module" Node has none to give.
    requireFromHost: (name) =>
      `process.getBuiltinModule("module").createRequire(${SCRIPT_PATH})(${quote(name)})`,
  });
  return { key: rewrites[0]!.text, rewrite: () => rewrites };
}
