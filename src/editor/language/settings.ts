import {
  type Config,
  type Options,
  typescript,
} from "monaco-editor/languages/features/typescript/lib/typescriptServices.js";
import { isTypeScriptFile } from "../../../core/files/paths.ts";
import type { Disk } from "./disk.ts";

export interface Settings {
  readonly options: Options;
  /** The files whose type errors are shown. */
  readonly checked: ReadonlySet<string>;
}

const fromJson = (json: object): Options => typescript.convertCompilerOptionsFromJson(json, "/").options;

/** Whatever a tsconfig.json says, it is the bundler that finds and loads modules. */
const AS_BUNDLED = fromJson({
  module: "preserve",
  moduleResolution: "bundler",
  moduleDetection: "force",
  allowJs: true,
  allowImportingTsExtensions: true,
  resolveJsonModule: true,
  esModuleInterop: true,
  skipLibCheck: true,
  noEmit: true,
  composite: false,
  // Far enough to complete the names of a package without types, whose entry passes them on.
  maxNodeModuleJsDepth: 2,
});

/** `scripts` are the project's own. Of several configs, the one that takes in the most of them counts. */
export function settingsOf(disk: Disk, scripts: readonly string[]): Settings {
  const [config] = configsOf(disk).sort((a, b) => b.fileNames.length - a.fileNames.length);
  const hasReact = disk.host.directoryExists("/node_modules/react");
  const options = {
    ...fromJson({ target: "esnext", jsx: hasReact ? "react-jsx" : "preserve" }),
    ...(config
      ? Object.fromEntries(Object.entries(config.options).filter(([, value]) => value !== undefined))
      : fromJson({ strict: true, noImplicitAny: false })),
    ...AS_BUNDLED,
  };
  if (Array.isArray(options.lib)) {
    // A year that this TypeScript does not know has been dropped. And the program runs in a page, or has Node's console.
    const has = (pattern: RegExp): boolean => (options.lib as string[]).some((name) => pattern.test(name));
    options.lib = [
      ...options.lib,
      ...(has(/^lib\.es\w+\.d/) ? [] : ["lib.esnext.d.ts"]),
      ...(has(/dom|webworker/) ? [] : ["lib.dom.d.ts"]),
    ];
  }
  const included = new Set(config?.fileNames ?? scripts);
  const isChecked = (path: string): boolean =>
    included.has(path) && (isTypeScriptFile(path) || options.checkJs === true);
  return { options, checked: new Set(scripts.filter(isChecked)) };
}

/** The project's config, and those that it refers to. */
function configsOf({ host }: Disk): Config[] {
  const reader = { ...host, useCaseSensitiveFileNames: true, onUnRecoverableConfigFileDiagnostic() {} };
  const paths = new Set(["/tsconfig.json", "/jsconfig.json"].filter(host.fileExists).slice(0, 1));
  const configs: Config[] = [];
  for (const path of paths) {
    const config = typescript.getParsedCommandLineOfConfigFile(path, undefined, reader);
    if (config) configs.push(config);
    for (const { path: other } of config?.projectReferences ?? [])
      paths.add(other.endsWith(".json") ? other : `${other}/tsconfig.json`);
  }
  return configs;
}
