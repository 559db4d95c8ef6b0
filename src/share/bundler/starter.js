// This project's own bundler. It handles ES modules, CommonJS and JSON with relative requests, and makes one file.
// It leaves out packages, styles, TypeScript and chunks. The second half of Lessons writes one from nothing.

import { posix } from "node:path";

/** @type {import("glasspack/bundler").Bundler} */
export default function bundle({ entry, files, babel, report }) {
  const wrapped = [];
  // A set takes each module once, and its loop also visits what is added on the way.
  const queue = new Set([entry]);

  for (const id of queue) {
    report.module(id);
    const source = id.endsWith(".json") ? `module.exports = ${files[id]};` : files[id];
    const targets = {};

    function follow(request, kind) {
      report.record(id, { request, kind });
      const path = posix.join(posix.dirname(id), request);
      const target = [path, `${path}.js`, `${path}/index.js`].find((each) => each in files);
      if (!target) throw new Error(`${id} asks for "${request}", which is no file of the project.`);
      report.edge(id, { request, target, kind });
      targets[request] = target;
      queue.add(target);
    }

    babel.traverse(babel.parse(source, { sourceType: "unambiguous" }), {
      ImportDeclaration: ({ node }) => follow(node.source.value, "import"),
      ExportDeclaration({ node }) {
        if (node.source) follow(node.source.value, "reexport");
      },
      CallExpression({ node: { callee, arguments: values } }) {
        if (values[0]?.type !== "StringLiteral") return;
        if (callee.type === "Import") follow(values[0].value, "dynamic");
        if (callee.name === "require") follow(values[0].value, "require");
      },
    });

    const plugins = [
      "transform-export-namespace-from",
      "transform-dynamic-import",
      "transform-modules-commonjs",
    ];
    const { code } = babel.transform(source, { plugins, sourceType: "unambiguous" });
    wrapped.push(
      `${JSON.stringify(id)}: [function (module, exports, require) {\n${code}\n}, ${JSON.stringify(targets)}]`,
    );
  }

  report.chunk("main.js", queue);
  return { "main.js": `(${runtime})({\n${wrapped.join(",\n")}\n}, ${JSON.stringify(entry)});\n` };
}

// This function is not called here. Its text goes into the bundle.
function runtime(modules, entry) {
  const cache = {};
  function load(id) {
    if (cache[id]) return cache[id].exports;
    const [run, targets] = modules[id];
    const module = (cache[id] = { exports: {} });
    run.call(module.exports, module, module.exports, (request) => load(targets[request]));
    return module.exports;
  }
  load(entry);
}
