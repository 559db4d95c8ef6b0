// What each of webpack's hooks is for. Rspack has some of the same.

const COMPILER = {
  environment:
    "The config's plugins have been applied. The compiler outlives a build: it holds the options, the file systems and the cache.",
  afterEnvironment: "The compiler is set up. Next, its options are turned into built-in plugins.",
  entryOption:
    "The option `entry` becomes a plugin that taps `make`. Nearly every option is a plugin in the end.",
  afterPlugins: "The built-in plugins that the options call for have all been applied.",
  afterResolvers: "The resolvers have their options: extensions, aliases and conditions.",
  initialize: "The compiler is ready. Nothing has been read yet.",
  beforeRun: "A single build has been asked for, as opposed to watching.",
  run: "The build starts.",
  readRecords: "Records keep ids the same from one build to the next. They are read now, if there are any.",
  normalModuleFactory:
    "A new factory will turn requests into modules. Plugins tap it to change how requests are resolved and parsed.",
  contextModuleFactory: "A second factory is for computed requests, which stand for many files of a folder.",
  beforeCompile: "The factories are made, and a compilation is about to be.",
  compile: "A compilation is about to be made: one build, with its own modules, chunks and assets.",
  thisCompilation:
    "The compilation exists, and is empty. Plugins tap its hooks from here. Child compilers do not call this one.",
  compilation:
    "As `thisCompilation`, but child compilers inherit these taps. Parsers and code templates are set up here.",
  make: "Make begins. Each entry is added as a dependency, and from those every module is found and built.",
  finishMake: "No module is left to build. It is the last chance to add one.",
  afterCompile: "The compilation is sealed. Its assets are in memory, and nothing has been written.",
  shouldEmit: "A plugin may say that nothing is to be written, as one does in production after an error.",
  emit: "Emit begins: the assets go from memory to the output folder.",
  assetEmitted: "One asset has been written to the output folder.",
  afterEmit: "Every asset has been written.",
  emitRecords: "Records, if the config keeps any, are written for the next build.",
  done: "The build is over. Plugins get its stats, which is also where these panels' modules and chunks come from.",
  afterDone: "Whoever asked for the build has been told of it.",
  failed: "The build was cut short by an error of the compiler or of a plugin.",
  shutdown: "The compiler is closing, and stores its cache.",
};

const FACTORY = {
  beforeResolve:
    "A dependency has a request that must become a module. A plugin may change the request here, or have it ignored.",
  factorize: "A plugin may give the module outright, with no file behind it. Externals are made here.",
  resolve: "The request is resolved to a file, and the rules choose its loaders and its type.",
  afterResolve:
    "The file and its loaders are known. Together they are the module's identity: a second request for the same gets the same module.",
  createModule: "The module's object is about to be made. Its file has not been read.",
  module:
    "The module's object exists. Unless the compilation has it already, it joins the queue to be built.",
};

