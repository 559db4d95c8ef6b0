/** In alphabetical order. Code is between backticks. A lesson links to a term by its key, so keys are kept for ever. */
export const GLOSSARY = {
  asset: "A file that the build makes: a script, a style sheet, a map, an image or a page.",
  AST: "Abstract syntax tree. What a parser makes of source text: a node for each statement and expression.",
  cache:
    "The runtime's record of the modules that have started, and of their exports. It is why a module runs once.",
  chunk: "A group of modules that load together. Its scripts become one asset.",
  CommonJS: "Node's older kind of module. It calls `require` and fills `module.exports` while it runs.",
  condition:
    "A key such as `import` or `browser`, by which a `package.json` offers different files to different users.",
  cycle: "Modules that import each other, directly or by way of others.",
  diamond: "Two modules that both import a third, and are both imported by a fourth.",
  emit: "The last phase of a build. It writes the assets to the output folder.",
  entry: "The module that the build starts from, and that the bundle runs.",
  helper: "One piece of the runtime. The default runtime holds only the helpers that a bundle needs.",
  hook: "A named point in the build at which plugins are called. A function added to a hook is a tap.",
  "hot update": "New code for some modules, given to a program that goes on running.",
  "import record":
    "One thing that a module asks for. It is raw as written, and resolved once it names a module.",
  "live binding":
    "An import is the exporter's own variable, read at each use. It is not a copy of its value.",
  loader: "A function that changes a file's text before it is parsed.",
  make: "The phase that reads, parses and resolves, from the entry outwards. Its result is the module graph.",
  minify: "To rewrite a program in fewer bytes, so that it still does the same.",
  module: "One file as the bundler knows it. Its id is its resolved path, with any loaders and query.",
  "module graph": "Every module that an entry leads to, with an edge for each request.",
  plugin: "An object whose `apply` method taps hooks, to watch or change the whole build.",
  request: 'The string in an import, such as `"./card.js"`. It means nothing until it is resolved.',
  resolve: "To find the file that a request means, starting from the file that asks.",
  runtime: "The code that a bundler adds to a bundle, to find, run and connect its modules.",
  "scope hoisting":
    "Writing modules one after another in one scope, so that they need no wrappers and no runtime.",
  seal: "The phase that links names, drops what is unused, makes chunks and generates their code.",
  "side effect":
    "Anything that running some code does besides defining names, such as printing or changing a global.",
  "source map": "A file that leads from positions in generated code back to positions in the sources.",
  step: "One decision of the compiler, or one event of the run. The timeline lists them all.",
  "tree shaking": "Leaving out code that nothing uses and that has no side effect.",
} as const;

export type Term = keyof typeof GLOSSARY;

export function isTerm(text: string): text is Term {
  return Object.hasOwn(GLOSSARY, text);
}
