/** @typedef {import("glasspack/bundler").Given} Given */

/** @param {Given} given The entry, the project's files, Babel, and `report`. */
export default async function bundle(given) {
  const modules = make(given);
  const assets = seal(modules, given);
  return emit(assets);
}

/** Finds the modules. So far, only the entry. @param {Given} given */
function make(given) {
  const modules = new Map();
  modules.set(given.entry, readModule(given.entry, given));
  return modules;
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

/** Turns the modules into files. So far, only a list of their records. @param {Given} given */
function seal(modules, given) {
  const records = [...modules.values()].map(({ id, records }) => ({ id, records }));
  return { "records.json": JSON.stringify(records, null, 2) };
}

/** Hands the files over. */
function emit(assets) {
  return assets;
}
