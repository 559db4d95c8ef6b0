// `this.importModule` of a loader, and the `require` of a page's template. A module and all that it imports are
// bundled by a small build of their own, which writes nothing, and the bundle is run here and now.

import type { Resources } from "./compilation.ts";
import { formatDiagnostic, type Diagnostic } from "./diagnostics/diagnostic.ts";
import type { ImportModule } from "./make/loaded-source.ts";
import { make } from "./make/make.ts";
import { ModuleCache, type CachedModule } from "./make/module-cache.ts";
import type { FactoryAsk } from "./make/module-factory.ts";
import type { CompilerOptions } from "./options/compiler-options.ts";
import { normaliseOptions } from "./options/normalise-options.ts";
import { Assets } from "./seal/assets.ts";
import { seal, SealCache } from "./seal/seal.ts";

const BUNDLE = "import-module.js";

/** `importing` holds the ids of the modules that are being imported further out. */
export function importModuleWith(resources: Resources, importing: readonly string[] = []): ImportModule {
  return async (target, { publicPath, baseUri }) => {
    if (importing.includes(target.id)) throw new Error(`${target.id} is needed in order to build itself.`);
    const errors: Diagnostic[] = [];
    const moduleCache = new ListingCache();
    const base = {
      ...resources,
      options: optionsFor(resources, publicPath),
      record: undefined,
      report: (one: Diagnostic) => void (one.severity === "error" && errors.push(one)),
      hasErrors: () => errors.length > 0,
      importModule: importModuleWith(resources, [...importing, target.id]),
      factory: {
        create: (ask: FactoryAsk) =>
          ask.importer ? resources.factory.create(ask) : { target, attempts: [] },
      },
    };
    const build = { ...base, moduleCache, sealCache: new SealCache(), assets: new Assets(base) };
    await seal(await make(build), build);
    if (errors[0]) throw new Error(formatDiagnostic({ ...errors[0], frame: undefined }));

    const standIns = await resources.modules.standIns(resources.options.context);
    const module = { exports: {} };
    // The runtime takes the base of `new URL()` from `location`.
    const scope = {
      module,
      require: (request: string) => standIns.get(request),
      location: baseUri === undefined ? undefined : { href: baseUri },
    };
    // oxlint-disable-next-line no-new-func -- running the project's code is this file's purpose
    const run = new Function(...Object.keys(scope), String(build.assets.get(BUNDLE)!.source));
    resources.modules.userCode.run(`the module "${target.id}"`, () => run(...Object.values(scope)));
    return {
      exports: module.exports,
      emitted: build.assets.all.filter(({ filename }) => filename !== BUNDLE),
      built: moduleCache.built,
    };
  };
}

/** The project's way to find and read modules, and the plainest way to write them. */
function optionsFor({ options, files }: Resources, publicPath: string | undefined): CompilerOptions {
  const { context, output } = options;
  const plain = normaliseOptions(
    {
      context,
      entry: `./${BUNDLE}`,
      output: {
        filename: BUNDLE,
        library: { type: "commonjs2" },
        html: false,
        assetModuleFilename: output.assetModuleFilename,
        publicPath: publicPath ?? (output.publicPath === "auto" ? "" : output.publicPath),
      },
    },
    files,
  ).options;
  const { entry, optimization, devtool, hot, trace } = plain;
  return { ...options, entry, output: plain.output, optimization, devtool, hot, trace };
}

class ListingCache extends ModuleCache {
  readonly built: CachedModule[] = [];

  override store(entry: CachedModule): void {
    this.built.push(entry);
  }
}
