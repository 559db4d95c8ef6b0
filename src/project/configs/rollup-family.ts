// What the configs of Rollup and Rolldown share: Rolldown takes Rollup's options, and its plugins.

import type { BundlerConfig } from "./config.ts";
import { namesOf, type Settings } from "./settings.ts";
import { call, type Code, toSource, unlessEmpty } from "./source-text.ts";

const SOURCE_MAPS = { "source-map": true, "inline-source-map": "inline", "hidden-source-map": "hidden" };

/** A config file as it is being written: what it imports, and what must be installed for that. */
export class ConfigFile {
  readonly #imports = new Set<string>();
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

  /** Neither bundles CSS itself. */
  stylesPlugin({ sources, entries }: Settings): Code | undefined {
    const output = `${Object.keys(entries)[0]}.css`;
    return sources.extensions.has(".css")
      ? this.plugin("css", ["rollup-plugin-css-only", "^4.5.0"], { output })
      : undefined;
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
    const imports = [...this.#imports].join("");
    const notes = [
      sources.hasStyleRequests && "CSS: rollup-plugin-css-only leaves @import and url() as they are written.",
      !isClassic(format) &&
        settings.externals.some(({ isGlobal }) => isGlobal) &&
        "externals: this format has no globals, so they are imported by their requests.",
    ];
    return {
      path,
      made: `${imports && `${imports}\n`}export default ${toSource(config)};\n`,
      needs: this.#needs,
      dropped: [...dropped, ...notes.filter((note) => note !== false)],
    };
  }
}

export function isClassic(format: Settings["format"]): boolean {
  return format === "iife" || format === "umd";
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
