// What a scope needs besides its modules' own code: ways to reach the wrapped modules that it imports, and an object
// for each namespace that is used as a whole. Each is made when some code first asks for it.

import { isStaticExternal, runsAsEsm, type Module } from "../../model/module.ts";
import { keyOf, memberOf } from "../../syntax/identifiers.ts";
import type { Sealing } from "../sealing.ts";
import { isKept } from "../shake/usage.ts";
import { exportKeyOf } from "../styles/esm/header.ts";
import { ModuleScope, stemOf } from "../styles/esm/module-scope.ts";
import { idOf, importedIdOf, interopRuleOf } from "../styles/esm/requests.ts";
import type { Scope } from "./assign-scopes.ts";
import { followExport, type Following, type Target } from "./follow-import.ts";
import type { Variables } from "./name-variables.ts";
import type { Survey } from "./survey-imports.ts";

const quote = JSON.stringify;

export class Glue implements Following {
  readonly scope: Scope;
  readonly survey: Survey;
  readonly sealing: Sealing;
  /** The generated names, and the helpers that the glue calls. */
  readonly names: ModuleScope;
  /** Lines for the top of the scope. Like linking, they have no effect that a program can see. */
  readonly prelude: string[] = [];
  /** The `import` clauses of each external that stays an import. */
  readonly clauses = new Map<Module, string[]>();

  readonly #variables: Variables;
  readonly #made = new Map<string, string>();
  /** Lines for just after a CommonJS module, or a value, has had its turn. */
  readonly #after = new Map<Module, string[]>();
  readonly #namespaces: { variable: string; module: Module }[] = [];

  constructor(scope: Scope, variables: Variables, survey: Survey, sealing: Sealing) {
    this.scope = scope;
    this.survey = survey;
    this.sealing = sealing;
    this.names = new ModuleScope(variables.taken);
    this.#variables = variables;
  }

