// What a project's sources ask of a bundler, so that a made config names no plugin that it does not need.
// This runs on the page's thread, so it goes by patterns and parses nothing. A false match costs a needless plugin.

import type { InputFiles } from "../../../core/files/input-files.ts";
import { directoryOf, extensionOf, isTypeScriptFile, resolvePath } from "../../../core/files/paths.ts";
import { defaultTypeOf } from "../../../core/make/factory/module-type.ts";
import { pathOf } from "../../../core/model/resolution.ts";
import type { CompilerOptions } from "../../../core/options/compiler-options.ts";
import { SCRIPT_EXTENSIONS } from "../../../core/options/resolve-options.ts";
import { Resolver } from "../../../core/resolve/resolver.ts";
import { isJsonObject } from "../json.ts";

const SCRIPT_REQUEST = /\b(?:from|import|require)\s*(?:\(\s*(?:\/\*[^*]*\*\/\s*)?)?["'`]([^"'`\n]+)["'`]/g;
const STYLE_REQUEST = /(?:@import\s*["']|\burl\(\s*["']?)(?!data:|https?:|#)([^"'()\n]+)/g;
const IMPORT_SOURCE = /^[^/\n]*"jsxImportSource"\s*:\s*"([^"]+)"/m;
const OWN_FACTORY = /@jsx\s|\b(?:import\s+(?:\*\s*as\s+)?|(?:const|let|var)\s+)React\b/;

/** `new URL("./a.png", import.meta.url)`. */
export const URL_OF_FILE = /\bnew URL\(\s*["'][^"':\n]+["'],\s*import\.meta\.url/;

export interface Survey {
  /** Of the files that the entries reach, the insides of packages aside. */
  readonly extensions: ReadonlySet<string>;
  /** Those of them that belong to images, fonts and the like. */
  readonly assets: readonly string[];
  readonly usesPackages: boolean;
  /** Whether a request leads to a folder's index, or leaves out an extension other than ".js" and ".mjs". */
  readonly hasLooseRequests: boolean;
  /** Whether a stylesheet names another file. */
  readonly hasStyleRequests: boolean;
  /** Set when every file with JSX brings its own factory, and so needs no "react/jsx-runtime". */
  readonly classicJsx: { readonly factory?: string; readonly fragment?: string } | undefined;
  /** The package that a tsconfig.json names for JSX, such as "preact". */
  readonly jsxImportSource: string | undefined;
  /** Whether one of the project's own scripts holds this. */
  mentions(text: string | RegExp): boolean;
}

export function survey(options: CompilerOptions, files: InputFiles): Survey {
  const resolver = new Resolver(options, files);
  const dependencies = resolver.packages.around(options.context)?.fields.dependencies;
  const declared = isJsonObject(dependencies) ? Object.keys(dependencies) : [];
  const reached = new Set<string>();
  const scripts = new Map<string, string>();
  const extensions = new Set<string>();
  let usesPackages = false;
  let hasLooseRequests = false;
  let hasStyleRequests = false;

  function follow(request: string, importer: string): void {
    const directory = directoryOf(importer);
    const path = pathOf(resolver.resolve(request, "import", directory, isTypeScriptFile(importer)).resolved);
    // A package counts before it is installed, since a zip holds none.
    const isDeclared = declared.some((name) => `${request}/`.startsWith(`${name}/`));
    if (isDeclared || path?.includes("/node_modules/")) usesPackages = true;
    if (isDeclared && request.endsWith(".css")) extensions.add(".css");
    if (!path) return;
    reached.add(path);
    const written = resolvePath(directory, request);
    if (!importer.endsWith(".css") && ![written, `${written}.js`, `${written}.mjs`].includes(path))
      hasLooseRequests = true;
  }

  for (const request of Object.values(options.entry).flat()) follow(request, `${options.context}/`);
  for (const path of reached) {
    const extension = extensionOf(path);
    extensions.add(extension);
    if (extension === ".css") {
      for (const [, request] of files.read(path).decoded.text.matchAll(STYLE_REQUEST)) {
        hasStyleRequests = true;
        for (const spelling of [`./${request}`, request!]) follow(spelling, path);
      }
    } else if (SCRIPT_EXTENSIONS.includes(extension) && !path.includes("/node_modules/")) {
      const { text } = files.read(path).decoded;
      scripts.set(path, text);
      for (const [, request] of text.matchAll(SCRIPT_REQUEST)) follow(request!, path);
    }
  }

  const jsx = [...scripts].flatMap(([path, text]) => (path.endsWith("sx") ? [text] : []));
  const isClassic = jsx.length > 0 && jsx.every((text) => OWN_FACTORY.test(text));
  const pragma = (pattern: RegExp): string | undefined => pattern.exec(jsx.join("\n"))?.[1];
  return {
    extensions,
    assets: [...extensions]
      .filter((one) => defaultTypeOf(`a${one}`, null, false) === "asset/resource")
      .sort(),
    usesPackages: usesPackages || (jsx.length > 0 && !isClassic),
    hasLooseRequests,
    hasStyleRequests,
    classicJsx: isClassic
      ? { factory: pragma(/@jsx\s+([\w$.]+)/), fragment: pragma(/@jsxFrag\s+([\w$.]+)/) }
      : undefined,
    jsxImportSource: [...files.list(options.context).keys()]
      .filter((name) => /^tsconfig\b.*\.json$/.test(name))
      .map((name) => IMPORT_SOURCE.exec(files.read(resolvePath(options.context, name)).decoded.text)?.[1])
      .find(Boolean),
    mentions: (wanted) =>
      [...scripts.values()].some((text) =>
        typeof wanted === "string" ? text.includes(wanted) : wanted.test(text),
      ),
  };
}
