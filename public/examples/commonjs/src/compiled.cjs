// What Babel and TypeScript make of an ES
// module.
exports.__esModule = true;
exports.default = "the default export";