  /** The expression that reads a target: a plain name, unless it lies outside the scope. */
  read(target: Target): string {
    if (target.kind === "variable") return this.#variables.names.get(target.module)!.get(target.local)!;
    const { module, importer } = target;
    if (this.#staysImport(module))
      return this.#import(module, target.kind === "export" ? target.name : undefined);
    if (target.kind === "namespace") return this.#namespace(module, importer);
    if (this.#isReadDirectly(module)) return this.#readCommonJs(module, target.name, importer);
    return memberOf(this.#link(module, importer), exportKeyOf(module, target.name, this.sealing));
  }

  /** The exports of one of the scope's modules that are still used, each with the expression that reads it. */
  readExports(module: Module): [name: string, code: string][] {
    const { links, usage } = this.sealing;
    const names = links.namesOf(module).filter((name) => isKept(usage.kept.get(module)!.exports, name));
    return names.map((name) => [name, this.read(followExport(module, name, this))]);
  }

  /** Call it once all else has been read. A namespace's getters may ask for further namespaces. */
  writeNamespaces(): void {
    for (const { variable, module } of this.#namespaces) {
      const getters = this.readExports(module).map(
        ([name, code]) => `  get ${keyOf(name)}() { return ${code}; },\n`,
      );
      this.prelude.push(
        `const ${variable} = ${this.names.helper("namespaceOf")}({\n  __proto__: null,\n${getters.join("")}});`,
      );
    }
  }

  /** The lines that give a wrapped module its turn, or that follow one of the scope's own. */
  writeTurn(module: Module, importer: Module | undefined): string[] {
    const after = this.#after.get(module) ?? [];
    if (this.scope.modules.has(module) || this.#staysImport(module)) return after;
    const id = idOf(module, this.sealing);
    if ((!importer && !runsAsEsm(module)) || this.#isReadDirectly(module)) {
      const variable = this.names.existingVariableOf(module);
      return [
        `${variable ? `var ${variable} = ` : ""}${this.names.helper("requireCommonJs")}(${id});`,
        ...after,
      ];
    }
    return [`${this.names.helper("runNow")}(${importer ? this.#importedIdOf(module, importer) : id});`];
  }

  #staysImport(module: Module): boolean {
    return isStaticExternal(module) && this.scope.entry !== undefined;
  }

  /** CommonJS that only this scope imports needs no ES module round it, to remember its exports or its error. */
  #isReadDirectly(module: Module): boolean {
    const { takenWhole, waysInto } = this.survey;
    if (runsAsEsm(module) || takenWhole.has(module)) return false;
    return waysInto.get(module)!.every(({ how, from }) => how !== "import" || this.scope.modules.has(from));
  }

  /** By the rules of core/runtime/esm/wrap-common-js.js. */
  #readCommonJs(module: Module, name: string, importer: Module): string {
    const rule = interopRuleOf(module, importer);
    const exported = this.names.variableOf(module);
    const isMarked =
      module.format === "json" ? module.origin.code.includes("__esModule") : module.format !== "asset";
    if (name === "default" && (rule !== "webpack" || !isMarked)) return exported;

    const declare = (purpose: string, stem: string, value: string, atFirst?: string): string =>
      this.#once(purpose, module, stem, (variable) => {
        if (atFirst) this.prelude.push(`var ${variable} = ${atFirst};`);
        this.#after.set(module, [
          ...(this.#after.get(module) ?? []),
          `${atFirst ? "" : "var "}${variable} = ${value};`,
        ]);
      });
    if (rule !== "webpack")
      return declare(
        `copy ${name}`,
        `_${wordOf(name)}`,
        `${exported}?.${memberOf("", name).replace(/^\./, "")}`,
      );

    // Read before its turn, an export of CommonJS is undefined.
    const atFirst = this.survey.calledEarly.has(module) ? "{}" : undefined;
    if (name !== "default")
      return memberOf(atFirst ? declare("live", exported, exported, atFirst) : exported, name);
    const holder = `${exported}?.__esModule ? ${exported} : { default: ${exported} }`;
    return `${declare("default", `${exported}Default`, holder, atFirst)}.default`;
  }

  #link(module: Module, importer: Module): string {
    const id = this.#importedIdOf(module, importer);
    return this.#once(`link ${id}`, module, stemOf(module), (variable) => {
      this.prelude.push(`const ${variable} = ${this.names.helper("linkNow")}(${id});`);
    });
  }

  #namespace(module: Module, importer: Module): string {
    const { modules, root, entry } = this.scope;
    const rule = runsAsEsm(module) ? "" : interopRuleOf(module, importer);
    return this.#once(`namespace ${rule}`, module, `${stemOf(module)}Namespace`, (variable) => {
      if (modules.has(module) && (entry || module !== root))
        return void this.#namespaces.push({ variable, module });
      // Others can ask the runtime for this namespace, and must get the same object.
      const exports = this.#link(module, importer);
      this.prelude.push(`const ${variable} = ${this.names.helper("namespaceOf")}(${exports});`);
    });
  }

  #import(module: Module, name: string | undefined): string {
    const stem = name === undefined || name === "default" ? stemOf(module) : `_${wordOf(name)}`;
    return this.#once(`import ${quote(name)}`, module, stem, (variable) => {
      const clause =
        name === undefined
          ? `* as ${variable}`
          : `${wordOf(name) === name ? name : quote(name)} as ${variable}`;
      this.clauses.set(module, [...(this.clauses.get(module) ?? []), clause]);
    });
  }

  #importedIdOf(module: Module, importer: Module): string {
    return importedIdOf(module, { module: importer, scope: this.names, sealing: this.sealing });
  }

  #once(purpose: string, module: Module, stem: string, declare: (variable: string) => void): string {
    const key = `${module.id}\n${purpose}`;
    if (!this.#made.has(key)) {
      this.#made.set(key, this.names.newVariable(stem));
      declare(this.#made.get(key)!);
    }
    return this.#made.get(key)!;
  }
}

function wordOf(name: string): string {
  return name.replace(/^\d|[^\w$]/g, "_") || "_";
}
