// Compiles TypeScript and JSX with Babel's presets.
const babel = require("@babel/standalone");

// A file that names its own factory, or has its own `React` in scope, needs no "react/jsx-runtime".
const CLASSIC_JSX = /@jsx\s|\b(?:import\s+(?:\*\s*as\s+)?|(?:const|let|var)\s+)React\b/;

module.exports = function babelLoader(source) {
  const filename = this.resourcePath;
  const presets = [];
  if (this.getOptions().es5) presets.push(["env", { modules: false }]);
  if (/\.[jt]sx$/.test(filename))
    presets.push(["react", { runtime: CLASSIC_JSX.test(source) ? "classic" : "automatic" }]);
  if (/\.[cm]?tsx?$/.test(filename)) presets.push(["typescript", { allowDeclareFields: true }]);
  const plugins = filename.endsWith(".cts") ? ["transform-modules-commonjs"] : [];
  const { code, map } = babel.transform(source, {
    filename,
    presets,
    plugins,
    sourceType: "unambiguous",
    sourceMaps: this.sourceMap,
  });
  this.callback(null, code, map);
};