const COMPILATION = {
  addEntry: "An entry's request joins the compilation as a dependency, to be resolved like any other.",
  buildModule:
    "The module is about to be built: its file is read, its loaders run, and the result is parsed for dependencies.",
  succeedModule:
    "The module is built. Each dependency that the parser found now goes to the factory, and so the graph grows.",
  stillValidModule:
    "The cache has this module, and nothing that it was made from has changed, so it is not built again.",
  failedModule:
    "The module could not be built. The rest of the graph is still made, so that all errors are told at once.",
  succeedEntry: "The entry has been resolved, and all that it leads to has been built.",
  failedEntry: "The entry could not be made into a module.",
  finishModules:
    "The module graph is whole. What each module exports is worked out here, through every `export *`.",
  seal: "Seal begins. No module can be added now: the graph is turned into chunks, and those into assets.",
  optimizeDependencies:
    "In production, the exports that are used are marked, and imports skip over modules that have no side effects. This is tree shaking.",
  afterOptimizeDependencies: "The module graph will not change again.",
  beforeChunks: "The chunk graph is about to be built: a chunk for each entry, and one for each `import()`.",
  afterChunks:
    "Each chunk holds the modules that its start leads to. Chunks may yet be split or merged, so they are not drawn until that is done.",
  optimize: "Optimising begins: first modules, then chunks, then both together.",
  optimizeModules: "Plugins may work on the set of modules as a whole.",
  afterOptimizeModules: "The modules have been optimised.",
  optimizeChunks:
    "`splitChunks` moves shared modules to chunks of their own. Equal chunks are merged, and empty ones removed.",
  afterOptimizeChunks: "Splitting and merging are done, so the chunks are those that will become files.",
  optimizeTree: "Plugins may work on chunks and modules together, and may take their time.",
  afterOptimizeTree: "The chunks and modules have been optimised together.",
  optimizeChunkModules:
    "In production, the ES modules of a chunk are joined into one scope where that is safe. This is module concatenation.",
  afterOptimizeChunkModules: "What each chunk holds is final.",
  shouldRecord: "A plugin may say that this build's ids are not to be kept.",
  reviveModules: "Modules get back the ids that the records hold for them.",
  beforeModuleIds: "Modules are about to get their ids. A plugin may set some itself.",
  moduleIds:
    "Each module gets the id that the bundle calls it by: its path in development, and a short number in production.",
  optimizeModuleIds: "A plugin may change the modules' ids.",
  afterOptimizeModuleIds: "The modules' ids are final.",
  reviveChunks: "Chunks get back the ids that the records hold for them.",
  beforeChunkIds: "Chunks are about to get their ids. A plugin may set some itself.",
  chunkIds:
    "Each chunk gets the id that the runtime loads it by. A chunk with no name has its file named after that.",
  optimizeChunkIds: "A plugin may change the chunks' ids.",
  afterOptimizeChunkIds: "The chunks' ids are final.",
  recordModules: "The modules' ids go into the records.",
  recordChunks: "The chunks' ids go into the records.",
  optimizeCodeGeneration: "In production, exports get short names here, just before any code is written.",
  beforeModuleHash: "Each module is about to be hashed, so that its generated code can be cached.",
  afterModuleHash: "Each module has its hash.",
  beforeCodeGeneration:
    "Each module's code is about to be generated: its text, with the range of each dependency replaced.",
  afterCodeGeneration:
    "Each module has its generated code, and has said which parts of the runtime that code calls.",
  beforeRuntimeRequirements: "What the modules need of the runtime is about to be gathered, chunk by chunk.",
  additionalTreeRuntimeRequirements:
    "A plugin may ask for more of the runtime, for this chunk and all that it loads.",
  runtimeModule:
    "A part of the runtime joins the chunk, because some code needs it. A bundle gets only the parts that it uses.",
  afterRuntimeRequirements: "Each entry has the runtime that it needs.",
  beforeHash: "Chunks are about to be hashed, for file names such as `[contenthash].js`.",
  chunkHash: "A plugin may add to what this chunk's hash is made from.",
  contentHash: "The chunk gets a hash for each kind of file that it becomes.",
  fullHash: "The compilation as a whole gets its hash.",
  afterHash: "The hashes are known, and with them the files' names.",
  recordHash: "The hash goes into the records.",
  beforeModuleAssets: "Files that modules emit themselves, such as images, are about to become assets.",
  moduleAsset: "A module's own file, such as an image, becomes an asset.",
  shouldGenerateChunkAssets: "A plugin may say that no chunk is to be rendered.",
  beforeChunkAssets:
    "Each chunk is about to be rendered: its modules are wrapped, and joined with its runtime.",
  renderManifest: "Plugins say which files the chunk becomes: a script, and perhaps a style sheet.",
  chunkAsset:
    "The chunk has been rendered as an asset. Its text and its name may yet change, so it is not shown until they are final.",
  additionalAssets: "A plugin may add assets. Newer plugins use `processAssets` for that.",
  processAssets:
    "Plugins add and change assets, in stages: banners, minifying, source maps, the HTML page, and the final hashes.",
  afterProcessAssets: "The assets are final, and still only in memory.",
  record: "What else the next build should know goes into the records.",
  needAdditionalSeal: "A plugin may ask for seal to be done again.",
  afterSeal: "Seal is over: the graph has become assets.",
  needAdditionalPass: "A plugin may ask for the whole build to be done again.",
  childCompiler:
    "A plugin starts a small build of its own inside this one, as html-webpack-plugin does for its template.",
};

export const WEBPACK_HOOKS: Readonly<Record<string, string>> = Object.fromEntries(
  Object.entries({ compiler: COMPILER, normalModuleFactory: FACTORY, compilation: COMPILATION }).flatMap(
    ([owner, hooks]) => Object.entries(hooks).map(([hook, lesson]) => [`${owner}.${hook}`, lesson]),
  ),
);

/** The stages of `processAssets`. */
export const ASSET_STAGES: Readonly<Record<string, string>> = {
  ADDITIONAL: "Plugins add assets of their own, such as files that are copied as they are.",
  PRE_PROCESS: "Plugins make simple first changes to assets.",
  DERIVED: "Plugins make new assets out of those that there are.",
  ADDITIONS: "Plugins add to assets, such as a banner at the top.",
  OPTIMIZE: "Plugins improve assets in any way that has no stage of its own.",
  OPTIMIZE_COUNT: "Plugins make the assets fewer, by merging them.",
  OPTIMIZE_COMPATIBILITY: "Plugins make assets work in more browsers, with prefixes or polyfills.",
  OPTIMIZE_SIZE: "The minifier runs, in production.",
  DEV_TOOLING:
    "Source maps are written, if `devtool` asks for them. They come after minifying, so that they describe the final text.",
  OPTIMIZE_INLINE: "Plugins put assets inside others. html-webpack-plugin writes its page here.",
  SUMMARIZE: "Plugins list the assets that there are, as for a manifest or a service worker.",
  OPTIMIZE_HASH:
    "In production, each content hash is made again from the final text, and files are renamed to match.",
  OPTIMIZE_TRANSFER: "Plugins add compressed copies of assets.",
  ANALYSE: "Plugins look the assets over, and change nothing.",
  REPORT: "Plugins add assets that only report on the build.",
};
