// An ES module has no `require` or `module`, but a bundle that Node runs does. This looks past them.
export function readGlobal(name) {
  if (name in globalThis) return globalThis[name];
  throw new ReferenceError(`${name} is not defined`);
}
