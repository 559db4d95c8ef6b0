import { scriptOf, type Module } from "../../../model/module.ts";
import { freeName } from "../../../syntax/identifiers.ts";
import { surveyOf } from "../classic/survey.ts";
import { ModuleScope, stemOf } from "../esm/module-scope.ts";

/** The names that webpack 4 adds to a module. Every helper is a property of `__webpack_require__`. */
export class WebpackScope extends ModuleScope {
  readonly require: string;
  readonly exports: string;
  readonly #module: Module;
  readonly #variables = new Map<Module, string>();
  /** For a CommonJS target: the variables for its default export and its namespace, where they are used. */
  readonly defaults = new Map<Module, string>();
  readonly namespaces = new Map<Module, string>();

  constructor(module: Module) {
    super(scriptOf(module)?.takenNames);
    const isTaken = (name: string): boolean => scriptOf(module)?.takenNames.has(name) ?? false;
    this.#module = module;
    this.require = freeName("__webpack_require__", isTaken);
    this.exports = freeName("__webpack_exports__", isTaken);
  }

  override helper(name: string): string {
    this.helpers.add(name);
    return `${this.require}.${name}`;
  }

  /** `_greet__WEBPACK_IMPORTED_MODULE_0__` for "./greet.js". */
  override variableOf(target: Module): string {
    return this.#remember(
      this.#variables,
      target,
      `${stemOf(target)}__WEBPACK_IMPORTED_MODULE_${this.#variables.size}__`,
    );
  }

  override existingVariableOf(target: Module): string | undefined {
    return this.#variables.get(target);
  }

  defaultVariableOf(target: Module): string {
    return this.#remember(this.defaults, target, `${this.variableOf(target)}_default`);
  }

  namespaceVariableOf(target: Module): string {
    return this.#remember(this.namespaces, target, `${this.variableOf(target)}_namespace`);
  }

  /** `Object` or `Promise`, unless the module has one of its own. */
  builtIn(name: string): string {
    const module = this.#module;
    return "script" in module && surveyOf(module).declaredNames.has(name) ? `globalThis.${name}` : name;
  }

  #remember(variables: Map<Module, string>, target: Module, wanted: string): string {
    if (!variables.has(target)) variables.set(target, this.newVariable(wanted));
    return variables.get(target)!;
  }
}
