// AMD's `define` and `require`, for one module. All that it may ask for is bundled with it, and listed in `choices`.
// `locals` are the names that it both defines and asks for. Any other `define` gives the module its exports.
import { requireMatching } from "./require-matching.js";

function beside(name, request) {
  const parts = name.split("/").slice(0, -1);
  for (const part of request.split("/")) {
    if (part === "..") parts.pop();
    else if (part !== ".") parts.push(part);
  }
  return parts.join("/");
}

export function amd(module, choices, locals) {
  const defined = new Map();
  const find = (request, own, from) => {
    if (request === "require") return require;
    if (request === "module" && own) return own;
    if (request === "exports" && own) return own.exports;
    const name = from && request[0] === "." ? beside(from, request) : request;
    return defined.has(name) ? defined.get(name).exports : requireMatching(choices, request);
  };

  function define(...parts) {
    const factory = parts.pop();
    const name = typeof parts[0] === "string" ? parts.shift() : undefined;
    const own = locals.includes(name) ? { id: name, exports: {} } : module;
    if (own !== module) defined.set(name, own);
    const values = (parts[0] ?? ["require", "exports", "module"]).map((request) => find(request, own, name));
    const result = typeof factory === "function" ? factory.apply(own.exports, values) : factory;
    if (result !== undefined) own.exports = result;
  }

  function require(requests, onLoad, onError) {
    if (!Array.isArray(requests)) return find(requests);
    Promise.resolve()
      .then(() => requests.map((request) => find(request, module)))
      .then((values) => onLoad?.(...values), onError);
  }

  require.ensure = (_, onLoad, onError) => Promise.resolve(require).then(onLoad).catch(onError);
  require.include = require.config = () => {};
  require.resolve = (request) => requireMatching({}, request);
  require.amd = define.amd = {};
  return { define, require };
}
