import type { Module } from "../../../model/module.ts";
import type { EntryGroup } from "../../chunk/chunk-graph.ts";
import type { CodegenModule, CodegenPlan } from "../../generate/codegen-module.ts";
import type { AssetText } from "../../render/asset-text.ts";
import type { ModuleScope } from "./module-scope.ts";

/** Code that runs from top to bottom in one scope: hoisted modules, or the calls that start a wrapped entry. */
export interface Body {
  readonly modules: ReadonlySet<Module>;
  /** The names that it adds, and the helpers that it calls outside its modules. */
  readonly names: ModuleScope;
  /** The expression that reads each export. */
  readonly exports: ReadonlyMap<string, string>;
  /** One expression for all of them, where their names are only known at run time. */
  readonly wholeExports?: string;
  /** What it imports from each external that stays an import: "a as b", "* as c". */
  readonly clauses: ReadonlyMap<Module, readonly string[]>;
  readonly awaits: boolean;
  readonly usesThis: boolean;
  write(text: AssetText, generated: ReadonlyMap<Module, CodegenModule>): void;
}

/** The outcome of scope hoisting. */
export interface Hoisted {
  readonly plans: ReadonlyMap<Module, CodegenPlan>;
  /** Each scope, by the entry that it is the code of, or by the module whose wrapper holds it. */
  readonly bodies: ReadonlyMap<Module | EntryGroup, Body>;
  /** The modules that nothing asks the runtime for. */
  readonly outOfTable: ReadonlySet<Module>;
}
