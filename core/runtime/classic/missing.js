// The error for a request that leads to no module in the bundle.
export function missing(request) {
  return Object.assign(new Error(`Cannot find module '${request}'`), { code: "MODULE_NOT_FOUND" });
}
