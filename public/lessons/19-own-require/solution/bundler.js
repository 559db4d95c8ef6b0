import { posix } from "node:path";

const quote = JSON.stringify;

/** @typedef {import("glasspack/bundler").Given} Given */

/** @param {Given} given The entry, the project's files, Babel, and `report`. */
export default async function bundle(given) {
  const modules = make(given);
  const assets = seal(modules, given);
  return emit(assets);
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
function readModule(id, { files, babel, report }) {
  report.module(id);
  const source = files[id];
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
  });
  for (const record of records) report.record(id, record);
  return { id, source, records };
}

/** Turns the modules into files. @param {Given} given */
function seal(modules, given) {
  const table = (ids) => `{\n${ids.map((id) => wrap(modules.get(id), given)).join(",\n")}\n}`;
  const main = [...modules.keys()];
  given.report.chunk("main.js", main);
  return { "main.js": `"use strict";\nconst modules = ${table(main)};\n${RUNTIME}\nrequire(${quote(given.entry)});` };
}

/** Makes a function of a module, with no import or export left in it. @param {Given} given */
function wrap({ id, source, records }, given) {
  const head = records.map(({ target, imported, local }) =>
    local ? `const ${local} = require(${quote(target)}).${imported};` : `require(${quote(target)});`);
  const foot = [];
  const visitor = {
    ImportDeclaration: (path) => path.remove(),
    ExportDeclaration(path) {
      if (path.node.declaration) return void path.splitExportDeclaration();
      for (const { local, exported } of path.node.specifiers)
        foot.push(`exports.${exported.name} = ${local.name};`);
      path.remove();
    },
  };
  const { code } = given.babel.transform(source, { plugins: [{ visitor }] });
  return `${quote(id)}(exports, require) {\n${[...head, code, ...foot].join("\n")}\n}`;
}

const RUNTIME = `function require(id) {
  const exports = {};
  modules[id](exports, require);
  return exports;
}`;

/** Hands the files over. */
function emit(assets) {
  return assets;
}
