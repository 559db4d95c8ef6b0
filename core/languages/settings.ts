// What tsconfig.json and a file's own comments mean for the code that it becomes.

import type * as t from "@babel/types";
import type { ModuleType } from "../model/module-target.ts";

export interface JsxSettings {
  /** Undefined when nothing says which. */
  readonly runtime: "classic" | "automatic" | undefined;
  readonly factory?: string;
  readonly fragment?: string;
  readonly importSource?: string;
  readonly development: boolean;
}

export interface LanguageSettings {
  /** Relative to the context. */
  readonly file: string;
  readonly type: ModuleType;
  readonly isTypeScript: boolean;
  readonly hasJsx: boolean;
  readonly jsx: JsxSettings;
  readonly experimentalDecorators: boolean;
  readonly emitDecoratorMetadata: boolean;
  readonly useDefineForClassFields: boolean;
  /** Before ES2022 classes have no fields, so tsc sets them all in the constructor. */
  readonly isOldTarget: boolean;
  /** Whether an imported name stays though nothing reads it, and an import though it has no name left. */
  readonly keepsUnusedImports: boolean;
  readonly keepsEmptyImports: boolean;
  /** Whether imports stay imports beside an `import a = require()`. */
  readonly keepsModules: boolean;
}

type Given = Pick<LanguageSettings, "file" | "type" | "isTypeScript" | "hasJsx">;

export function settingsFor(
  given: Given,
  options: Readonly<Record<string, unknown>>,
  isProduction: boolean,
): LanguageSettings {
  const { isTypeScript } = given;
  const text = (name: string): string | undefined => (options[name] as string | null) ?? undefined;
  const [jsx, target, module] = ["jsx", "target", "module"].map((name) => text(name)?.toLowerCase() ?? "");
  const namespace = text("reactNamespace");
  const factory = text("jsxFactory") ?? (namespace && `${namespace}.createElement`);
  const importSource = text("jsxImportSource");
  const isAutomatic = jsx!.startsWith("react-jsx") || importSource !== undefined;
  const isOldTarget = /^es(?:[356]|201\d|202[01])$/.test(target!);
  const keepsUnusedImports =
    !isTypeScript || Boolean(options.verbatimModuleSyntax || options.preserveValueImports);
  return {
    ...given,
    jsx: {
      runtime: isAutomatic ? "automatic" : jsx === "react" || factory ? "classic" : undefined,
      factory,
      fragment: text("jsxFragmentFactory") ?? (namespace && `${namespace}.Fragment`),
      importSource,
      // React's production build has no jsxDEV.
      development: jsx === "react-jsxdev" && !isProduction,
    },
    experimentalDecorators: isTypeScript && options.experimentalDecorators === true,
    emitDecoratorMetadata: options.emitDecoratorMetadata === true,
    useDefineForClassFields: !isTypeScript || Boolean(options.useDefineForClassFields ?? !isOldTarget),
    isOldTarget,
    keepsUnusedImports,
    keepsEmptyImports:
      keepsUnusedImports || /^(?:preserve|error)$/i.test(text("importsNotUsedAsValues") ?? ""),
    keepsModules: module === "preserve",
  };
}

/** tsc finds a pragma anywhere in a comment above the code. Babel finds one in any comment, on a line of its own. */
const ABOVE_CODE = /(?<![^\s*])@(jsx\w*)\s+([^\s*]+)/gi;
const ON_OWN_LINE = /^[ \t*]*@(jsx\w*)[ \t]+([^\s*]+)[ \t*]*$/gim;

export function readPragmas({ comments, program }: t.File, settings: JsxSettings): JsxSettings {
  const codeStart = (program.directives[0] ?? program.body[0])!.start!;
  const pragmas: Record<string, string | undefined> = {};
  for (const { value, start } of comments ?? []) {
    for (const [, name, setting] of value.matchAll(start! < codeStart ? ABOVE_CODE : ON_OWN_LINE))
      pragmas[name!.toLowerCase()] ??= setting;
  }
  const { jsx, jsxfrag, jsximportsource, jsxruntime } = pragmas;
  const implied = jsximportsource ? "automatic" : (settings.runtime ?? (jsx ? "classic" : undefined));
  return {
    ...settings,
    runtime: jsxruntime === "classic" || jsxruntime === "automatic" ? jsxruntime : implied,
    factory: jsx ?? settings.factory,
    fragment: jsxfrag ?? settings.fragment,
    importSource: jsximportsource ?? settings.importSource,
  };
}
