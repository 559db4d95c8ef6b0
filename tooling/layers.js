// The lint rule `glasspack/layers`. The linter loads it with no build step, so it is plain JavaScript.
import { dirname, join, relative, sep } from "node:path";

/** A folder imports only from itself and the rows below its own. "core/*" is the files at the top of core. */
const LAYERS = [
  ["src/app"],
  ["src/editor", "src/panels", "src/timeline", "src/preview", "src/lessons", "src/share"],
  ["src/state", "src/ui"],
  ["src/bundlers", "src/cli"],
  ["src/sandbox", "src/project"],
  ["core/*"],
  ["core/plugins"],
  ["core/emit"],
  ["core/seal"],
  ["core/make"],
  ["core/config"],
  ["core/languages"],
  ["core/resolve", "core/webpack", "core/trace"],
  ["core/syntax"],
  ["core/model"],
  ["core/options"],
  ["core/diagnostics"],
  ["core/files", "core/runtime"],
];

/** @param {string} path From the root of the repository. */
function layerOf(path) {
  const [tree, folder, ...rest] = path.split(sep);
  const name = `${tree}/${rest.length > 0 ? folder : "*"}`;
  return { name, tree, row: LAYERS.findIndex((row) => row.includes(name)) };
}

/** @param {import("oxlint/plugins-dev").Context} context */
function create(context) {
  const path = relative(context.cwd, context.filename);
  const from = layerOf(path);
  // A test may drive its own tree from the top.
  const isTest = /\.test\.|[\\/]testing[\\/]/.test(path);

  function check({ source }) {
    if (!/^\.\.?\//.test(source?.value) || source.value.endsWith("/package.json")) return;
    const to = layerOf(join(dirname(path), source.value));
    if (isTest ? from.tree === "src" || to.tree !== "src" : to.name === from.name || to.row > from.row)
      return;
    const message = `${from.name} may not import ${to.name}. Move the piece down, or hand it over from above.`;
    context.report({ node: source, message });
  }

  return {
    Program(node) {
      if (from.row < 0 && !isTest)
        context.report({ node, message: `${from.name} has no row in tooling/layers.js.` });
    },
    ImportDeclaration: check,
    ImportExpression: check,
    ExportAllDeclaration: check,
    ExportNamedDeclaration: check,
    TSImportType: check,
  };
}

export default { meta: { name: "glasspack" }, rules: { layers: { create } } };
