// `import()` of a computed request: it can be any of those that the build found, and no other.
import { failToLoad } from "./fail-to-load.js";

export async function importMatching(choices, specifier, options = {}) {
  const request = `${specifier}`;
  const { with: attributes = {} } = options;
  const valid = Object(options) === options && Object(attributes) === attributes;
  if (!valid || Object.values(attributes).some((value) => typeof value !== "string")) {
    throw new TypeError("The options of import() must be an object, and its attributes strings");
  }
  if (Object.hasOwn(choices, request)) return choices[request]();
  failToLoad("ERR_MODULE_NOT_FOUND", `Cannot find module '${request}'`);
}
