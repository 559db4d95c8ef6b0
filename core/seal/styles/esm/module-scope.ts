import { baseName, directoryOf } from "../../../files/paths.ts";
import type { Module } from "../../../model/module.ts";
import { freeName } from "../../../syntax/identifiers.ts";
import type { WRAPPER_NAMES } from "../../../make/scan/scan.ts";

type WrapperName = (typeof WRAPPER_NAMES)[number];

/** The names that generated code adds to one module, or to one shared scope. None is a name that an author uses there. */
export class ModuleScope {
  readonly helpers = new Set<string>();
  /** The variable that stands for `import.meta`, once the module has been seen to use it. */
  importMeta: string | undefined;
  readonly #taken: ReadonlySet<string>;
  readonly #given = new Set<string>();
  readonly #variables = new Map<Module, string>();
  readonly #used = new Set<WrapperName>();

  constructor(taken: ReadonlySet<string> = new Set()) {
    this.#taken = taken;
  }

  parameter(name: WrapperName): string {
    this.#used.add(name);
    return this.#nameOf(name);
  }

  /** Of these parameters, as many as are needed to reach the last that was used. */
  parametersUpToLastUsed(names: readonly WrapperName[]): string[] {
    return names
      .slice(0, names.findLastIndex((name) => this.#used.has(name)) + 1)
      .map((name) => this.#nameOf(name));
  }

  /** `runtime.name`, noting that the bundle needs that helper. */
  helper(name: string): string {
    this.helpers.add(name);
    return `${this.parameter("runtime")}.${name}`;
  }

  /** The variable that holds another module's exports: `_greet` for "./greet.js". */
  variableOf(module: Module): string {
    let variable = this.#variables.get(module);
    if (!variable) this.#variables.set(module, (variable = this.newVariable(stemOf(module))));
    return variable;
  }

  existingVariableOf(module: Module): string | undefined {
    return this.#variables.get(module);
  }

  newVariable(wanted: string): string {
    const variable = freeName(wanted, this.#isTaken);
    this.#given.add(variable);
    return variable;
  }

  #nameOf(parameter: WrapperName): string {
    return freeName(this.#taken.has(parameter) ? `_${parameter}$` : parameter, this.#isTaken);
  }

  readonly #isTaken = (name: string): boolean => this.#taken.has(name) || this.#given.has(name);
}

const stems = new WeakMap<Module, string>();

export function stemOf(module: Module): string {
  let stem = stems.get(module);
  if (stem === undefined) {
    const { file } = module.origin;
    const name = baseName(file).replace(/\.\w+$|^external \w+ /g, "");
    const words = (name === "index" && baseName(directoryOf(file))) || name;
    const camel = words.replace(/[^A-Za-z\d]+(.?)/g, (_, next: string, at: number) =>
      at ? next.toUpperCase() : next,
    );
    stems.set(module, (stem = `_${camel || "module"}`));
  }
  return stem;
}
