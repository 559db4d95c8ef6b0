// What each hook of a plugin is for.

/** Rolldown has the same. */
export const ROLLUP_HOOKS: Readonly<Record<string, string>> = {
  options: "The first hook. A plugin may change the input options here, before defaults are filled in.",
  buildStart:
    "The options are settled, and the build phase begins. It finds every module, and writes no code yet.",
  resolveId:
    "A request must become an id, as a rule a file's path. Plugins are asked in turn and the first answer wins; with none, the bundler's own resolver tries.",
  resolveDynamicImport:
    "The request of an `import()` is offered here first, and then to `resolveId`. Its target will start a chunk of its own.",
  load: "An id must become text. A plugin may make that up, which is how a virtual module works; otherwise the file is read.",
  shouldTransformCachedModule:
    "The module's text is as it was in the cache. A plugin may ask for it to be transformed again all the same.",
  transform:
    "Each plugin in turn may rewrite the module's text, as webpack's loaders do. What the last one gives is parsed.",
  moduleParsed:
    "The module is parsed, and each of its requests is resolved. The modules that they lead to may still be loading.",
  buildEnd:
    "The build phase is over: the graph is whole, or an error has stopped it. One graph can now be written in several formats.",
  outputOptions:
    "The output phase begins, once for each output. A plugin may change its options, such as the format.",
  renderStart:
    "The output options are settled. Next, modules are grouped into chunks, and each chunk's modules are put in one scope.",
  banner: "A plugin may give text for the very top of the chunk, outside any wrapper.",
  intro: "A plugin may give text for the top of the chunk, inside the format's wrapper.",
  outro: "A plugin may give text for the end of the chunk, inside the format's wrapper.",
  footer: "A plugin may give text for the very end of the chunk, outside any wrapper.",
  renderDynamicImport: "A plugin may choose what an `import()` is written as.",
  resolveImportMeta: "A plugin may choose what a use of `import.meta` is written as.",
  resolveFileUrl: "A plugin may choose how the code finds the address of a file that was emitted.",
  renderChunk: "The chunk's code is whole, and each plugin in turn may rewrite it. A minifier works here.",
  augmentChunkHash:
    "A plugin may add to what the chunk's hash is made from, so that its file's name changes when it should.",
  renderError: "Something went wrong in writing the output, so there will be no files.",
  generateBundle:
    "Every file is in memory, under its final name. It is a plugin's last chance to add, change or delete one.",
  writeBundle: "The files have been written. A plugin that copies or uploads them works here.",
  closeBundle: "All outputs are done. A plugin lets go of whatever it holds.",
};

export const ESBUILD_HOOKS: Readonly<Record<string, string>> = {
  setup:
    "Each plugin says which paths it wants to hear of, and may change the options. The rest is in Go, with few hooks, for speed.",
  onStart:
    "The build begins. esbuild works on many files at once, so the calls that follow may come in another order next time.",
  onResolve:
    "A request must become a path. The first plugin to answer wins; with none, esbuild's own resolver tries.",
  onLoad:
    "A path must become text and a loader, such as `ts` or `css`. If no plugin answers, the file is read. Then it is parsed.",
  onEnd:
    "The build is over. Linking, tree shaking, splitting and printing have no hooks, so all that they made arrives at once.",
  onDispose: "The build will not be run again. A plugin lets go of whatever it holds.",
};
