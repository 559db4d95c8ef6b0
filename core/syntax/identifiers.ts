// Writing names into generated code.

const IDENTIFIER = /^[A-Za-z_$][\w$]*$/;

/** `wanted`, or the first of `wanted2`, `wanted3`... that is free. */
export function freeName(wanted: string, isTaken: (name: string) => boolean): string {
  let name = wanted;
  for (let number = 2; isTaken(name); number++) name = wanted + number;
  return name;
}

/** `object.name`, or `object["a name"]`. */
export function memberOf(object: string, name: string): string {
  return IDENTIFIER.test(name) ? `${object}.${name}` : `${object}[${JSON.stringify(name)}]`;
}

/** A key of an object literal. A plain `__proto__` would set the prototype instead. */
export function keyOf(name: string): string {
  if (name === "__proto__") return '["__proto__"]';
  return IDENTIFIER.test(name) ? name : JSON.stringify(name);
}

export function isPlainName(name: string): boolean {
  return IDENTIFIER.test(name);
}

const RESERVED: ReadonlySet<string> = new Set(
  `await break case catch class const continue debugger default delete do else enum export extends false finally for
  function if implements import in instanceof interface let new null package private protected public return static
  super switch this throw true try typeof var void while with yield arguments eval undefined NaN async of`.split(
    /\s+/,
  ),
);

/** With the few words that are not reserved, but mean something somewhere. */
export function isReservedWord(name: string): boolean {
  return RESERVED.has(name);
}
