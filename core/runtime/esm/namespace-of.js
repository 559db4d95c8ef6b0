// `import * as x`: a namespace has live values that look like plain properties, sorted keys, and cannot be changed.
// No ordinary object does all that, so it is a proxy.
const namespaces = new WeakMap();

export function namespaceOf(exports) {
  if (namespaces.has(exports)) return namespaces.get(exports);

  // A proxy may only report what its target has. Fill it at first use: by then the module is linked.
  const target = Object.create(null, { [Symbol.toStringTag]: { value: "Module" } });
  const filled = () => {
    for (const name of Object.isExtensible(target) ? Object.keys(exports) : []) target[name] = undefined;
    return Object.seal(target);
  };
  const describe = (_, key) => {
    if (typeof key === "string" && key in filled()) target[key] = exports[key];
    return Reflect.getOwnPropertyDescriptor(target, key);
  };
  const proxy = new Proxy(target, {
    get: (_, key) => (typeof key === "string" ? exports[key] : target[key]),
    set: () => false,
    has: (_, key) => key in filled(),
    deleteProperty: (_, key) => !(key in filled()),
    ownKeys: () => [...Object.keys(filled()).sort(), Symbol.toStringTag],
    getOwnPropertyDescriptor: describe,
    defineProperty(_, key, wanted) {
      const current = describe(_, key);
      return (
        !!current &&
        Object.keys(wanted).every((field) => field in current && Object.is(wanted[field], current[field]))
      );
    },
    setPrototypeOf: (_, prototype) => prototype === null,
    isExtensible: () => !filled(),
    preventExtensions: () => !!filled(),
  });
  // Node's console looks behind one proxy, so give it another to find there.
  namespaces.set(exports, new Proxy(proxy, {}));
  return namespaces.get(exports);
}
