// What the configs of Rollup and Rolldown share: Rolldown takes Rollup's options, and its plugins.

import type { BundlerConfig } from "./config.ts";
import { namesOf, type Settings } from "./settings.ts";
import { call, Code, toSource, unlessEmpty } from "./source-text.ts";

const SOURCE_MAPS = { "source-map": true, "inline-source-map": "inline", "hidden-source-map": "hidden" };

/** A config file as it is being written: what it imports, and what must be installed for that. */
export class ConfigFile {
  readonly #imports = new Set<string>();
  readonly #declarations: string[] = [];
  readonly #needs = new Map<string, string>();

  /** A call of a package's default export. */
  plugin(name: string, [source, range]: readonly [string, string], options?: object): Code {
    this.#imports.add(`import ${name} from "${source}";\n`);
    this.#needs.set(source, range);
    return call(name, options && unlessEmpty(options));
  }

  /** An alias must lead to the same place from every importer. */
  aliasTarget(target: string): string | Code {
    if (!target.startsWith(".")) return target;
    this.#imports.add('import path from "node:path";\n');
    return call("path.resolve", target);
  }

  /** A plugin that is written out in the file. */
  ownPlugin(name: string, declaration: string): Code {
    this.#declarations.push(declaration);
    return new Code(name);
  }

  /** `options` are those that the two do not share. */
  finish(
    path: string,
    settings: Settings,
    options: { output: object; [name: string]: unknown },
    dropped: readonly string[],
  ): BundlerConfig {
    const { entries, format, sources } = settings;
    const configOf = (input: object): object => ({
      input,
      external: externalOf(settings),
      treeshake: settings.options.optimization.usedExports && undefined,
      ...options,
      output: { ...outputOf(settings), ...options.output },
    });
    // A classic script cannot share code with another, so each is a build of its own.
    const isApart = isClassic(format) && Object.keys(entries).length > 1;
    const config = isApart
      ? Object.entries(entries).map((entry) => configOf(Object.fromEntries([entry])))
      : configOf(entries);
    const parts = [
      [...this.#imports].join(""),
      ...this.#declarations,
      `export default ${toSource(config)};\n`,
    ];
    const notes = [
      sources.hasStyleRequests &&
        "CSS: stylesheets are joined as they are written, so @import and url() are not followed.",
      sources.mentions(/\bimport\(\s*(?:`\.[^`\n]*\$\{|["']\.[^"'\n]*["']\s*\+)/) &&
        "import(): a request that is put together as the program runs gets no chunks.",
      !isClassic(format) &&
        settings.externals.some(({ isGlobal }) => isGlobal) &&
        "externals: this format has no globals, so they are imported by their requests.",
    ];
    return {
      path,
      made: parts.filter(Boolean).join("\n"),
      needs: this.#needs,
      dropped: [...dropped, ...notes.filter((note) => note !== false)],
    };
  }
}

export function isClassic(format: Settings["format"]): boolean {
  return format === "iife" || format === "umd";
}

/** Neither bundles CSS itself. A plugin gathers it all in this file. */
export function stylesheetOf({ entries }: Settings): string {
  return `${Object.keys(entries)[0]}.css`;
}

function externalOf({ externals }: Settings): string[] | undefined {
  return unlessEmpty(externals.map(({ request }) => request));
}

function outputOf(settings: Settings): object {
  const { folder, format, globalName, externals, options } = settings;
  const names = (wanted: Settings["externals"]): object | undefined =>
    unlessEmpty(Object.fromEntries(wanted.map(({ request, name }) => [request, name])));
  return {
    dir: folder,
    format,
    name: isClassic(format) ? globalName : undefined,
    globals: isClassic(format) ? names(externals.filter(({ isGlobal }) => isGlobal)) : undefined,
    paths: names(externals.filter(({ isGlobal, request, name }) => !isGlobal && name !== request)),
    entryFileNames: namesOf(settings, "filename"),
    chunkFileNames: namesOf(settings, "chunkFilename"),
    assetFileNames: namesOf(settings, "assetModuleFilename"),
    sourcemap: options.devtool ? SOURCE_MAPS[options.devtool] : undefined,
  };
}
