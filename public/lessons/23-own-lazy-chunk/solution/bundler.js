import { posix } from "node:path";

const quote = JSON.stringify;

/** @typedef {import("glasspack/bundler").Given} Given */

/** @param {Given} given The entry, the project's files, Babel, and `report`. */
export default async function bundle(given) {
  const path = posix.join(posix.dirname(given.entry), "bundler.config.js");
  const config = path in given.files ? (await import(`./${path}`)).default : {};
  return new Compiler(config).run(given);
}

/** What outlives a build: the loaders, and the hooks that plugins have tapped. */
class Compiler {
  hooks = { emit: [] };

  constructor({ loaders = {}, plugins = [] }) {
    this.loaders = loaders;
    for (const plugin of plugins) plugin.apply(this);
  }

  run(given) {
    return new Compilation().run({ ...given, loaders: this.loaders }, this.hooks);
  }
}

/** One build. */
class Compilation {
  run(given, hooks) {
    this.modules = make(given);
    this.assets = seal(this.modules, given);
    return emit(this, hooks);
  }
}

/** Finds every module that the entry leads to. @param {Given} given */
function make(given) {
  const modules = new Map();
  const queue = [given.entry];
  while (queue.length > 0) {
    const id = queue.shift();
    if (modules.has(id)) continue;
    const module = readModule(id, given);
    modules.set(id, module);
    for (const record of module.records) {
      record.target = resolve(record.request, id, given.files);
      given.report.edge(id, record);
      queue.push(record.target);
    }
  }
  return modules;
}

/** The file that a request leads to, from the folder of the file that asks. */
function resolve(request, importer, files) {
  const path = posix.join(posix.dirname(importer), request);
  const found = [path, `${path}.js`, `${path}/index.js`].find((each) => each in files);
  if (!found) throw new Error(`${importer} imports ${quote(request)}, and there is no such file.`);
  return found;
}

/** Reads a file, and lists what it asks for. @param {string} id @param {Given} given */
function readModule(id, { files, loaders, babel, report }) {
  report.module(id);
  const source = loaders[posix.extname(id)]?.(files[id]) ?? files[id];
  const records = [];
  babel.traverse(babel.parse(source, { sourceType: "module" }), {
    ImportDeclaration({ node }) {
      const request = node.source.value;
      if (node.specifiers.length === 0) records.push({ request });
      for (const { type, imported, local } of node.specifiers) {
        const name = { ImportDefaultSpecifier: "default", ImportNamespaceSpecifier: "*" }[type];
        records.push({ request, imported: name ?? imported.name, local: local.name });
      }
    },
    ExportNamedDeclaration({ node }) {
      if (!node.source) return;
      const request = node.source.value;
      for (const { local, exported } of node.specifiers)
        records.push({ request, imported: local?.name ?? "*", exported: exported.name });
    },
    ExportAllDeclaration({ node }) {
      records.push({ request: node.source.value, imported: "*" });
    },
    Import: ({ parent }) => void records.push({ request: parent.arguments[0].value, kind: "dynamic" }),
  });
  for (const record of records) report.record(id, record);
  return { id, source, records };
}

/** Turns the modules into files. @param {Given} given */
function seal(modules, given) {
  const table = (ids) => `{\n${ids.map((id) => wrap(modules.get(id), given)).join(",\n")}\n}`;
  const main = reach(given.entry, modules);
  given.report.chunk("main.js", main);
  const assets = { "main.js": `"use strict";\nconst modules = ${table(main)};\n${RUNTIME}\nrequire(${quote(given.entry)});` };
  for (const { target } of [...modules.values()].flatMap(({ records }) => records.filter(isLazy))) {
    const ids = reach(target, modules).filter((id) => !main.includes(id));
    given.report.chunk(`${target}.chunk.js`, ids);
    assets[`${target}.chunk.js`] = `export default ${table(ids)};\n`;
  }
  return assets;
}

const isLazy = ({ kind }) => kind === "dynamic";

/** A module, and all that must be there before it can run. */
function reach(root, modules) {
  const found = new Set([root]);
  for (const id of found)
    for (const record of modules.get(id).records) if (!isLazy(record)) found.add(record.target);
  return [...found];
}

/** Code that reads what a record names. Thanks to the cache, it can ask as often as it likes. */
function valueOf({ target, imported }) {
  const exports = `require(${quote(target)})`;
  return imported && imported !== "*" ? `${exports}.${imported}` : exports;
}

/** Makes a function of a module, with no import or export left in it. @param {Given} given */
function wrap({ id, source, records }, given) {
  const head = [...new Set(records.filter((each) => !isLazy(each)).map(({ target }) => `${valueOf({ target })};`))];
  // Every export is there before any import runs, for the sake of cycles.
  const define = (name, value) => head.unshift(`require.define(exports, "${name}", () => ${value});`);
  for (const record of records) {
    if (record.exported) define(record.exported, valueOf(record));
    else if (record.imported && !record.local) head.push(`require.all(exports, ${valueOf(record)});`);
  }
  const visitor = {
    Program({ scope }) {
      for (const record of records.filter(({ local }) => local))
        for (const use of scope.getBinding(record.local).referencePaths)
          if (!use.parentPath.isExportSpecifier()) use.replaceWithSourceString(`(0, ${valueOf(record)})`);
    },
    Import({ parent, parentPath }) {
      const { target } = records.find(({ request }) => request === parent.arguments[0].value);
      parentPath.replaceWithSourceString(`require.lazy(${quote(target)})`);
    },
    ImportDeclaration: (path) => path.remove(),
    ExportDeclaration(path) {
      if (path.node.declaration) return void path.splitExportDeclaration();
      for (const { local, exported } of path.node.source ? [] : path.node.specifiers) {
        const record = records.find((each) => each.local === local.name);
        define(exported.name, record ? valueOf(record) : local.name);
      }
      path.remove();
    },
  };
  const { code } = given.babel.transform(source, { plugins: [{ visitor }] });
  return `${quote(id)}(exports, require) {\n${[...head, code].join("\n")}\n}`;
}

const RUNTIME = `const cache = {};
function require(id) {
  if (cache[id]) return cache[id];
  // It enters the cache before it runs, so that a cycle finds it there.
  const exports = (cache[id] = {});
  modules[id](exports, require);
  return exports;
}
require.define = (exports, name, get) => Object.defineProperty(exports, name, { get, enumerable: true });
require.all = (exports, source) => {
  for (const name in source)
    if (name !== "default" && !Object.hasOwn(exports, name)) require.define(exports, name, () => source[name]);
};
require.lazy = async (id) => {
  Object.assign(modules, (await import("./" + id + ".chunk.js")).default);
  return require(id);
};`;

/** Gives the plugins a last look, and hands the files over. */
function emit(compilation, hooks) {
  for (const tap of hooks.emit) tap(compilation);
  return compilation.assets;
}
