// The parts of webpack that Glasspack does not imitate. Code that reaches for one is told so, by name.

/** It can be imported, taken apart and extended, as packages do when they load. It fails when it is called. */
export function makeInside(part: string): unknown {
  const fail = (): never => {
    throw Object.assign(new Error(`Glasspack does not have ${part}.`), { inside: part });
  };
  return new Proxy(function () {}, {
    apply: fail,
    construct: fail,
    get(known, key) {
      if (key === Symbol.toPrimitive || key === Symbol.iterator) return fail;
      const isPlain =
        typeof key === "symbol" || key in known || ["then", "toJSON", "__esModule"].includes(key);
      return isPlain ? Reflect.get(known, key) : makeInside(`${part}.${key}`);
    },
  });
}

const MEMBERS = {
  webpack: `NormalModule Module Dependency Compiler Template RuntimeGlobals RuntimeModule ModuleFilenameHelpers
    AsyncDependenciesBlock ExternalModule Generator Parser javascript dependencies util node web webworker library
    sharing experiments config cache debug`,
  compiler: `outputFileSystem intermediateFileSystem watchFileSystem resolverFactory cache getCache createChildCompiler
    run watch close root platform`,
  compilation: `moduleGraph createChildCompiler fileSystemInfo dependencyFactories dependencyTemplates runtimeTemplate
    mainTemplate chunkTemplate moduleTemplates requestShortener resolverFactory codeGenerationResults addEntry addInclude
    addModule addRuntimeModule rebuildModule findModule getModule getAssetPath getAssetPathWithInfo
    getPathWithInfo chunkGroups namedChunkGroups assetsInfo children entries valueCacheVersions buildDependencies`,
};

export function insidesOf(owner: keyof typeof MEMBERS): string[] {
  return MEMBERS[owner].split(/\s+/);
}

/** These members stay undefined, since plugins test for them and do without. If one fails next, `note` knows why. */
export function watchInsides(view: object, owner: keyof typeof MEMBERS, note: (part: string) => void): void {
  for (const name of insidesOf(owner)) {
    Object.defineProperty(view, name, {
      configurable: true,
      get: () => void note(`${owner}.${name}`),
      set(value: unknown) {
        Object.defineProperty(view, name, { value, writable: true });
      },
    });
  }
}
